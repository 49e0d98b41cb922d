package io.shelfwire.core.pvm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Kind;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Someone the org buys from. */
@Withers
public record Vendor(UUID vendorId, String code, @Nullable String caption, Source.Status status)
        implements Source, VendorBuilder.With {

    public static final Kind<Vendor> KIND = Kind.of(
            Service.PVM,
            "vendor",
            Vendor.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    @Override
    public UUID id() {
        return vendorId;
    }
}
