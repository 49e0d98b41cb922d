package io.shelfwire.core.pvm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A place in a configurable kit that the customer fills.
 *
 * @param homogeneous whether all that goes in it must be the same variant
 */
@Withers
public record KitSlot(
        UUID kitVariantId,
        String slotCode,
        @Nullable String label,
        int minQty,
        int maxQty,
        boolean homogeneous,
        int sortOrder,
        @Nullable UUID defaultVariantId,
        Lifecycle status)
        implements Activatable<KitSlot>, KitSlotBuilder.With {

    public static final int MAX_PER_KIT = 32;

    public static final Kind<KitSlot> KIND = Kind.of(
            Service.PVM, "kit-slot", KitSlot.class, Change.Created.class, Change.Updated.class, Change.Removed.class);

    public static UUID id(UUID kitVariantId, String slotCode) {
        return Ids.derived("kit slot", kitVariantId, slotCode);
    }

    @Override
    public UUID id() {
        return id(kitVariantId, slotCode);
    }

    @Override
    public KitSlot movedTo(Lifecycle next) {
        return withStatus(next);
    }
}
