package io.shelfwire.rbsbridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.FeedEvent;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.subscriber.DeliveryReason;
import io.shelfwire.delivery.Message;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Stands in for a message that is too large for its queue: it stores the message, and gives a short one that points to it. */
record Pointers(FileStore files, Duration lifetime) {

    private static final String CONTENT_TYPE = "application/json";

    private record Pointer(
            String type,
            UUID deliveryId,
            Instant deliveredAt,
            UUID subscriptionId,
            DeliveryReason deliveryReason,
            EventSummary eventSummary,
            PayloadPointer payloadPointer) {}

    private record EventSummary(
            UUID eventId,
            long sequence,
            String service,
            String action,
            @Nullable String reason) {}

    private record PayloadPointer(
            @JsonUnwrapped FileStore.Location location,
            String key,
            String url,
            Instant expiresAt,
            String contentType,
            int sizeBytes,
            String sha256) {}

    /** The summary goes without the event's reason if it would not fit with it. */
    Uni<String> replace(Message message, UUID subscriptionId, int maxBytes) {
        FeedEvent fed = requireNonNull(message.event(), "a verification always fits");
        Event event = Json.load(fed.json(), Event.class);
        byte[] content = message.body().getBytes(UTF_8);
        // Each attempt's body differs, and an attempt that seemed to fail may have left its pointer in the queue.
        String key = "rbs/oversize/" + event.orgcode() + "/" + Ids.next() + ".json";
        return files.put(key, CONTENT_TYPE, content)
                .chain(() -> files.downloadUrl(key, lifetime))
                .map(signed -> {
                    PayloadPointer payload = new PayloadPointer(
                            files.location(),
                            key,
                            signed.url(),
                            signed.expiresAt(),
                            CONTENT_TYPE,
                            content.length,
                            Secrets.hash(message.body()));
                    String whole = text(message, fed, subscriptionId, event.reason(), payload);
                    return SqsText.bytes(whole) <= maxBytes ? whole : text(message, fed, subscriptionId, null, payload);
                });
    }

    private static String text(
            Message message, FeedEvent event, UUID subscriptionId, @Nullable String reason, PayloadPointer payload) {
        EventSummary summary =
                new EventSummary(event.eventId(), event.sequence(), event.service(), event.action(), reason);
        return SqsText.escape(Json.store(new Pointer(
                "rbs_payload_pointer",
                message.id(),
                message.sentAt(),
                subscriptionId,
                message.reason(),
                summary,
                payload)));
    }
}
