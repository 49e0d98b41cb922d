package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An operation that holds stock and sells: one legal entity in one building. */
public record LogicalFacility(
        UUID logicalGuid,
        String code,
        @Nullable String caption,
        Lifecycle status,
        UUID physicalGuid,
        UUID legalGuid,
        @Nullable UUID costCentreGuid)
        implements Identified {

    public static final Kind<LogicalFacility> KIND =
            Kind.of(Service.OFM, "logical-facility", LogicalFacility.class, Change.Created.class);

    @Override
    public UUID id() {
        return logicalGuid;
    }
}
