package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An operation that holds stock and sells: one legal entity in one building. */
@Withers
public record LogicalFacility(
        UUID logicalGuid,
        String code,
        @Nullable String caption,
        Lifecycle status,
        UUID physicalGuid,
        UUID legalGuid,
        @Nullable UUID costCentreGuid)
        implements Identified, LogicalFacilityBuilder.With {

    public static final Kind<LogicalFacility> KIND = Kind.of(
            Service.OFM,
            "logical-facility",
            LogicalFacility.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    @Override
    public UUID id() {
        return logicalGuid;
    }
}
