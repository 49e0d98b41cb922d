package io.shelfwire.delivery;

import io.shelfwire.core.subscriber.Health;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * When a subscriber is given up on until someone resumes it. It goes by time and not by a count alone, since under heavy
 * traffic a short outage fails thousands of deliveries.
 */
record PausePolicy(Duration patience, int failures) {

    Optional<String> reasonToPause(Health health, Outcome latest, Instant now) {
        if (latest.gone()) {
            return Optional.of("Paused automatically: the endpoint answered 410 Gone.");
        }
        Instant since = health.failingSince();
        if (since == null || now.isBefore(since.plus(patience)) || health.consecutiveFailures() < failures) {
            return Optional.empty();
        }
        return Optional.of("Paused automatically: every delivery has failed since " + since + ".");
    }
}
