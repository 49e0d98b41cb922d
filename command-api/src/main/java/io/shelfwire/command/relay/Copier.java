package io.shelfwire.command.relay;

import io.debezium.embedded.Connect;
import io.debezium.engine.ChangeEvent;
import io.debezium.engine.DebeziumEngine;
import io.micrometer.core.instrument.Counter;
import io.shelfwire.core.Settings;
import io.shelfwire.core.event.Topics;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.source.SourceRecord;
import org.jspecify.annotations.Nullable;

/**
 * Sends one generation's events to Kafka: first any that it is owed, and then those of PostgreSQL's write-ahead log, which is in
 * commit order. The slot moves on only after Kafka has acknowledged, so a crash repeats events, and the stream drops the repeats.
 */
final class Copier implements AutoCloseable {

    private static final int MAX_UNACKNOWLEDGED = 4096;

    private final Lead lead;
    private final Settings settings;
    private final String generation;
    private final String topic;
    private final Counter relayed;
    private final KafkaProducer<String, String> producer;
    private final List<Future<?>> sends = new ArrayList<>();
    private volatile @Nullable DebeziumEngine<?> engine;
    private volatile @Nullable String untouchedSlot;
    private volatile boolean following;
    private volatile boolean closed;

    Copier(Lead lead, Settings settings, Topics topics, String generation, Counter relayed) {
        this.lead = lead;
        this.settings = settings;
        this.generation = generation;
        this.topic = topics.events(generation);
        this.relayed = relayed;
        this.producer =
                new KafkaProducer<>(RelayConfig.producer(topics), new StringSerializer(), new StringSerializer());
    }

    /** Returns only by failing. */
    Void copy() throws SQLException, InterruptedException, ExecutionException {
        untouchedSlot = lead.ensureSlot();
        Lead.Resend owed = lead.state().resend();
        if (owed != null) {
            lead.resend(owed, this::send);
            awaitSends();
            lead.caughtUp(generation);
        }
        CompletableFuture<Void> ended = new CompletableFuture<>();
        DebeziumEngine<ChangeEvent<SourceRecord, SourceRecord>> started = DebeziumEngine.create(Connect.class)
                .using(RelayConfig.debezium(settings))
                .using(new DebeziumEngine.ConnectorCallback() {
                    @Override
                    public void pollingStarted() {
                        following = true;
                    }
                })
                .using((success, message, failure) -> ended.completeExceptionally(new IOException(message, failure)))
                .notifying(this::publish)
                .build();
        engine = started;
        if (closed) {
            throw new InterruptedException();
        }
        started.run();
        return ended.get();
    }

    boolean isFollowing() {
        return following;
    }

    @Override
    public void close() throws IOException {
        closed = true;
        producer.close(Duration.ZERO);
        DebeziumEngine<?> running = engine;
        try {
            if (running != null) {
                running.close();
            }
        } catch (IllegalStateException e) {
            // It has stopped by itself, or is still starting and will fail at its first send.
        }
    }

    private void publish(
            List<ChangeEvent<SourceRecord, SourceRecord>> batch,
            DebeziumEngine.RecordCommitter<ChangeEvent<SourceRecord, SourceRecord>> committer)
            throws InterruptedException {
        requireSameSlot();
        for (ChangeEvent<SourceRecord, SourceRecord> change : batch) {
            if (change.value().topic().endsWith(".event_log") && change.value().value() instanceof Struct insert) {
                Struct row = insert.getStruct("after");
                // An event about identity belongs to no org, and reaches nobody.
                if (row.getString("org_guid") != null) {
                    send(row.getString("org_guid"), row.getString("payload"));
                }
            }
        }
        awaitSends();
        for (ChangeEvent<SourceRecord, SourceRecord> change : batch) {
            committer.markProcessed(change);
        }
        committer.markBatchFinished();
    }

    /** Had the slot been dropped while Debezium was starting, it would have made another and skipped what lay between. */
    private void requireSameSlot() {
        try {
            if (untouchedSlot != null && !lead.slotPosition().equals(Optional.of(untouchedSlot))) {
                lead.missedEvents();
                throw new IllegalStateException("The replication slot has moved");
            }
            untouchedSlot = null;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private void send(String org, String event) throws InterruptedException {
        Future<?> send = producer.send(new ProducerRecord<>(topic, org, event));
        sends.add(send);
        // A send that fails at once must stop the ones behind it, or they would overtake it.
        if (send.isDone() || sends.size() == MAX_UNACKNOWLEDGED) {
            awaitSends();
        }
    }

    private void awaitSends() throws InterruptedException {
        if (closed) {
            throw new InterruptedException();
        }
        try {
            for (Future<?> send : sends) {
                send.get();
            }
        } catch (ExecutionException e) {
            throw new IllegalStateException("Kafka did not take an event", e);
        }
        relayed.increment(sends.size());
        sends.clear();
    }
}
