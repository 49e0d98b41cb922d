package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.math.BigDecimal;
import java.util.UUID;

/** A variant that may fill a slot, and what choosing it does to the kit's price. */
@Withers
public record KitChoice(
        UUID kitVariantId,
        String slotCode,
        UUID variantId,
        Type choiceType,
        BigDecimal priceDelta,
        DeltaType priceDeltaType,
        @JsonProperty("is_default") boolean preselected,
        int sortOrder,
        Lifecycle status)
        implements Activatable<KitChoice>, KitChoiceBuilder.With {

    public static final int MAX_PER_KIT = 1024;

    public static final Kind<KitChoice> KIND = Kind.of(
            Service.PVM,
            "kit-choice",
            KitChoice.class,
            Change.Created.class,
            Change.Updated.class,
            Change.Removed.class);

    public enum Type {
        VARIANT,
        STANDARD_KIT,
        CONFIGURABLE_KIT
    }

    public enum DeltaType {
        ABSOLUTE,
        PERCENT
    }

    public static UUID id(UUID kitVariantId, String slotCode, UUID variantId) {
        return Ids.derived("kit choice", kitVariantId, slotCode, variantId);
    }

    @Override
    public UUID id() {
        return id(kitVariantId, slotCode, variantId);
    }

    @Override
    public KitChoice movedTo(Lifecycle next) {
        return withStatus(next);
    }
}
