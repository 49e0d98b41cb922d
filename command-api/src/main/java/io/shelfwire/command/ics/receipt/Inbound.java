package io.shelfwire.command.ics.receipt;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.ics.Place;
import io.shelfwire.core.pcm.PurchaseReceipt;
import io.smallrye.mutiny.Uni;
import org.jspecify.annotations.Nullable;

/** What purchasing needs of receiving. */
public interface Inbound {

    /** Where a delivery is put down, and whether it is held for inspection. */
    record Dock(
            @JsonUnwrapped(prefix = "receiving_") Place place,
            @Nullable Boolean qcRequired) {}

    /** Receives what was accepted of a delivery into stock, at the delivery's costs. */
    Uni<?> book(Transaction tx, PurchaseReceipt delivery, Dock dock);
}
