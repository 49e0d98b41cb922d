package io.shelfwire.command.ics.stock;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Place;
import io.shelfwire.core.ics.StorageBin;
import io.shelfwire.core.ics.StorageZone;
import io.shelfwire.core.ofm.Zone;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;

/** Checks a place that stock is to go to. A facility need not register its places, but those that it has are held to. */
public final class Places {

    private Places() {}

    /** The place as it is stored. The prefix is what the request's two field names start with. */
    public static Uni<Place> open(Transaction tx, Place given, String prefix) {
        Place place = given.canonical(prefix);
        if (place.zoneCode() == null) {
            return Uni.createFrom().item(place);
        }
        return tx.find(Zone.KIND, StorageZone.coded(tx.caller().facility(), place.zoneCode()))
                .call(zone -> zone.isEmpty()
                        ? Uni.createFrom().voidItem()
                        : requireOpen(tx, zone.get().state(), place, prefix))
                .replaceWith(place);
    }

    private static Uni<?> requireOpen(Transaction tx, Zone zone, Place place, String prefix) {
        if (zone.status() != Lifecycle.ACTIVE) {
            throw Refusal.about(Problem.INVALID_STATE, prefix + "zone_code", "names a zone that is not active");
        }
        if (place.binCode() == null) {
            return Uni.createFrom().voidItem();
        }
        Where inZone = Where.of("zone_guid = ?", zone.id());
        return tx.find(StorageBin.KIND, inZone.and("bin_code = ?", place.binCode()))
                .call(bin -> bin.isPresent()
                        ? Uni.createFrom().voidItem()
                        : tx.find(StorageBin.KIND, inZone).invoke(other -> {
                            if (other.isPresent()) {
                                throw Refusal.about(
                                        Problem.NOT_FOUND, prefix + "bin_code", "is not one of the zone's bins");
                            }
                        }));
    }
}
