package io.shelfwire.projections.stream;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.event.Stage;
import io.shelfwire.core.event.Topics;
import io.shelfwire.core.event.Worker;
import io.shelfwire.projections.ProjectionSettings;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Runs the {@link FeedTopology}, and starts it again if it fails. It never skips a record that it cannot process. */
@Singleton
@Readiness
final class FeedStream implements HealthCheck {

    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(10);

    private final Settings settings;
    private final ProjectionSettings own;
    private final Topics topics;
    private final Worker worker = new Worker("feed stream", this::run);
    private volatile KafkaStreams.State state = KafkaStreams.State.NOT_RUNNING;

    FeedStream(Settings settings, ProjectionSettings own, Topics topics) {
        this.settings = settings;
        this.own = own;
        this.topics = topics;
    }

    void start(@Observes StartupEvent event) {
        if (settings.plays(Side.PROJECTIONS)) {
            worker.start();
        }
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        worker.stop();
    }

    @Override
    public HealthCheckResponse call() {
        return Stage.report("stream", settings.plays(Side.PROJECTIONS), state == KafkaStreams.State.RUNNING);
    }

    private void run() throws InterruptedException, ExecutionException {
        topics.create();
        CompletableFuture<Void> failed = new CompletableFuture<>();
        KafkaStreams streams = new KafkaStreams(FeedTopology.build(topics.events(), topics.feed()), config());
        try {
            streams.setStateListener((next, previous) -> state = next);
            streams.setUncaughtExceptionHandler(failure -> {
                failed.completeExceptionally(failure);
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            });
            streams.start();
            failed.get();
        } finally {
            streams.close(CLOSE_PATIENCE);
        }
    }

    private StreamsConfig config() {
        Map<String, Object> config = topics.consumer();
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, topics.name("projections"));
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        config.put(StreamsConfig.STATE_DIR_CONFIG, own.stateDir());
        config.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, own.commitInterval().toMillis());
        // A commit is made between polls, so a long poll would hold back the events before it.
        config.put(StreamsConfig.POLL_MS_CONFIG, 20);
        config.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 0);
        config.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SmallStores.class);
        Topics.batching().forEach((name, value) -> config.put(StreamsConfig.producerPrefix(name), value));
        return new StreamsConfig(config);
    }
}
