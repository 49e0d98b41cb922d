package io.shelfwire.command.ics.stock;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.pcm.VendorReturn;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** What purchasing needs of stock. */
public interface Outbound {

    /** Takes a return's goods out of stock, and gives the positions afterwards. */
    Uni<List<Stored<Stock>>> send(Transaction tx, VendorReturn rtv);
}
