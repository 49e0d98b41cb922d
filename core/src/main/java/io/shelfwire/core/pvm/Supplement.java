package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;

/** A variant that is offered with another. Among a variant's links of one kind, no two have the same priority. */
@Withers
public record Supplement(
        UUID variantId,
        UUID supVariantId,
        Purpose kind,
        @JsonUnwrapped Offer offer,
        boolean autoSuggest,
        Lifecycle status)
        implements Activatable<Supplement>, SupplementBuilder.With {

    public static final Kind<Supplement> KIND = Kind.of(
            Service.PVM,
            "supplementary",
            Supplement.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    public enum Purpose {
        UPSELL,
        CROSS_SELL,
        ACCESSORY,
        CONSUMABLE,
        WARRANTY,
        SERVICE_ADDON,
        LOOK,
        BUNDLE_SUGGESTION,
        OTHER
    }

    public static UUID id(UUID variantId, UUID supVariantId, Purpose kind) {
        return Ids.derived("supplement", variantId, supVariantId, kind);
    }

    @Override
    public UUID id() {
        return id(variantId, supVariantId, kind);
    }

    @Override
    public Supplement movedTo(Lifecycle next) {
        return withStatus(next);
    }
}
