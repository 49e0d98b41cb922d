package io.shelfwire.core.subscriber;

import io.shelfwire.core.Withers;
import io.shelfwire.core.access.Caller;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One try at one delivery.
 *
 * @param deliveryId the same for every attempt at that delivery, and new for a replay
 * @param dispatchId the replay or test that it belongs to
 * @param attempt counts from 1
 * @param exhausted whether it was the last, and no replay has dealt with the event since
 * @param responseExcerpt the start of what the subscriber answered
 */
@Withers
public record Attempt(
        UUID deliveryId,
        @Nullable UUID dispatchId,
        @Nullable UUID eventId,
        @Nullable Long sequence,
        DeliveryReason deliveryReason,
        long attempt,
        boolean delivered,
        boolean exhausted,
        @Nullable Long httpStatus,
        long durationMs,
        @Nullable String error,
        @Nullable String responseExcerpt,
        Instant attemptedAt)
        implements AttemptBuilder.With {

    /** A subscriber may echo what it was sent, costs included. */
    public Attempt visibleTo(Caller caller, Subscriber subscriber) {
        return subscriber.sawCost() && !caller.seesCost() ? withResponseExcerpt(null) : this;
    }
}
