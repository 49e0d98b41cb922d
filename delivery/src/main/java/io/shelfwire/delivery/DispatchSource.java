package io.shelfwire.delivery;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.event.Feed;
import io.shelfwire.core.event.FeedEvent;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.subscriber.Dispatch;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Iterator;
import java.util.function.Consumer;

/** Reads what a replay or a test selects from the feed table, up to the track's end. */
final class DispatchSource implements Source {

    private static final Duration SINK_LAG = Duration.ofMillis(50);

    private final Schedule schedule;
    private final ReadOnlyLookup org;
    private final Where selected;
    private final long until;
    private final Runnable onProgress;
    private final Alarm reading;
    private Duration pause = Duration.ZERO;

    DispatchSource(
            Depot depot,
            Track track,
            Dispatch dispatch,
            Schedule schedule,
            Runnable onProgress,
            Consumer<Throwable> onFailure) {
        this.schedule = schedule;
        this.org = depot.tracks.in(track.orgGuid());
        this.selected = dispatch.where();
        this.until = requireNonNull(track.until());
        this.onProgress = onProgress;
        this.reading = new Alarm(depot.vertx, this::read, onFailure);
    }

    @Override
    public void offer(FeedEvent event) {
        // What it sends is already in the past.
    }

    @Override
    public void refill() {
        if (schedule.taken() < until && schedule.room() >= Schedule.MAX_EVENTS / 4) {
            reading.within(pause);
        }
    }

    @Override
    public Uni<Void> stop() {
        return reading.stop();
    }

    /** The head is read first, since only up to there does a missing event mean one that was not selected. */
    private Uni<?> read() {
        return Feed.head(org).map(head -> Math.min(head, until)).chain(end -> Feed.read(
                        org,
                        selected.and("sequence > ? and sequence <= ?", schedule.taken(), end),
                        Math.max(1, schedule.room()),
                        Math.max(1, schedule.allowance()))
                .invoke(slice -> {
                    Iterator<FeedEvent> events = slice.events().iterator();
                    while (events.hasNext() && schedule.room() > 0) {
                        schedule.take(events.next());
                    }
                    if (!slice.more() && !events.hasNext()) {
                        schedule.skipTo(end);
                    }
                    pause = end < until ? SINK_LAG : Duration.ZERO;
                    onProgress.run();
                }));
    }
}
