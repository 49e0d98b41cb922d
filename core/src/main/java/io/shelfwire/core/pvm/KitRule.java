package io.shelfwire.core.pvm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What choosing one variant in one slot does to another slot. */
@Withers
public record KitRule(
        UUID kitVariantId,
        String ruleId,
        Type ruleType,
        String triggerSlot,
        UUID triggerVariantId,
        String targetSlot,
        List<UUID> targetVariants,
        @Nullable Integer targetQtyMin,
        @Nullable Integer targetQtyMax,
        @Nullable Boolean targetHomogeneous,
        int priority,
        Lifecycle status)
        implements Activatable<KitRule>, KitRuleBuilder.With {

    public static final int MAX_PER_KIT = 256;

    public static final Kind<KitRule> KIND = Kind.of(
            Service.PVM, "kit-rule", KitRule.class, Change.Created.class, Change.Updated.class, Change.Removed.class);

    public enum Type {
        /** Only the target variants may be chosen. */
        INCLUDE,
        /** They may not be. */
        EXCLUDE,
        /** The slot has other limits. */
        QTY_OVERRIDE,
        /** Each of them must be chosen; or, if it names none, something must. */
        REQUIRE
    }

    public static UUID id(UUID kitVariantId, String ruleId) {
        return Ids.derived("kit rule", kitVariantId, ruleId);
    }

    @Override
    public UUID id() {
        return id(kitVariantId, ruleId);
    }

    @Override
    public KitRule movedTo(Lifecycle next) {
        return withStatus(next);
    }
}
