package io.shelfwire.projections.sink;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.event.FeedRecord;
import io.shelfwire.core.event.Pipeline;
import io.shelfwire.core.event.Stage;
import io.shelfwire.core.event.Topics;
import io.shelfwire.core.event.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/**
 * Copies the feed topic into the feed table and the read tables, exactly once.
 *
 * <p>Its position in each partition is stored in the same transaction as the rows, and it resumes from there rather
 * than from Kafka's offsets. It runs on a thread of its own, and takes whatever has gathered as one batch.
 */
@Singleton
@Readiness
final class Sink implements HealthCheck {

    private static final Logger LOG = Logger.getLogger(Sink.class);
    private static final Duration LOOK_EVERY = Duration.ofSeconds(1);

    private final Settings settings;
    private final Topics topics;
    private final Pipeline pipeline;
    private final Heads heads;
    private final ReadTables tables;
    private final Counter stored;
    private final io.micrometer.core.instrument.Timer lag;
    private final Clock clock;
    private final Worker worker = new Worker("sink", this::run);
    private volatile boolean running;
    private Duration renewalPause = Duration.ZERO;

    Sink(Settings settings, Topics topics, Pipeline pipeline, ReadTables tables, MeterRegistry metrics, Clock clock) {
        this.settings = settings;
        this.topics = topics;
        this.pipeline = pipeline;
        this.heads = new Heads(tables);
        this.tables = tables;
        this.stored = metrics.counter("shelfwire.feed.events");
        this.lag = metrics.timer("shelfwire.feed.lag");
        this.clock = clock;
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
        return Stage.report("sink", settings.plays(Side.PROJECTIONS), running);
    }

    private void run() throws InterruptedException {
        String generation = pipeline.awaitGeneration();
        Map<String, Object> config = topics.consumer();
        config.put("group.id", topics.name("sink"));
        config.put("isolation.level", "read_committed");
        // A stored position that the topic does not have means that Kafka lost data. Guessing would hide that.
        config.put("auto.offset.reset", "none");
        config.put("allow.auto.create.topics", false);
        KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer());
        try {
            Map<Integer, Long> positions = new HashMap<>();
            consumer.subscribe(List.of(topics.feed()), new Resume(consumer, generation, positions));
            while (!Thread.currentThread().isInterrupted()) {
                ConsumerRecords<String, String> batch = consumer.poll(LOOK_EVERY);
                for (TopicPartition partition : batch.partitions()) {
                    store(generation, batch.records(partition), positions);
                }
                if (batch.isEmpty() && pipeline.hasLeft(generation)) {
                    return;
                }
            }
        } catch (Heads.Diverged | OffsetOutOfRangeException e) {
            // If the cause stays, each generation would add all history to the feed topic, as fast as it could.
            Thread.sleep(renewalPause.toMillis());
            renewalPause = Collections.min(List.of(renewalPause.multipliedBy(2).plusSeconds(5), Duration.ofHours(1)));
            pipeline.renew(generation, requireNonNull(e.getMessage()));
        } finally {
            running = false;
            Topics.leave(consumer);
        }
    }

    private void store(String generation, List<ConsumerRecord<String, String>> records, Map<Integer, Long> positions)
            throws InterruptedException {
        List<FeedEntry> entries = new ArrayList<>();
        List<FeedRecord> unreadable = new ArrayList<>();
        records.stream()
                .map(FeedRecord::new)
                .filter(record -> List.of(generation, "").contains(record.header(FeedRecord.GENERATION)))
                .forEach(record -> record.entry().ifPresentOrElse(entries::add, () -> unreadable.add(record)));
        if (!unreadable.isEmpty()) {
            tables.setAside(unreadable);
            LOG.errorf("%d records could not be read, and are in the table set_aside", unreadable.size());
        }
        List<FeedEntry> fresh = heads.fresh(entries);
        int partition = records.get(0).partition();
        long next = records.get(records.size() - 1).offset() + 1;
        tables.store(new ReadTables.Step(generation, partition, requireNonNull(positions.get(partition)), next), fresh);
        positions.put(partition, next);
        stored.increment(fresh.size());
        fresh.stream()
                .findFirst()
                .ifPresent(first -> lag.record(Duration.between(first.event().occurredAt(), clock.instant())));
    }

    private final class Resume implements ConsumerRebalanceListener {
        private final KafkaConsumer<?, ?> consumer;
        private final String generation;
        private final Map<Integer, Long> positions;

        Resume(KafkaConsumer<?, ?> consumer, String generation, Map<Integer, Long> positions) {
            this.generation = generation;
            this.consumer = consumer;
            this.positions = positions;
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            heads.forget();
            for (TopicPartition partition : partitions) {
                long position = tables.position(generation, partition.partition());
                positions.put(partition.partition(), position);
                if (position < 0) {
                    consumer.seekToBeginning(List.of(partition));
                } else {
                    consumer.seek(partition, position);
                }
            }
            running = true;
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            partitions.forEach(partition -> positions.remove(partition.partition()));
        }
    }
}
