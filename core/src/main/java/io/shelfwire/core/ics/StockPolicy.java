package io.shelfwire.core.ics;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import java.math.BigDecimal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A facility's rules for its stock, or with {@code variantId} its levels for one variant.
 *
 * @param allowNegative whether goods may leave the facility that it does not have on its books
 * @param minQty below this, {@code transfer/suggest} tops the variant up to {@code maxQty}
 */
@Withers
public record StockPolicy(
        UUID logicalGuid,
        @Nullable UUID variantId,
        @Nullable Boolean allowNegative,
        @Nullable BigDecimal minQty,
        @Nullable BigDecimal maxQty)
        implements Identified, StockPolicyBuilder.With {

    public static final Kind<StockPolicy> KIND =
            Kind.of(Service.ICS, "policy", StockPolicy.class, Change.Created.class, Change.Updated.class);

    public record One(Stored<StockPolicy> policy) implements Wrapper {}

    /** What holds until one is set. */
    public static StockPolicy none(UUID logicalGuid, @Nullable UUID variantId) {
        return new StockPolicy(logicalGuid, variantId, variantId == null ? false : null, null, null);
    }

    public static UUID id(UUID logicalGuid, @Nullable UUID variantId) {
        return Ids.derived("stock policy", logicalGuid, String.valueOf(variantId));
    }

    @Override
    public UUID id() {
        return id(logicalGuid, variantId);
    }
}
