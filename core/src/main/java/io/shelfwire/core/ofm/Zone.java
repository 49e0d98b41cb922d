package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An area of a logical facility. Zones form a tree under the facility's {@code ROOT}. */
public record Zone(
        UUID zoneGuid, UUID logicalGuid, @Nullable UUID parentZoneGuid, String code, int depth, Lifecycle status)
        implements Identified {

    public static final Kind<Zone> KIND = Kind.of(Service.OFM, "zone", Zone.class, Change.Created.class);

    public static Zone rootOf(UUID logicalGuid) {
        return new Zone(Ids.derived("root zone", logicalGuid), logicalGuid, null, "ROOT", 0, Lifecycle.ACTIVE);
    }

    @Override
    public UUID id() {
        return zoneGuid;
    }
}
