package io.shelfwire.command.ofm.facility;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ofm.Zone;
import io.shelfwire.core.store.Lifecycle;

/** How a zone changes. A facility's root is made with the facility, and never changes. */
final class ZoneRules {

    private ZoneRules() {}

    static Decision<Zone> moveTo(Zone zone, Lifecycle status) {
        if (zone.parentZoneGuid() == null) {
            throw Refusal.about(Problem.INVALID_STATE, "zone_guid", "names the root, which cannot change");
        }
        return Decision.moved(Lifecycle.MACHINE, zone.status(), status, zone::withStatus);
    }
}
