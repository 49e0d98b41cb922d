package io.shelfwire.delivery;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Costs;
import io.shelfwire.core.event.FeedEvent;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.subscriber.Challenge;
import io.shelfwire.core.subscriber.Subscriber;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes the messages for one subscriber. The body is the same on both transports, but for the name of its id. */
record Messages(Kind<?> kind, Subscriber subscriber, UUID trackId) {

    private record Body(
            UUID deliveryId,
            @JsonUnwrapped Addressee addressee,
            Instant deliveredAt,
            Message.Reason deliveryReason,
            @Nullable String verificationToken,
            @JsonRawValue @Nullable String event) {}

    private record Addressee(
            @com.fasterxml.jackson.annotation.JsonAnyGetter Map<String, UUID> id) {}

    Message of(Delivery delivery, Instant now) {
        FeedEvent event = delivery.event();
        Message.Reason reason = delivery.attempts() == 0 ? Message.Reason.LIVE : Message.Reason.RETRY;
        String json = subscriber.seesCost() ? event.json() : Costs.hide(event.json());
        UUID id = Ids.derived(trackId, event.eventId());
        return new Message(id, reason, event, Json.store(new Body(id, addressee(), now, reason, null, json)));
    }

    Message verification(Challenge challenge, String token, Instant now) {
        UUID id = Ids.derived(trackId, challenge.sealedToken());
        Message.Reason reason = Message.Reason.VERIFY;
        return new Message(id, reason, null, Json.store(new Body(id, addressee(), now, reason, token, null)));
    }

    private Addressee addressee() {
        return new Addressee(Map.of(kind.noun() + "_id", subscriber.id()));
    }
}
