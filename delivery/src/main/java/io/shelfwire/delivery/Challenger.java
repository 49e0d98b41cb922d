package io.shelfwire.delivery;

import io.shelfwire.core.subscriber.Challenge;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sends a subscriber its verification token, with the usual retries, until it has arrived or expired. */
final class Challenger {

    private final Depot depot;
    private final TrackStore store;
    private final Supplier<Line> line;
    private final Journal journal;
    private final Runnable onProgress;
    private final Alarm alarm;
    private @Nullable String sent;
    private int attempts;

    Challenger(
            Depot depot,
            Tracks.Claim claim,
            Supplier<Line> line,
            Journal journal,
            Runnable onProgress,
            Consumer<Throwable> onFailure) {
        this.depot = depot;
        this.store = claim.store();
        this.line = line;
        this.journal = journal;
        this.onProgress = onProgress;
        this.sent = claim.challengeSent();
        this.alarm = new Alarm(depot.vertx, this::send, onFailure);
    }

    void subscriberChanged() {
        attempts = 0;
        alarm.within(Duration.ZERO);
    }

    Uni<Void> stop() {
        return alarm.stop();
    }

    private Uni<?> send() {
        Line current = line.get();
        Challenge challenge = current.dispatch() == null ? current.subscriber().challenge() : null;
        Instant now = depot.clock.instant();
        if (challenge == null || challenge.sealedToken().equals(sent) || !now.isBefore(challenge.expiresAt())) {
            return Uni.createFrom().voidItem();
        }
        Message message = current.verification(challenge, depot.vault.open(challenge.sealedToken()), now);
        return depot.attempt(current, List.of(message))
                .map(outcomes -> outcomes.get(0))
                .chain(outcome -> {
                    journal.note(message, ++attempts, outcome, false, current.version(), depot.clock.instant());
                    onProgress.run();
                    if (outcome.delivered()) {
                        sent = challenge.sealedToken();
                        return store.challengeSent(challenge);
                    }
                    depot.waitAfter(attempts, outcome).ifPresent(alarm::within);
                    return Uni.createFrom().voidItem();
                });
    }
}
