package io.shelfwire.delivery;

import io.shelfwire.core.event.FeedEvent;
import io.smallrye.mutiny.Uni;

/** Fills a schedule with its track's events, in sequence order. */
interface Source {

    /** Word from Kafka of the org's latest event. */
    void offer(FeedEvent event);

    /** Reads on if there is more, and room for it. */
    void refill();

    Uni<Void> stop();
}
