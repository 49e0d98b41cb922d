package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;

/** A variant that can be sold in another's place. */
@Withers
public record Alternative(
        UUID variantId,
        UUID altVariantId,
        @JsonUnwrapped Offer offer,
        boolean autoSelect,
        boolean requiresConfirmation,
        @JsonProperty("is_replacement") boolean replacement,
        Lifecycle status)
        implements Activatable<Alternative>, AlternativeBuilder.With {

    public static final Kind<Alternative> KIND = Kind.of(
            Service.PVM,
            "alternative",
            Alternative.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    public static UUID id(UUID variantId, UUID altVariantId) {
        return Ids.derived("alternative", variantId, altVariantId);
    }

    @Override
    public UUID id() {
        return id(variantId, altVariantId);
    }

    @Override
    public Alternative movedTo(Lifecycle next) {
        return withStatus(next);
    }
}
