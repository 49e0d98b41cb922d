package io.shelfwire.delivery;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** When a failed delivery is tried again. */
record RetryPolicy(List<Duration> delays, double jitter) {

    /**
     * The wait after this many failed attempts, or nothing if that was the last. A subscriber's {@code Retry-After}
     * can lengthen it, up to the longest configured wait or a day, whichever is more.
     *
     * @param chance uniform between 0 and 1
     */
    Optional<Duration> waitAfter(int attempts, @Nullable Duration retryAfter, double chance) {
        if (attempts > delays.size()) {
            return Optional.empty();
        }
        double factor = 1 + jitter * (2 * chance - 1);
        Duration planned = Duration.ofMillis(Math.round(delays.get(attempts - 1).toMillis() * factor));
        if (retryAfter == null) {
            return Optional.of(planned);
        }
        Duration longest = Collections.max(List.of(Collections.max(delays), Duration.ofDays(1)));
        return Optional.of(Collections.max(List.of(planned, Collections.min(List.of(retryAfter, longest)))));
    }
}
