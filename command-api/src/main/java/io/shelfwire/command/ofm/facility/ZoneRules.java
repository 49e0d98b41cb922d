package io.shelfwire.command.ofm.facility;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ofm.Zone;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import org.jspecify.annotations.Nullable;

/** How a facility's tree of zones grows. Its root is made with the facility, and never changes. */
final class ZoneRules {

    private static final int MAX_DEPTH = 32;

    private ZoneRules() {}

    static Decision<Zone> create(Zone parent, String code, @Nullable String caption) {
        String own = Code.parse(code, "code");
        if (own.equals(Zone.ROOT)) {
            throw Refusal.about(Problem.INVALID_CODE, "code", "is reserved");
        }
        if (parent.depth() >= MAX_DEPTH) {
            throw Refusal.about(
                    Problem.INVALID_DEPTH, "parent_zone_guid", "is " + MAX_DEPTH + " deep, which is the limit");
        }
        return Decision.created(new Zone(
                Ids.next(), parent.logicalGuid(), parent.id(), own, caption, parent.depth() + 1, Lifecycle.ACTIVE));
    }

    static Decision<Zone> moveTo(Zone zone, Lifecycle status) {
        if (zone.parentZoneGuid() == null) {
            throw Refusal.about(Problem.INVALID_STATE, "zone_guid", "names the root, which cannot change");
        }
        return Decision.moved(Lifecycle.MACHINE, zone.status(), status, zone::withStatus);
    }
}
