package io.shelfwire.projections.stream;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.event.Pipeline;
import io.shelfwire.core.event.Stage;
import io.shelfwire.core.event.Topics;
import io.shelfwire.core.event.Worker;
import io.shelfwire.projections.ProjectionSettings;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Runs the {@link FeedTopology}, and starts it again if it fails. Each generation is a Streams application of its own. */
@Singleton
@Readiness
final class FeedStream implements HealthCheck {

    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(10);

    private final Settings settings;
    private final ProjectionSettings own;
    private final Topics topics;
    private final Pipeline pipeline;
    private final Worker worker = new Worker("feed stream", this::run);
    private volatile KafkaStreams.State state = KafkaStreams.State.NOT_RUNNING;

    FeedStream(Settings settings, ProjectionSettings own, Topics topics, Pipeline pipeline) {
        this.settings = settings;
        this.own = own;
        this.topics = topics;
        this.pipeline = pipeline;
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

    private void run() throws IOException, InterruptedException, ExecutionException {
        String generation = pipeline.awaitGeneration();
        deleteStateOtherThan(generation);
        CompletableFuture<Void> failed = new CompletableFuture<>();
        KafkaStreams streams = new KafkaStreams(
                FeedTopology.build(topics.events(generation), topics.feed(), generation), config(generation));
        try {
            streams.setStateListener((next, previous) -> state = next);
            streams.setUncaughtExceptionHandler(failure -> {
                failed.completeExceptionally(failure);
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            });
            streams.start();
            while (!pipeline.hasLeft(generation)) {
                failed.copy().completeOnTimeout(null, 1, TimeUnit.SECONDS).get();
            }
        } finally {
            state = KafkaStreams.State.NOT_RUNNING;
            streams.close(CLOSE_PATIENCE);
        }
    }

    private void deleteStateOtherThan(String generation) throws IOException {
        try (DirectoryStream<Path> states =
                Files.newDirectoryStream(Files.createDirectories(Path.of(own.stateDir())), topics.stream("????????"))) {
            for (Path state : states) {
                if (!state.endsWith(topics.stream(generation))) {
                    Utils.delete(state.toFile());
                }
            }
        }
    }

    private StreamsConfig config(String generation) {
        Map<String, Object> config = topics.consumer();
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, topics.stream(generation));
        config.put(StreamsConfig.DEFAULT_TIMESTAMP_EXTRACTOR_CLASS_CONFIG, WallclockTimestampExtractor.class);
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
