package io.shelfwire.delivery;

import io.shelfwire.core.event.FeedEvent;
import io.shelfwire.core.event.Trace;
import io.shelfwire.core.subscriber.DeliveryReason;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to tell a subscriber something.
 *
 * @param id the same for every attempt at the same delivery
 * @param event absent from a verification
 * @param body the JSON to send
 */
public record Message(
        UUID id, DeliveryReason reason, @Nullable FeedEvent event, Instant sentAt, String body) {

    public Optional<String> traceId() {
        return Optional.ofNullable(event).flatMap(Trace::of);
    }
}
