package io.shelfwire.core.pvm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Kind;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Someone who makes what the org sells. */
@Withers
public record Manufacturer(
        UUID manufacturerId, String code, @Nullable String caption, Source.Status status)
        implements Source, ManufacturerBuilder.With {

    public static final Kind<Manufacturer> KIND = Kind.of(
            Service.PVM,
            "manufacturer",
            Manufacturer.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    @Override
    public UUID id() {
        return manufacturerId;
    }
}
