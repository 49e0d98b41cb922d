package io.shelfwire.core.subscriber;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How a subscriber's live deliveries have been going. It is no part of the subscriber's record, and so of its revision.
 *
 * @param failingSince the first failure since the last success, or since the subscriber was last changed
 */
public record Health(
        long consecutiveFailures,
        @Nullable Instant failingSince,
        @Nullable Instant lastSuccessAt,
        @Nullable Instant lastFailureAt,
        @Nullable String lastError) {

    public static final Health UNTRIED = new Health(0, null, null, null, null);

    public Health succeeded(Instant now) {
        return new Health(0, null, now, lastFailureAt, lastError);
    }

    public Health failed(String error, Instant now) {
        return new Health(consecutiveFailures + 1, requireNonNullElse(failingSince, now), lastSuccessAt, now, error);
    }

    /** A subscriber that has been resumed or mended gets the full time again before it is paused. */
    public Health givenAnotherChance() {
        return new Health(consecutiveFailures, null, lastSuccessAt, lastFailureAt, lastError);
    }
}
