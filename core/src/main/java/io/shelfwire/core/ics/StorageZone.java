package io.shelfwire.core.ics;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.ofm.Zone;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;

/**
 * One of OFM's zones as ICS shows it, with its first bins.
 *
 * @param moreBins whether {@code bin/list} has more
 */
public record StorageZone(@JsonUnwrapped Stored<Zone> zone, String zoneCode, List<StorageBin> bins, boolean moreBins) {

    private static final int MAX_BINS_SHOWN = 128;

    public record One(StorageZone zone) {}

    public static Uni<StorageZone> of(Lookup org, Stored<Zone> zone) {
        return org.list(StorageBin.KIND, Where.of("zone_guid = ?", zone.id()), "bin_code", MAX_BINS_SHOWN + 1)
                .map(bins -> new StorageZone(
                        zone,
                        zone.state().code(),
                        bins.stream().limit(MAX_BINS_SHOWN).map(Stored::state).toList(),
                        bins.size() > MAX_BINS_SHOWN));
    }

    /** The facility's zone of this code. The root is no place for stock. */
    public static Where coded(UUID logicalGuid, String code) {
        return at(logicalGuid).and("code = ?", Code.canonical(code));
    }

    public static Where at(UUID logicalGuid) {
        return Where.of("logical_guid = ? and code <> ?", logicalGuid, Zone.ROOT);
    }
}
