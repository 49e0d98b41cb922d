package io.shelfwire.core.pvm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A name that styles are sold under. */
@Withers
public record Brand(UUID brandId, String code, @Nullable String caption, Lifecycle status, boolean withdrawn)
        implements Container, Activatable<Brand>, BrandBuilder.With {

    public static final Kind<Brand> KIND = Kind.of(
            Service.PVM, "brand", Brand.class, Change.Created.class, Change.Updated.class, Change.StatusChanged.class);

    @Override
    public UUID id() {
        return brandId;
    }

    @Override
    public Brand movedTo(Lifecycle next) {
        return withStatus(next).withWithdrawn(next != Lifecycle.ACTIVE);
    }
}
