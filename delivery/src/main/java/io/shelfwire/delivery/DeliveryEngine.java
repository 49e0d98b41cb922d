package io.shelfwire.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shelfwire.core.Side;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.event.Stage;
import io.shelfwire.core.http.Pause;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.subscriber.Subscriber;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import io.vertx.core.Context;
import io.vertx.core.impl.VertxInternal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.jboss.logging.Logger;

/**
 * Delivers the feed to every subscriber of one kind. A transport extends it with the way to reach one.
 *
 * <p>Each event reaches each subscriber at least once, and not before its entity's previous event has succeeded or used
 * up its attempts. Kafka's partition assignment says which node serves an org. Kafka's offsets guard only the start of
 * new tracks: what has been delivered is each track's own position, so no subscriber waits for or repeats with another.
 * All state is confined to one event loop.
 */
public abstract class DeliveryEngine<S extends Subscriber> implements KafkaConsumerRebalanceListener, HealthCheck {

    private static final Logger LOG = Logger.getLogger(DeliveryEngine.class);
    private static final Duration RELEASE_PATIENCE = Duration.ofSeconds(3);
    private static final long RETRY_MILLIS = 500;

    private final Depot depot;
    private final Kind<S> kind;
    private final Side side;
    private final Context loop;
    private final Set<Integer> partitions = new HashSet<>();
    private final Map<UUID, Map<UUID, Keeper>> keepersByOrg = new HashMap<>();
    private volatile boolean running;

    protected DeliveryEngine(Depot depot, Kind<S> kind, Side side) {
        this.depot = depot;
        this.kind = kind;
        this.side = side;
        this.loop = ((VertxInternal) depot.vertx).createEventLoopContext();
    }

    /** The way to a subscriber. It is called on the event loop, again after each change to the subscriber. */
    protected abstract Destination open(S subscriber);

    /** Starts on the feed, if this process plays the transport's role. */
    protected final void consume(
            Multi<org.eclipse.microprofile.reactive.messaging.Message<ConsumerRecords<String, String>>> feed) {
        if (depot.platform.plays(side)) {
            feed.onItem()
                    .transformToUniAndConcatenate(
                            batch -> onLoop(() -> accept(batch.getPayload().iterator()))
                                    .chain(() -> Uni.createFrom().completionStage(batch.ack())))
                    .subscribe()
                    .with(acknowledged -> {}, failure -> {
                        running = false;
                        LOG.errorf(failure, "Delivery to %ss cannot go on, so the server is stopping", kind.noun());
                        io.quarkus.runtime.Quarkus.asyncExit(1);
                    });
        }
    }

    @Override
    public final HealthCheckResponse call() {
        return Stage.report(Json.word(side), depot.platform.plays(side), running);
    }

    /** Saves every track's position, so that a restart repeats as little as possible. */
    protected final void stop() {
        release(partition -> true);
    }

    @Override
    public final void onPartitionsAssigned(
            org.apache.kafka.clients.consumer.Consumer<?, ?> consumer, Collection<TopicPartition> assigned) {
        running = true;
        for (TopicPartition partition : assigned) {
            onLoop(() -> {
                        partitions.add(partition.partition());
                        return persistently(() -> depot.tracks.inPartition(kind, partition.partition()))
                                .invoke(tracks -> tracks.forEach(this::keep));
                    })
                    .subscribe()
                    .with(kept -> {});
        }
    }

    @Override
    public final void onPartitionsRevoked(
            org.apache.kafka.clients.consumer.Consumer<?, ?> consumer, Collection<TopicPartition> revoked) {
        release(revoked.stream().map(TopicPartition::partition).collect(Collectors.toSet())::contains);
    }

    /** Goes through the records in order, and waits only at a change to a subscriber. */
    private Uni<?> accept(Iterator<ConsumerRecord<String, String>> records) {
        Set<Keeper> offered = new HashSet<>();
        Uni<?> rest = Uni.createFrom().voidItem();
        while (records.hasNext()) {
            ConsumerRecord<String, String> record = records.next();
            Collection<Keeper> keepers = keepersByOrg
                    .getOrDefault(UUID.fromString(record.key()), Map.of())
                    .values();
            boolean aboutSubscriber = Arrays.equals(
                    record.headers().lastHeader(FeedEntry.ENTITY_TYPE_HEADER).value(),
                    kind.noun().getBytes(UTF_8));
            if (aboutSubscriber || !keepers.isEmpty()) {
                FeedEntry entry = Json.load(record.value(), FeedEntry.class);
                keepers.forEach(keeper -> keeper.offer(entry.event()));
                offered.addAll(keepers);
                if (aboutSubscriber) {
                    rest = persistently(() -> subscriberChanged(entry, record.partition()))
                            .chain(() -> accept(records));
                    break;
                }
            }
        }
        offered.forEach(Keeper::pump);
        return rest;
    }

    /** A subscriber's first event starts its track, so it gets exactly the events committed after its creation. */
    private Uni<?> subscriberChanged(FeedEntry entry, int partition) {
        UUID id = entry.event().entityId();
        long version = Json.load(entry.event().json(), Event.class).entity().version();
        Track track = new Track(id, entry.orgGuid(), id, partition);
        // The relay can read a commit a moment before other sessions see it.
        return depot.tracks
                .in(entry.orgGuid())
                .find(kind, Where.id(id).and("version >= ?", version))
                .map(Optional::orElseThrow)
                .chain(() -> depot.tracks.begin(track, kind, entry.event().sequence()))
                .chain(() -> {
                    Keeper known =
                            keepersByOrg.getOrDefault(track.orgGuid(), Map.of()).get(id);
                    keep(track).ifPresent(keeper -> keeper.offer(entry.event()));
                    return known == null ? Uni.createFrom().voidItem() : known.subscriberChanged();
                });
    }

    private Optional<Keeper> keep(Track track) {
        if (!partitions.contains(track.partition())) {
            return Optional.empty();
        }
        return Optional.of(keepersByOrg
                .computeIfAbsent(track.orgGuid(), org -> new HashMap<>())
                .computeIfAbsent(track.id(), id -> new Keeper(depot, track, () -> connect(track))));
    }

    private Uni<Line> connect(Track track) {
        return depot.tracks
                .in(track.orgGuid())
                .get(kind, track.subscriberId(), "subscriber")
                .map(subscriber ->
                        new Line(new Messages(kind, subscriber.state(), track.id()), open(subscriber.state())));
    }

    /** Blocks for a moment. A track that is not saved in time is taken up from its last saved position. */
    private void release(Predicate<Integer> leaving) {
        onLoop(() -> {
                    partitions.removeIf(leaving);
                    List<Uni<?>> closing =
                            new ArrayList<>(List.of(Uni.createFrom().voidItem()));
                    for (Map<UUID, Keeper> keepers : keepersByOrg.values()) {
                        keepers.values()
                                .removeIf(keeper ->
                                        leaving.test(keeper.track().partition()) && closing.add(keeper.release()));
                    }
                    keepersByOrg.values().removeIf(Map::isEmpty);
                    return Uni.combine().all().unis(closing).discardItems();
                })
                .memoize()
                .indefinitely() // so that the time-out ends only the waiting, not the closing
                .ifNoItem()
                .after(RELEASE_PATIENCE)
                .recoverWithUni(Uni.createFrom().nullItem())
                .await()
                .indefinitely();
    }

    private <T> Uni<T> persistently(Supplier<Uni<? extends T>> work) {
        return Uni.createFrom()
                .<T>deferred(work)
                .onFailure()
                .call(failure -> {
                    LOG.warnf("Delivery to %ss is waiting for the database: %s", kind.noun(), failure.toString());
                    return Pause.of(RETRY_MILLIS);
                })
                .onFailure()
                .retry()
                .indefinitely();
    }

    private Uni<Object> onLoop(Supplier<Uni<?>> work) {
        return Uni.createFrom()
                .<Object>deferred(work)
                .runSubscriptionOn(task -> loop.runOnContext(ignored -> task.run()));
    }
}
