package io.shelfwire.delivery;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.event.Feed;
import io.shelfwire.core.event.FeedEvent;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.subscriber.Subscriber;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Fills a schedule with the events that its subscriber wants, in order and with no gap.
 *
 * <p>A subscriber that keeps up is served straight from Kafka. One that is behind, paused or out of room lets those
 * records go by and reads the feed table instead, so it costs no memory and holds up no consumer.
 */
final class LiveSource implements Source {

    private static final Duration SINK_LAG = Duration.ofMillis(50);
    private static final Duration LONGEST_IDLE = Duration.ofSeconds(30);

    private final Schedule schedule;
    private final ReadOnlyLookup org;
    private final Supplier<Line> line;
    private final Runnable onProgress;
    private final Alarm catchUp;
    private Duration idle = SINK_LAG;

    /** The org's highest sequence, which is unknown until Kafka has brought one of its events. */
    private @Nullable Long head;

    LiveSource(
            Depot depot,
            Track track,
            Schedule schedule,
            Supplier<Line> line,
            Runnable onProgress,
            Consumer<Throwable> onFailure) {
        this.schedule = schedule;
        this.org = depot.tracks.in(track.orgGuid());
        this.line = line;
        this.onProgress = onProgress;
        this.catchUp = new Alarm(depot.vertx, this::readTable, onFailure);
        catchUp.within(Duration.ZERO);
    }

    @Override
    public void offer(FeedEvent event) {
        if (head == null) {
            idle = Duration.ZERO;
        }
        head = Math.max(requireNonNullElse(head, 0L), event.sequence());
        takeIfNext(event);
    }

    /** Reads on if events have gone by, once there is room for enough of them to be worth a query. */
    @Override
    public void refill() {
        if (room() >= Schedule.MAX_EVENTS / 4 && (head == null ? idle.isZero() : head > schedule.taken())) {
            catchUp.within(idle);
        }
    }

    @Override
    public Uni<Void> stop() {
        return catchUp.stop();
    }

    private int room() {
        return line.get().subscriber().status() == Subscriber.Status.ACTIVE ? schedule.room() : 0;
    }

    private Uni<?> readTable() {
        if (room() == 0) {
            idle = Duration.ZERO;
            return Uni.createFrom().voidItem();
        }
        return Feed.read(org, Where.of("sequence > ?", schedule.taken()), room(), Math.max(1, schedule.allowance()))
                .invoke(slice -> {
                    long before = schedule.taken();
                    slice.events().forEach(this::takeIfNext);
                    // The sink may be behind the Kafka offset at which this node began, so an empty read proves
                    // nothing.
                    Duration longest = head == null ? LONGEST_IDLE : SINK_LAG.multipliedBy(10);
                    idle = schedule.taken() == before
                            ? Collections.min(List.of(idle.multipliedBy(2).plus(SINK_LAG), longest))
                            : Duration.ZERO;
                    if (head == null && !idle.isZero()) {
                        catchUp.within(idle);
                    }
                    onProgress.run();
                });
    }

    /** It stops at a change to its own subscriber until the line has it, or later events would meet the old filters. */
    private void takeIfNext(FeedEvent event) {
        if (event.sequence() != schedule.taken() + 1
                || room() == 0
                || line.get().isOutdatedBy(event)) {
            return;
        }
        if (EventFilter.pass(line.get().subscriber().filters(), event)) {
            schedule.take(event);
        } else {
            schedule.skipTo(event.sequence());
        }
    }
}
