package io.shelfwire.core.pvm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;

/** Which of a brand's vendors, or of its manufacturers, comes first. */
@Withers
public record BrandPrimary(UUID brandId, Source.Type supplierType, UUID supplierId, Lifecycle status)
        implements Activatable<BrandPrimary>, BrandPrimaryBuilder.With {

    public static final Kind<BrandPrimary> KIND = Kind.of(
            Service.PVM,
            "brand-primary",
            BrandPrimary.class,
            Change.Created.class,
            Change.Updated.class,
            Change.Removed.class);

    public static UUID id(UUID brandId, Source.Type type) {
        return Ids.derived("brand primary", brandId, type);
    }

    @Override
    public UUID id() {
        return id(brandId, supplierType);
    }

    @Override
    public BrandPrimary movedTo(Lifecycle next) {
        return withStatus(next);
    }
}
