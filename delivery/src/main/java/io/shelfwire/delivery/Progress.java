package io.shelfwire.delivery;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Schedule} has done since it was last saved. It is saved whole or not at all.
 *
 * @param position every event up to here has been settled, filtered out or parked
 * @param unparked the sequences of parked events that are now settled
 * @param touched the entities whose first parked event may have changed
 * @param busy the entities that are being sent, whose parked events must not be fetched
 */
record Progress(long position, List<Parking> parked, List<Long> unparked, Set<UUID> touched, Set<UUID> busy) {

    /** An event's new row. It has no due time while it waits behind another. */
    record Parking(
            long sequence,
            UUID entity,
            int attempts,
            @Nullable Instant dueAt) {}
}
