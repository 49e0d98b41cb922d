package io.shelfwire.command.relay;

import static java.util.Objects.requireNonNullElse;

import io.debezium.embedded.Connect;
import io.debezium.engine.ChangeEvent;
import io.debezium.engine.DebeziumEngine;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.event.Stage;
import io.shelfwire.core.event.Topics;
import io.shelfwire.core.event.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.source.SourceRecord;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;

/**
 * Copies the event log to Kafka by following PostgreSQL's write-ahead log, which is in commit order.
 *
 * <p>Every committed event is sent at least once and in order; one that was rolled back never is. The position in the
 * log moves on only after Kafka has acknowledged, so a crash repeats events, and the projections drop the repeats.
 * PostgreSQL gives its replication slot to one reader, so of several nodes one relays and the others wait their turn.
 */
@Singleton
@Readiness
final class Relay implements HealthCheck {

    private static final String NO_ORG_KEY = "identity";

    private final Settings settings;
    private final Topics topics;
    private final Counter relayed;
    private final Worker worker = new Worker("relay", this::relay);
    private volatile @Nullable DebeziumEngine<?> engine;
    private volatile boolean following;

    Relay(Settings settings, Topics topics, MeterRegistry metrics) {
        this.settings = settings;
        this.topics = topics;
        this.relayed = metrics.counter("shelfwire.relay.events");
    }

    void start(@Observes StartupEvent event) {
        if (settings.plays(Side.COMMAND)) {
            worker.start();
        }
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        DebeziumEngine<?> running = engine;
        worker.stop(() -> {
            if (running != null) {
                running.close();
            }
        });
    }

    @Override
    public HealthCheckResponse call() {
        return Stage.report("relay", settings.plays(Side.COMMAND), following);
    }

    private void relay() throws Exception {
        topics.create();
        CompletableFuture<Void> ended = new CompletableFuture<>();
        KafkaProducer<String, String> producer =
                new KafkaProducer<>(RelayConfig.producer(topics), new StringSerializer(), new StringSerializer());
        try {
            DebeziumEngine<ChangeEvent<SourceRecord, SourceRecord>> started = DebeziumEngine.create(Connect.class)
                    .using(RelayConfig.debezium(settings, topics))
                    .using(new DebeziumEngine.ConnectorCallback() {
                        @Override
                        public void pollingStarted() {
                            following = true;
                        }
                    })
                    .using((success, message, failure) ->
                            ended.completeExceptionally(new IOException(message, failure)))
                    .notifying((batch, committer) -> publish(producer, batch, committer))
                    .build();
            engine = started;
            started.run();
            ended.get();
        } finally {
            engine = null;
            following = false;
            producer.close(Duration.ZERO);
        }
    }

    private void publish(
            KafkaProducer<String, String> producer,
            List<ChangeEvent<SourceRecord, SourceRecord>> batch,
            DebeziumEngine.RecordCommitter<ChangeEvent<SourceRecord, SourceRecord>> committer)
            throws InterruptedException {
        List<Future<?>> sends = new ArrayList<>();
        for (ChangeEvent<SourceRecord, SourceRecord> change : batch) {
            Struct row = loggedEvent(change.value());
            if (row != null) {
                String key = requireNonNullElse(row.getString("org_guid"), NO_ORG_KEY);
                Future<?> send = producer.send(new ProducerRecord<>(topics.events(), key, row.getString("payload")));
                if (send.isDone()) {
                    // A send that fails at once must stop the ones behind it, or they would overtake it.
                    acknowledged(send);
                }
                sends.add(send);
            }
        }
        for (Future<?> send : sends) {
            acknowledged(send);
        }
        for (ChangeEvent<SourceRecord, SourceRecord> change : batch) {
            committer.markProcessed(change);
        }
        committer.markBatchFinished();
        relayed.increment(sends.size());
    }

    private static void acknowledged(Future<?> send) throws InterruptedException {
        try {
            send.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException("Kafka did not take an event", e);
        }
    }

    /** The new row of the event log, or null for a heartbeat. */
    private static @Nullable Struct loggedEvent(SourceRecord record) {
        return record.topic().endsWith(".event_log") && record.value() instanceof Struct change
                ? change.getStruct("after")
                : null;
    }
}
