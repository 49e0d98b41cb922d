package io.shelfwire.command.ics.stock;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.StockPolicy;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Patch;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Negative stock is a facility's choice, and levels are a variant's. */
final class PolicyRules {

    private PolicyRules() {}

    static StockPolicy facility(StockPolicy had, PolicyRoutes.PolicyChange change) {
        if (change.minQty() != null || change.maxQty() != null) {
            throw Refusal.invalid("policy.variant_id", "is required with a level");
        }
        return had.withAllowNegative(Refusal.required(change.allowNegative(), "policy.allow_negative"));
    }

    static StockPolicy levels(StockPolicy had, PolicyRoutes.PolicyChange change, Patch patch, Variant variant) {
        if (change.allowNegative() != null) {
            throw Refusal.invalid(
                    "policy.allow_negative", "is for the whole facility, so it cannot be given with a variant");
        }
        BigDecimal min = patch.apply("min_qty", level(change.minQty(), variant, "policy.min_qty"), had.minQty());
        BigDecimal max = patch.apply("max_qty", level(change.maxQty(), variant, "policy.max_qty"), had.maxQty());
        if (min != null && max != null && min.compareTo(max) > 0) {
            throw Refusal.invalid("policy.max_qty", "must not be less than min_qty");
        }
        return had.withMinQty(min).withMaxQty(max);
    }

    private static @Nullable BigDecimal level(@Nullable Quantity given, Variant variant, String field) {
        return given == null ? null : given.notNegative(variant, field);
    }
}
