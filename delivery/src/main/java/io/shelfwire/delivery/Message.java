package io.shelfwire.delivery;

import io.shelfwire.core.event.FeedEvent;
import io.shelfwire.core.event.Trace;
import io.shelfwire.core.ipm.Retelling;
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
 * @param retold what another format made of the event
 */
public record Message(
        UUID id,
        DeliveryReason reason,
        @Nullable FeedEvent event,
        Instant sentAt,
        String body,
        Retelling.@Nullable Retold retold) {
    public Message(UUID id, DeliveryReason reason, @Nullable FeedEvent event, Instant sentAt, String body) {
        this(id, reason, event, sentAt, body, null);
    }

    public Message as(Retelling.Retold told) {
        return new Message(told.id(), reason, event, sentAt, told.body(), told);
    }

    public Optional<String> traceId() {
        return Optional.ofNullable(event).flatMap(Trace::of);
    }
}
