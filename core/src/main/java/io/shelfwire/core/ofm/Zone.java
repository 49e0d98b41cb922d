package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An area of a logical facility. Zones form a tree under the facility's {@code ROOT}. */
@Withers
public record Zone(
        UUID zoneGuid,
        UUID logicalGuid,
        @Nullable UUID parentZoneGuid,
        String code,
        @Nullable String caption,
        int depth,
        Lifecycle status)
        implements Identified, ZoneBuilder.With {

    public static final String ROOT = "ROOT";

    public static final Kind<Zone> KIND =
            Kind.of(Service.OFM, "zone", Zone.class, Change.Created.class, Change.StatusChanged.class);

    public static Zone rootOf(UUID logicalGuid) {
        return new Zone(Ids.derived("root zone", logicalGuid), logicalGuid, null, ROOT, null, 0, Lifecycle.ACTIVE);
    }

    /** The zone that a {@code parent_zone_guid} names, which may be by the word {@code ROOT}. */
    public static UUID parent(UUID logicalGuid, String given) {
        return Code.canonical(given).equals(ROOT) ? rootOf(logicalGuid).id() : Ids.parse(given);
    }

    @Override
    public UUID id() {
        return zoneGuid;
    }
}
