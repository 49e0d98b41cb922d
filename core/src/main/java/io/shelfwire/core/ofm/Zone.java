package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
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
    private static final int MAX_DEPTH = 32;

    public static final Kind<Zone> KIND =
            Kind.of(Service.OFM, "zone", Zone.class, Change.Created.class, Change.StatusChanged.class);

    public static Zone rootOf(UUID logicalGuid) {
        return new Zone(Ids.derived("root zone", logicalGuid), logicalGuid, null, ROOT, null, 0, Lifecycle.ACTIVE);
    }

    /** The zone that a {@code parent_zone_guid} names, which may be by the word {@code ROOT}. */
    public static UUID parent(UUID logicalGuid, String given) {
        return Code.canonical(given).equals(ROOT) ? rootOf(logicalGuid).id() : Ids.parse(given);
    }

    /** A new zone under this one. */
    public Zone child(String given, String field, @Nullable String childCaption) {
        String own = Code.parse(given, field);
        if (own.equals(ROOT)) {
            throw Refusal.about(Problem.INVALID_CODE, field, "is reserved");
        }
        if (depth >= MAX_DEPTH) {
            throw Refusal.about(
                    Problem.INVALID_DEPTH, "parent_zone_guid", "is " + MAX_DEPTH + " deep, which is the limit");
        }
        return new Zone(Ids.next(), logicalGuid, zoneGuid, own, childCaption, depth + 1, Lifecycle.ACTIVE);
    }

    @Override
    public UUID id() {
        return zoneGuid;
    }
}
