package io.shelfwire.core.event;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.json.Json;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A numbered event as finished JSON, with what it is filtered and ordered by. */
public record FeedEvent(
        long sequence,
        UUID eventId,
        UUID entityId,
        String service,
        String action,
        @Nullable UUID logicalGuid,
        @Nullable String channelCode,
        Instant occurredAt,
        String json) {

    public static FeedEvent of(Event event) {
        return new FeedEvent(
                requireNonNull(event.sequence()),
                event.eventId(),
                event.entity().id(),
                event.service().id(),
                event.action(),
                event.logicalGuid(),
                event.channelCode(),
                event.occurredAt(),
                Json.store(event));
    }
}
