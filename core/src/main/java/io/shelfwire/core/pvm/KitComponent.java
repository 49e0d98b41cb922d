package io.shelfwire.core.pvm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Where;
import java.math.BigDecimal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** So much of one variant in each unit of a kit. */
@Withers
public record KitComponent(
        UUID kitVariantId,
        UUID componentVariantId,
        BigDecimal qty,
        Unit uom,
        @Nullable String notes,
        Lifecycle status) implements Activatable<KitComponent>, KitComponentBuilder.With {

    public static final int MAX_PER_KIT = 64;

    public static final Kind<KitComponent> KIND = Kind.of(
            Service.PVM,
            "kit-component",
            KitComponent.class,
            Change.Created.class,
            Change.Updated.class,
            Change.Removed.class);

    public static UUID id(UUID kitVariantId, UUID componentVariantId) {
        return Ids.derived("kit component", kitVariantId, componentVariantId);
    }

    /** A kit's components, slots, choices or rules, whichever are asked for. */
    public static Where of(UUID kitVariantId) {
        return Where.LIVING.and("kit_variant_id = ?", kitVariantId);
    }

    @Override
    public UUID id() {
        return id(kitVariantId, componentVariantId);
    }

    @Override
    public KitComponent movedTo(Lifecycle next) {
        return withStatus(next);
    }
}
