package io.shelfwire.command.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.vertx.VertxContextSupport;
import io.shelfwire.command.path.Reaction;
import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.event.Stage;
import io.shelfwire.core.event.Topics;
import io.shelfwire.core.event.Worker;
import io.shelfwire.core.json.Json;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/**
 * Hands the feed's events to each {@link Reaction}, at least once. It runs on a thread of its own, and saves its position
 * only after the reactions have committed. One that fails is tried again, and nothing is skipped.
 */
@Singleton
@Readiness
final class Reactions implements HealthCheck {

    private final Settings settings;
    private final Topics topics;
    private final List<Reaction> reactions;
    private final Worker worker = new Worker("reactions", this::run);
    private volatile boolean running;

    Reactions(Settings settings, Topics topics, Instance<Reaction> reactions) {
        this.settings = settings;
        this.topics = topics;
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
        topics.create();
        Map<String, Object> config = topics.consumer();
        config.put("group.id", topics.name("reactions"));
        config.put("isolation.level", "read_committed");
        config.put("auto.offset.reset", "earliest");
        config.put("enable.auto.commit", false);
        // Few events matter here, so they are fetched twice a second rather than after each commit of the stream.
        config.put("fetch.min.bytes", 1 << 20);
        config.put("fetch.max.wait.ms", 500);
        KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        try {
            consumer.subscribe(List.of(topics.feed()));
            running = true;
            while (!Thread.currentThread().isInterrupted()) {
                ConsumerRecords<byte[], byte[]> batch = consumer.poll(Duration.ofSeconds(1));
                batch.forEach(this::react);
                if (!batch.isEmpty()) {
                    consumer.commitAsync();
                }
            }
        } finally {
            running = false;
            Topics.leave(consumer);
        }
    }

    private void react(ConsumerRecord<byte[], byte[]> record) {
        String type = new String(
                record.headers().lastHeader(FeedEntry.ENTITY_TYPE_HEADER).value(), UTF_8);
        for (Reaction reaction : reactions) {
            if (reaction.follows().stream().anyMatch(kind -> kind.noun().equals(type))) {
                FeedEntry entry = Json.load(new String(record.value(), UTF_8), FeedEntry.class);
                await(reaction, Json.load(entry.event().json(), Event.class));
            }
        }
    }

    private static void await(Reaction reaction, Event event) {
        try {
            VertxContextSupport.subscribeAndAwait(() -> reaction.to(event).replaceWithVoid());
        } catch (Throwable e) {
            throw new IllegalStateException("The reaction to event " + event.eventId() + " failed", e);
        }
    }
}
