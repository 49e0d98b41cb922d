package io.shelfwire.delivery;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One way through an org's feed. It belongs to the node that reads the org's partition.
 *
 * @param id the subscriber's for its live events, or a dispatch's
 * @param until where a dispatch's track ends; a live one does not
 */
record Track(
        UUID id,
        UUID orgGuid,
        UUID subscriberId,
        int partition,
        @Nullable Long until) {

    boolean isLive() {
        return until == null;
    }
}
