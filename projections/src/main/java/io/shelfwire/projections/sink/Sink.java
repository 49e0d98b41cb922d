package io.shelfwire.projections.sink;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.event.Stage;
import io.shelfwire.core.event.Topics;
import io.shelfwire.core.event.Worker;
import io.shelfwire.core.json.Json;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/**
 * Copies the feed topic into the feed table and the read tables, exactly once.
 *
 * <p>Its position in each partition is stored in the same transaction as the rows, and it resumes from there rather
 * than from Kafka's offsets. It runs on a thread of its own, and takes whatever has gathered as one batch.
 */
@Singleton
@Readiness
final class Sink implements HealthCheck {

    private final Settings settings;
    private final Topics topics;
    private final ReadTables tables;
    private final Counter stored;
    private final io.micrometer.core.instrument.Timer lag;
    private final Clock clock;
    private final Worker worker = new Worker("sink", this::run);
    private volatile boolean running;

    Sink(Settings settings, Topics topics, ReadTables tables, MeterRegistry metrics, Clock clock) {
        this.settings = settings;
        this.topics = topics;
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

    private void run() throws InterruptedException, ExecutionException {
        topics.create();
        Map<String, Object> config = topics.consumer();
        config.put("group.id", topics.name("sink"));
        config.put("isolation.level", "read_committed");
        // A stored position that the topic does not have means that Kafka lost data. Guessing would hide that.
        config.put("auto.offset.reset", "none");
        KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer());
        try {
            Map<Integer, Long> positions = new HashMap<>();
            consumer.subscribe(List.of(topics.feed()), new Resume(consumer, positions));
            while (!Thread.currentThread().isInterrupted()) {
                ConsumerRecords<String, String> batch = consumer.poll(Duration.ofSeconds(1));
                batch.partitions()
                        .forEach(partition -> store(partition.partition(), batch.records(partition), positions));
            }
        } finally {
            running = false;
            Topics.leave(consumer);
        }
    }

    private void store(int partition, List<ConsumerRecord<String, String>> records, Map<Integer, Long> positions) {
        List<FeedEntry> entries = records.stream()
                .map(record -> Json.load(record.value(), FeedEntry.class))
                .toList();
        long next = records.get(records.size() - 1).offset() + 1;
        tables.store(partition, requireNonNull(positions.get(partition)), next, entries);
        positions.put(partition, next);
        stored.increment(entries.size());
        lag.record(Duration.between(entries.get(0).event().occurredAt(), clock.instant()));
    }

    private final class Resume implements ConsumerRebalanceListener {
        private final KafkaConsumer<?, ?> consumer;
        private final Map<Integer, Long> positions;

        Resume(KafkaConsumer<?, ?> consumer, Map<Integer, Long> positions) {
            this.consumer = consumer;
            this.positions = positions;
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            for (TopicPartition partition : partitions) {
                long position = tables.position(partition.partition());
                positions.put(partition.partition(), position);
                consumer.seek(partition, position);
            }
            running = true;
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            partitions.forEach(partition -> positions.remove(partition.partition()));
        }
    }
}
