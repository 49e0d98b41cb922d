package io.shelfwire.delivery;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Costs;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.FeedEvent;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.subscriber.Challenge;
import io.shelfwire.core.subscriber.DeliveryReason;
import io.shelfwire.core.subscriber.Dispatch;
import io.shelfwire.core.subscriber.Subscriber;
import io.shelfwire.core.subscriber.Transport;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a lane sends over: its subscriber as it now stands, and the connection that goes with that.
 *
 * @param version of the subscriber's record
 * @param dispatch the replay or test that the lane is for; absent for live events
 */
record Line(
        Transport<?> transport,
        Subscriber subscriber,
        long version,
        @Nullable Dispatch dispatch,
        Destination destination) {

    /** The body is the same on both transports, but for the name of the subscriber's id. */
    private record Body(
            UUID deliveryId,
            @JsonUnwrapped Addressee addressee,
            Instant deliveredAt,
            DeliveryReason deliveryReason,
            @Nullable String verificationToken,
            @JsonRawValue @Nullable String event) {}

    private record Addressee(
            @com.fasterxml.jackson.annotation.JsonAnyGetter Map<String, UUID> id) {}

    boolean isTest() {
        return dispatch != null && dispatch.deliveryReason() == DeliveryReason.TEST;
    }

    /** A test goes out whatever the status, so that a mended subscriber can be tried before it is resumed. */
    boolean isOpen() {
        return subscriber.status() == Subscriber.Status.ACTIVE || (isTest() && !isRevoked());
    }

    boolean isRevoked() {
        return subscriber.status() == Subscriber.Status.REVOKED;
    }

    boolean isOutdatedBy(FeedEvent event) {
        return event.entityId().equals(subscriber.id())
                && Json.load(event.json(), Event.class).entity().version() > version;
    }

    Message message(Delivery delivery, Instant now) {
        FeedEvent event = delivery.event();
        DeliveryReason live = delivery.attempts() == 0 ? DeliveryReason.LIVE : DeliveryReason.RETRY;
        UUID id = Ids.derived(dispatch == null ? subscriber.id() : dispatch.id(), event.eventId());
        String json = subscriber.seesCost() ? event.json() : Costs.hide(event.json());
        DeliveryReason reason = dispatch == null ? live : dispatch.deliveryReason();
        return new Message(id, reason, event, now, Json.store(new Body(id, addressee(), now, reason, null, json)));
    }

    Message verification(Challenge challenge, String token, Instant now) {
        UUID id = Ids.derived(subscriber.id(), challenge.sealedToken());
        DeliveryReason reason = DeliveryReason.VERIFY;
        return new Message(id, reason, null, now, Json.store(new Body(id, addressee(), now, reason, token, null)));
    }

    private Addressee addressee() {
        return new Addressee(Map.of(transport.idField(), subscriber.id()));
    }
}
