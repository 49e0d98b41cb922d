package io.shelfwire.command.relay;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.shelfwire.command.path.OwnContext;
import io.shelfwire.command.path.Reaction;
import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.event.FeedRecord;
import io.shelfwire.core.event.Pipeline;
import io.shelfwire.core.event.Stage;
import io.shelfwire.core.event.Topics;
import io.shelfwire.core.event.Worker;
import io.shelfwire.core.json.Json;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/**
 * Hands the feed's events to each {@link Reaction}, at least once. An org's reactions run one after another, and those of
 * different orgs side by side, so that a long one holds up no other tenant. The saved position never passes one that has
 * not committed: if one fails, the reading starts again from there.
 */
@Singleton
@Readiness
final class Reactions implements HealthCheck {

    private static final int MAX_UNFINISHED = 10_000;

    private static final Duration REPORT_EVERY = Duration.ofSeconds(5);

    private record Started(
            TopicPartition partition, long offset, Instant fedAt, String org, CompletableFuture<?> done) {}

    private final Settings settings;
    private final Topics topics;
    private final Pipeline pipeline;
    private final Reacted reacted;
    private final Vertx vertx;
    private final Clock clock;
    private final List<Reaction> reactions;
    private final Worker worker = new Worker("reactions", this::run);
    private volatile boolean running;

    Reactions(
            Settings settings,
            Topics topics,
            Pipeline pipeline,
            Reacted reacted,
            Vertx vertx,
            Clock clock,
            Instance<Reaction> reactions) {
        this.settings = settings;
        this.topics = topics;
        this.pipeline = pipeline;
        this.reacted = reacted;
        this.vertx = vertx;
        this.clock = clock;
        this.reactions = reactions.stream().toList();
    }

    void start(@Observes StartupEvent event) {
        if (settings.plays(Side.COMMAND)) {
            worker.start();
        }
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        worker.stop();
    }

    @Override
    public HealthCheckResponse call() {
        return Stage.report("reactions", settings.plays(Side.COMMAND), running);
    }

    private void run() throws InterruptedException, ExecutionException {
        String unused = pipeline.awaitGeneration();
        KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(config(), new StringDeserializer(), new StringDeserializer());
        List<Started> unfinished = new ArrayList<>();
        Map<TopicPartition, OffsetAndMetadata> read = new HashMap<>();
        Map<TopicPartition, Instant> lastFedAt = new HashMap<>();
        Instant reportAt = clock.instant();
        try {
            consumer.subscribe(List.of(topics.feed()));
            running = true;
            while (!Thread.currentThread().isInterrupted()) {
                for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofSeconds(1))) {
                    TopicPartition partition = new TopicPartition(record.topic(), record.partition());
                    react(record, partition, unfinished);
                    read.put(partition, new OffsetAndMetadata(record.offset() + 1));
                    lastFedAt.put(partition, Instant.ofEpochMilli(record.timestamp()));
                }
                read.keySet().retainAll(consumer.assignment());
                if (!read.isEmpty()) {
                    consumer.commitAsync(settled(read, unfinished), null);
                }
                if (clock.instant().isAfter(reportAt)) {
                    reacted.report(doneUntil(consumer, lastFedAt, unfinished));
                    reportAt = clock.instant().plus(REPORT_EVERY);
                }
            }
        } finally {
            running = false;
            Topics.leave(consumer);
        }
    }

    private void react(ConsumerRecord<String, String> record, TopicPartition partition, List<Started> unfinished)
            throws InterruptedException {
        FeedRecord fed = new FeedRecord(record);
        String type = fed.header(FeedRecord.ENTITY_TYPE);
        List<Reaction> following = reactions.stream()
                .filter(reaction ->
                        reaction.follows().stream().anyMatch(kind -> kind.noun().equals(type)))
                .toList();
        FeedEntry entry = following.isEmpty() ? null : fed.entry().orElse(null);
        if (entry == null) {
            return;
        }
        Event event = Json.load(entry.event().json(), Event.class);
        List<Supplier<Uni<Void>>> works = following.stream()
                .flatMap(reaction -> reaction.to(event).stream())
                .toList();
        if (works.isEmpty() || !reacted.isDue(entry, fed.header(FeedRecord.GENERATION))) {
            return;
        }
        CompletableFuture<?> done = unfinished.stream()
                .filter(started -> started.org().equals(record.key()))
                .<CompletableFuture<?>>map(Started::done)
                .reduce(CompletableFuture.completedFuture(null), (first, second) -> second);
        for (Supplier<Uni<Void>> work : works) {
            done = done.thenCompose(before -> OwnContext.run(vertx, work));
        }
        unfinished.add(new Started(
                partition,
                record.offset(),
                Instant.ofEpochMilli(record.timestamp()),
                record.key(),
                done.thenCompose(all -> reacted.note(entry))));
    }

    /** How far each partition is done with. It throws if a reaction has failed, and forgets what need not be saved again. */
    private static Map<TopicPartition, OffsetAndMetadata> settled(
            Map<TopicPartition, OffsetAndMetadata> read, List<Started> unfinished)
            throws InterruptedException, ExecutionException {
        Map<TopicPartition, OffsetAndMetadata> settled = new HashMap<>(read);
        int allowed = unfinished.size() - MAX_UNFINISHED;
        for (Iterator<Started> each = unfinished.iterator(); each.hasNext(); allowed--) {
            Started started = each.next();
            if (started.done().isDone() || allowed > 0) {
                started.done().get();
                each.remove();
            } else {
                settled.computeIfPresent(
                        started.partition(),
                        (partition, at) -> new OffsetAndMetadata(Math.min(at.offset(), started.offset())));
            }
        }
        if (unfinished.isEmpty()) {
            read.clear();
        }
        return settled;
    }

    /** A partition that is behind, and of which nothing has been read yet, is left as it was last reported. */
    private Map<Integer, Instant> doneUntil(
            KafkaConsumer<?, ?> consumer, Map<TopicPartition, Instant> lastFedAt, List<Started> unfinished) {
        Map<Integer, Instant> done = new TreeMap<>();
        for (TopicPartition partition : consumer.assignment()) {
            Instant read = consumer.currentLag(partition).orElse(1) == 0 ? clock.instant() : lastFedAt.get(partition);
            if (read != null) {
                done.put(
                        partition.partition(),
                        unfinished.stream()
                                .filter(started -> started.partition().equals(partition))
                                .map(Started::fedAt)
                                .findFirst()
                                .orElse(read));
            }
        }
        return done;
    }

    private Map<String, Object> config() {
        Map<String, Object> config = topics.consumer();
        config.put("group.id", topics.name("reactions"));
        config.put("isolation.level", "read_committed");
        config.put("auto.offset.reset", "earliest");
        config.put("enable.auto.commit", false);
        config.put("allow.auto.create.topics", false);
        // Few events matter here, so they are fetched twice a second rather than after each commit of the stream.
        config.put("fetch.min.bytes", 1 << 20);
        config.put("fetch.max.wait.ms", 500);
        return config;
    }
}
