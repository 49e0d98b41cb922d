package io.shelfwire.delivery;

import io.netty.channel.EventLoop;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.event.FeedRecord;
import io.shelfwire.core.event.Stage;
import io.shelfwire.core.http.Pause;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.subscriber.Subscriber;
import io.shelfwire.core.subscriber.Transport;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import io.vertx.core.Context;
import io.vertx.core.impl.VertxInternal;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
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
    private final Transport<S> transport;
    private final Context loop;
    private final Crew<S> crew;
    private volatile boolean running;

    protected DeliveryEngine(Depot depot, Transport<S> transport) {
        this.depot = depot;
        this.transport = transport;
        this.loop = ownLoop((VertxInternal) depot.vertx, transport.name());
        this.crew = new Crew<>(depot, transport, this::open);
    }

    /** The way to a subscriber. It is called on the event loop, again after each change to the subscriber. */
    protected abstract Destination open(S subscriber);

    /** Starts on the feed, if this process plays the transport's role. */
    protected final void consume(
            Multi<org.eclipse.microprofile.reactive.messaging.Message<ConsumerRecords<String, String>>> feed) {
        if (depot.platform.plays(transport.side())) {
            feed.onItem()
                    .transformToUniAndConcatenate(batch -> onLoop(() -> accept(batch.getPayload()))
                            .chain(() -> Uni.createFrom().completionStage(batch.ack())))
                    .subscribe()
                    .with(acknowledged -> {}, failure -> {
                        running = false;
                        LOG.errorf(
                                failure, "Delivery to %ss cannot go on, so the server is stopping", transport.name());
                        io.quarkus.runtime.Quarkus.asyncExit(1);
                    });
        }
    }

    @Override
    public final HealthCheckResponse call() {
        return Stage.report(Json.word(transport.side()), depot.platform.plays(transport.side()), running);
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
                        crew.take(partition.partition());
                        return persistently(() -> crew.openTracksIn(partition.partition()));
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

    private Uni<?> accept(ConsumerRecords<String, String> batch) {
        List<FeedRecord> records = StreamSupport.stream(batch.spliterator(), false)
                .map(FeedRecord::new)
                .toList();
        return records.stream().noneMatch(this::matters)
                ? Uni.createFrom().voidItem()
                : persistently(() -> depot.sink.stored(records).chain(stored -> accept(stored.iterator())));
    }

    private boolean matters(FeedRecord record) {
        String type = record.header(FeedRecord.ENTITY_TYPE);
        return type.equals(transport.name())
                || type.equals(transport.dispatches().noun())
                || !crew.of(record.orgGuid()).isEmpty();
    }

    /** Goes through the records in order, and waits only at one that changes or starts a track. */
    private Uni<?> accept(Iterator<FeedRecord> records) {
        Set<Keeper> offered = new HashSet<>();
        Optional<Supplier<Uni<?>>> change = Optional.empty();
        while (change.isEmpty() && records.hasNext()) {
            change = accept(records.next(), offered);
        }
        offered.forEach(Keeper::pump);
        return change.isEmpty()
                ? Uni.createFrom().voidItem()
                : persistently(change.get()).chain(() -> accept(records));
    }

    private Optional<Supplier<Uni<?>>> accept(FeedRecord record, Set<Keeper> offered) {
        FeedEntry entry = matters(record) ? record.entry().orElse(null) : null;
        if (entry == null) {
            return Optional.empty();
        }
        List<Keeper> keepers = crew.of(entry.orgGuid());
        String type = record.header(FeedRecord.ENTITY_TYPE);
        boolean aboutSubscriber = type.equals(transport.name());
        boolean aboutDispatch = type.equals(transport.dispatches().noun());
        keepers.forEach(keeper -> keeper.offer(entry.event()));
        offered.addAll(keepers);
        if (aboutDispatch
                && entry.event()
                        .service()
                        .equals(transport.dispatches().service().id())) {
            return Optional.of(() -> crew.dispatchRequested(entry, record.raw().partition()));
        }
        return aboutSubscriber
                ? Optional.of(() -> crew.subscriberChanged(entry, record.raw().partition()))
                : Optional.empty();
    }

    /** Blocks for a moment. A track that is not saved in time is taken up from its last saved position. */
    private void release(Predicate<Integer> leaving) {
        onLoop(() -> crew.release(leaving))
                .memoize()
                .indefinitely() // so that the time-out ends only the waiting, not the closing
                .ifNoItem()
                .after(RELEASE_PATIENCE)
                .recoverWithUni(Uni.createFrom().nullItem())
                .await()
                .indefinitely();
    }

    private Uni<Object> persistently(Supplier<Uni<?>> work) {
        return Uni.createFrom()
                .<Object>deferred(work)
                .onFailure()
                .call(failure -> {
                    LOG.warnf("Delivery to %ss is waiting for the database: %s", transport.name(), failure.toString());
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

    /** None of those that serve calls, which a burst of deliveries would hold up. */
    private static Context ownLoop(VertxInternal vertx, String name) {
        EventLoop own = vertx.transport()
                .eventLoopGroup(
                        io.vertx.core.spi.transport.Transport.IO_EVENT_LOOP_GROUP,
                        1,
                        new DefaultThreadFactory(name + "-delivery", true),
                        50)
                .next();
        return vertx.createEventLoopContext(own, null, Thread.currentThread().getContextClassLoader());
    }
}
