package io.shelfwire.delivery;

import io.shelfwire.core.event.FeedEvent;
import java.util.UUID;

/**
 * An event on its way to one subscriber.
 *
 * @param attempts how many have failed so far
 * @param parked whether it has a row in PostgreSQL; otherwise only the track's position keeps it from being lost
 */
record Delivery(FeedEvent event, int attempts, boolean parked) {

    long sequence() {
        return event.sequence();
    }

    UUID entity() {
        return event.entityId();
    }
}
