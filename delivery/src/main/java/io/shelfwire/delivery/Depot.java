package io.shelfwire.delivery;

import io.micrometer.core.instrument.MeterRegistry;
import io.shelfwire.core.Settings;
import io.shelfwire.core.TrafficLog;
import io.shelfwire.core.secret.Vault;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** What every lane of every transport works with. */
@Singleton
public final class Depot {

    final Vertx vertx;
    final Clock clock;
    final Vault vault;
    final Tracks tracks;
    final SinkWatch sink;
    final Settings platform;
    final DeliverySettings settings;
    final PausePolicy pauses;
    final Budget budget = new Budget();
    private final MeterRegistry metrics;
    private final RetryPolicy retries;

    Depot(
            Vertx vertx,
            Clock clock,
            Vault vault,
            Tracks tracks,
            SinkWatch sink,
            Settings platform,
            DeliverySettings settings,
            MeterRegistry metrics) {
        this.vertx = vertx;
        this.clock = clock;
        this.vault = vault;
        this.tracks = tracks;
        this.sink = sink;
        this.platform = platform;
        this.settings = settings;
        this.metrics = metrics;
        this.pauses = new PausePolicy(settings.pauseAfter(), settings.pauseAfterFailures());
        this.retries = new RetryPolicy(settings.retryDelays(), settings.retryJitter());
    }

    Optional<Duration> waitAfter(int attempts, Outcome outcome) {
        return retries.waitAfter(
                attempts, outcome.retryAfter(), ThreadLocalRandom.current().nextDouble());
    }

    /** Makes the attempts, and comes back to the calling event loop with an outcome for each, whatever went wrong. */
    Uni<List<Outcome>> attempt(Line line, List<Message> messages) {
        io.vertx.core.Context loop = vertx.getOrCreateContext();
        return Uni.createFrom()
                .completionStage(() -> line.destination().send(messages))
                .onFailure()
                .recoverWithItem(failure -> Collections.nCopies(messages.size(), Outcome.failed(failure)))
                .emitOn(task -> loop.runOnContext(ignored -> task.run()))
                .invoke(outcomes -> log(line, messages, outcomes))
                .invoke(outcomes -> outcomes.forEach(outcome -> metrics.counter(
                                "shelfwire.delivery.attempts",
                                "transport",
                                line.transport().name(),
                                "outcome",
                                outcome.delivered() ? "delivered" : "failed")
                        .increment()));
    }

    private void log(Line line, List<Message> messages, List<Outcome> outcomes) {
        for (int i = 0; platform.log().traffic() && i < messages.size(); i++) {
            Message message = messages.get(i);
            TrafficLog.write(
                    line.transport().name(),
                    Map.of(
                            "subscriber_id", line.subscriber().id(),
                            "delivery_id", message.id(),
                            "trace_id", message.traceId().orElse(""),
                            "delivered", outcomes.get(i).delivered()));
        }
    }
}
