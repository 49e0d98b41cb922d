package io.shelfwire.command.relay;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.event.Pipeline;
import io.shelfwire.core.event.Stage;
import io.shelfwire.core.event.Topics;
import io.shelfwire.core.event.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Keeps a {@link Copier} running on one of the command nodes, and begins a new generation when Kafka has lost the topics. */
@Singleton
@Readiness
final class Relay implements HealthCheck {

    private static final long LOOK_EVERY_MILLIS = 1000;

    /** A broker can be a moment behind in what it knows of topics. */
    private static final int SIGHTINGS_OF_A_LOSS = 3;

    private final Settings settings;
    private final Topics topics;
    private final Pipeline pipeline;
    private final Counter relayed;
    private final Worker worker = new Worker("relay", this::relay);
    private volatile BooleanSupplier well = () -> false;

    Relay(Settings settings, Topics topics, Pipeline pipeline, MeterRegistry metrics) {
        this.settings = settings;
        this.topics = topics;
        this.pipeline = pipeline;
        this.relayed = metrics.counter("shelfwire.relay.events");
    }

    void start(@Observes StartupEvent event) {
        if (settings.plays(Side.COMMAND)) {
            worker.start();
        }
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        worker.stop();
    }

    /** One that is waiting for the lead counts as running. */
    @Override
    public HealthCheckResponse call() {
        return Stage.report("relay", settings.plays(Side.COMMAND), well.getAsBoolean());
    }

    private void relay() throws Exception {
        try (Lead lead = new Lead(settings.database())) {
            while (!lead.take()) {
                well = () -> true;
                Thread.sleep(LOOK_EVERY_MILLIS);
            }
            try (TopicKeeper keeper = new TopicKeeper(topics, settings.kafka().partitions())) {
                lead(lead, keeper);
            }
        } finally {
            well = () -> false;
        }
    }

    private void lead(Lead lead, TopicKeeper keeper) throws Exception {
        Lead.State state = lead.state();
        String generation = state.generation();
        String ids = state.topicIds() != null ? state.topicIds() : keeper.make(generation);
        lead.madeTopics(generation, ids);
        keeper.deleteOtherThan(generation);
        try (Copier copier = new Copier(lead, settings, topics, generation, relayed)) {
            FutureTask<Void> copying = new FutureTask<>(copier::copy);
            Thread thread = new Thread(copying, "relay copier");
            thread.setDaemon(true);
            thread.start();
            for (int sightings = 0; !copying.isDone(); Thread.sleep(LOOK_EVERY_MILLIS)) {
                sightings = keeper.hasLost(generation, ids) ? sightings + 1 : 0;
                well = sightings == 0 ? copier::isFollowing : () -> false;
                if (sightings == SIGHTINGS_OF_A_LOSS) {
                    pipeline.renew(generation, "Kafka has lost the topics");
                }
                if (!lead.state().generation().equals(generation)) {
                    return;
                }
            }
            copying.get();
        }
    }
}
