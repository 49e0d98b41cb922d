package io.shelfwire.core.pcm;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.util.Currency;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Money that a vendor owes back, for a return, an order, or neither.
 *
 * @param reference the vendor's own number for it, which can be applied only once
 */
public record Credit(
        UUID creditId,
        UUID logicalGuid,
        VendorRef vendorRef,
        @Nullable UUID rtvId,
        @Nullable UUID poId,
        long amountMinor,
        Currency currency,
        @Nullable String reference)
        implements Identified {

    public static final Kind<Credit> KIND = Kind.of(Service.PCM, "credit", Credit.class, Applied.class);

    public record Applied() implements Change {}

    @Override
    public UUID id() {
        return creditId;
    }
}
