package io.shelfwire.delivery;

import io.shelfwire.core.event.FeedEvent;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Delivers one track: it sends what the {@link Schedule} says, and saves what the schedule has done.
 *
 * <p>Every event is delivered at least once, or ends as exhausted. The saved position never passes an event that is
 * neither settled nor parked, so a lane that fails in any way is simply dropped and opened again from what was saved.
 * All of it runs on its engine's event loop.
 */
final class Lane {

    /** A crash repeats at most the deliveries of this long, and those behind one that was still in flight. */
    private static final Duration SAVE_POSITION = Duration.ofMillis(500);

    /** Dead subscribers park every event, and must not crowd the others out of the database. */
    private static final Duration SAVE_WHILE_FAILING = Duration.ofMillis(200);

    private static final Duration SAVE_SOON = Duration.ofMillis(10);
    private static final Duration SHORTEST_LOOK = Duration.ofMillis(50);

    /** Hears how a lane ends. */
    interface Watcher {
        void failed(Lane lane, Throwable failure);

        /** Its track has nothing more to send, ever. */
        void finished();
    }

    private final Depot depot;
    private final Track track;
    private final TrackStore store;
    private final Schedule schedule;
    private final Journal journal;
    private final Source source;
    private final Challenger challenger;
    private final Alarm sync;
    private final Watcher watcher;
    private final Set<Long> quietTimers = new HashSet<>();
    private Line line;
    private long savedPosition;
    private int requestsOpen;
    private boolean mayHaveParked = true;
    private boolean closed;

    Lane(Depot depot, Track track, Tracks.Claim claim, Line first, Watcher watcher) {
        this.depot = depot;
        this.track = track;
        this.store = claim.store();
        this.line = first;
        this.watcher = watcher;
        this.savedPosition = claim.position();
        this.schedule = new Schedule(claim.position(), new Holds(claim.held(), Holds.LIMIT), depot.budget);
        this.journal = new Journal(track, depot.pauses, claim.health(), claim.subscriberVersion());
        this.sync = new Alarm(depot.vertx, this::saveAndFetch, this::fail);
        this.source = first.dispatch() == null
                ? new LiveSource(depot, track, schedule, () -> line, this::pump, this::fail)
                : new DispatchSource(depot, track, first.dispatch(), schedule, this::pump, this::fail);
        this.challenger = new Challenger(depot, claim, () -> line, journal, this::pump, this::fail);
        takeUpSubscriber();
    }

    /** Takes up a changed subscriber. Requests that are open on the old connection get their time to finish. */
    void switchTo(Line changed) {
        Destination old = line.destination();
        depot.vertx.setTimer(depot.settings.timeout().toMillis(), fired -> old.close());
        line = changed;
        takeUpSubscriber();
    }

    void offer(FeedEvent event) {
        source.offer(event);
    }

    /** Starts as many requests as may be open, and sees to it that progress is saved. */
    void pump() {
        try {
            if (!closed) {
                sendWhatIsReady();
                source.refill();
                planSave();
            }
        } catch (RuntimeException e) {
            fail(e);
        }
    }

    /** Stops, and saves once more unless an earlier save has failed. */
    Uni<?> close() {
        closed = true;
        schedule.close();
        line.destination().close();
        Uni<Void> unusedSource = source.stop();
        Uni<Void> unusedChallenger = challenger.stop();
        return sync.stop().chain(() -> store.save(schedule.drain(), journal.drain(), depot.clock.instant()));
    }

    private void takeUpSubscriber() {
        quietTimers.clear();
        journal.subscriberIsAt(line.version());
        challenger.subscriberChanged();
        sync.within(Duration.ZERO);
    }

    private void fail(Throwable failure) {
        watcher.failed(this, failure);
    }

    private boolean maySend() {
        return line.isOpen() && journal.allowsSending() && quietTimers.isEmpty();
    }

    private void keepQuiet(Duration asked) {
        quietTimers.add(depot.vertx.setTimer(Math.max(1, asked.toMillis()), timer -> {
            quietTimers.remove(timer);
            sync.within(Duration.ZERO);
        }));
    }

    private void sendWhatIsReady() {
        while (maySend() && requestsOpen < depot.settings.concurrency()) {
            List<Delivery> batch = schedule.next(line.destination().batchSize());
            if (batch.isEmpty()) {
                return;
            }
            send(line, batch);
        }
    }

    private void planSave() {
        if (journal.isUrgent() || (isAtEnd() && !mayHaveParked)) {
            sync.within(SAVE_SOON);
        } else if (schedule.hasParkingToSave()) {
            sync.within(schedule.isFailing() ? SAVE_WHILE_FAILING : SAVE_SOON);
        } else if (schedule.position() > savedPosition || !journal.isEmpty()) {
            sync.within(SAVE_POSITION);
        }
    }

    private boolean isAtEnd() {
        return track.until() != null && schedule.position() >= track.until() && schedule.isIdle();
    }

    private void send(Line over, List<Delivery> batch) {
        Instant now = depot.clock.instant();
        List<Message> messages =
                batch.stream().map(delivery -> over.message(delivery, now)).toList();
        requestsOpen++;
        depot.attempt(over, messages)
                .invoke(outcomes -> {
                    requestsOpen--;
                    for (int i = 0; i < batch.size() && !closed; i++) {
                        settle(over, batch.get(i), messages.get(i), outcomes.get(i));
                    }
                    pump();
                })
                .subscribe()
                .with(done -> {}, this::fail);
    }

    private void settle(Line over, Delivery delivery, Message message, Outcome outcome) {
        Instant now = depot.clock.instant();
        int attempt = delivery.attempts() + 1;
        Optional<Duration> wait =
                outcome.delivered() || over.isTest() ? Optional.empty() : depot.waitAfter(attempt, outcome);
        if (outcome.gone() && track.isLive()) {
            // The subscriber is about to be paused, and a paused one loses nothing, even on an event's last attempt.
            wait = Optional.of(Duration.ZERO);
        }
        if (over.version() == line.version()) {
            outcome.quiet().ifPresent(this::keepQuiet);
        }
        if (wait.isPresent()) {
            // The subscriber has changed since this was sent, which is reason enough to try again at once.
            schedule.failed(delivery, over.version() == line.version() ? now.plus(wait.get()) : now);
        } else {
            schedule.settled(delivery);
        }
        boolean exhausted = !outcome.delivered() && wait.isEmpty() && !over.isTest();
        journal.note(message, attempt, outcome, exhausted, over.version(), now);
    }

    private Uni<?> saveAndFetch() {
        boolean atEnd = isAtEnd();
        Progress progress = schedule.drain();
        savedPosition = progress.position();
        mayHaveParked |= !progress.touched().isEmpty();
        return store.save(progress, journal.drain(), depot.clock.instant())
                .invoke(schedule::release)
                .call(() -> mayHaveParked && maySend() && schedule.parkedAllowance() > 0
                        ? store.due(progress.busy(), schedule.parkedAllowance(), depot.clock.instant())
                                .invoke(due -> resume(due, progress))
                        : Uni.createFrom().voidItem())
                .call(() -> line.isRevoked() || (atEnd && !mayHaveParked)
                        ? store.finish().invoke(watcher::finished)
                        : Uni.createFrom().voidItem())
                .invoke(this::pump);
    }

    private void resume(TrackStore.Due due, Progress saved) {
        if (due.lookAgainAt() == null && saved.busy().isEmpty()) {
            schedule.releaseAll();
        }
        schedule.resume(due.deliveries());
        mayHaveParked = due.lookAgainAt() != null;
        if (due.lookAgainAt() != null) {
            sync.within(Collections.max(
                    List.of(Duration.between(depot.clock.instant(), due.lookAgainAt()), SHORTEST_LOOK)));
        }
    }
}
