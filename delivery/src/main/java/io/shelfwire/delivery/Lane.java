package io.shelfwire.delivery;

import io.shelfwire.core.event.FeedEvent;
import io.shelfwire.core.subscriber.Subscriber;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Delivers one track: it sends what the {@link Schedule} says, and saves what the schedule has done.
 *
 * <p>Every event is delivered at least once, or ends as exhausted. The saved position never passes an event that is
 * neither delivered nor parked, so a lane that fails in any way is simply dropped and opened again from what was saved.
 * All of it runs on its engine's event loop.
 */
final class Lane {

    /** A crash repeats at most the deliveries of this long, and those behind one that was still in flight. */
    private static final Duration SAVE_POSITION = Duration.ofMillis(500);

    private static final Duration SAVE_PARKING = Duration.ofMillis(10);
    private static final Duration SHORTEST_LOOK = Duration.ofMillis(50);

    private final Depot depot;
    private final TrackStore store;
    private final Schedule schedule;
    private final Intake intake;
    private final Challenger challenger;
    private final Alarm sync;
    private final Consumer<Throwable> onFailure;
    private Line line;
    private long savedPosition;
    private int requestsOpen;
    private boolean mayHaveParked = true;
    private boolean closed;

    Lane(Depot depot, Track track, Tracks.Claim claim, Line line, BiConsumer<Lane, Throwable> failed) {
        this.depot = depot;
        this.store = claim.store();
        this.line = line;
        this.onFailure = failure -> failed.accept(this, failure);
        this.savedPosition = claim.position();
        this.schedule = new Schedule(claim.position(), new Holds(claim.held(), Holds.LIMIT), depot.budget);
        this.sync = new Alarm(depot.vertx, this::saveAndFetch, onFailure);
        this.intake = new Intake(depot, track, schedule, () -> this.line.subscriber(), this::pump, onFailure);
        this.challenger = new Challenger(depot, claim, () -> this.line, onFailure);
        challenger.subscriberChanged();
        sync.within(Duration.ZERO);
    }

    /** Takes up a changed subscriber. Requests that are open on the old connection get their time to finish. */
    void switchTo(Line changed) {
        Destination old = line.destination();
        depot.vertx.setTimer(depot.settings.timeout().toMillis(), fired -> old.close());
        line = changed;
        challenger.subscriberChanged();
        sync.within(Duration.ZERO);
    }

    void offer(FeedEvent event) {
        intake.offer(event);
    }

    /** Starts as many requests as may be open, and sees to it that progress is saved. */
    void pump() {
        try {
            if (!closed) {
                sendAndPlan();
            }
        } catch (RuntimeException e) {
            onFailure.accept(e);
        }
    }

    private void sendAndPlan() {
        while (isActive() && requestsOpen < depot.settings.concurrency()) {
            List<Delivery> batch = schedule.next(line.destination().batchSize());
            if (batch.isEmpty()) {
                break;
            }
            send(batch);
        }
        intake.catchUpIfBehind();
        if (schedule.hasParkingToSave()) {
            sync.within(SAVE_PARKING);
        } else if (schedule.position() > savedPosition) {
            sync.within(SAVE_POSITION);
        }
    }

    /** Stops, and saves once more unless an earlier save has failed. */
    Uni<?> close() {
        closed = true;
        schedule.close();
        line.destination().close();
        Uni<Void> unusedIntake = intake.stop();
        Uni<Void> unusedChallenger = challenger.stop();
        return sync.stop().chain(() -> store.save(schedule.drain(), depot.clock.instant()));
    }

    private boolean isActive() {
        return line.subscriber().status() == Subscriber.Status.ACTIVE;
    }

    private void send(List<Delivery> batch) {
        Instant now = depot.clock.instant();
        requestsOpen++;
        line.send(
                        depot,
                        batch.stream()
                                .map(delivery -> line.messages().of(delivery, now))
                                .toList())
                .invoke(outcomes -> {
                    requestsOpen--;
                    for (int i = 0; i < batch.size() && !closed; i++) {
                        settle(batch.get(i), outcomes.get(i));
                    }
                    pump();
                })
                .subscribe()
                .with(done -> {}, onFailure);
    }

    private void settle(Delivery delivery, Outcome outcome) {
        if (outcome.delivered()) {
            schedule.succeeded(delivery);
        } else {
            Optional<Duration> wait = depot.waitAfter(delivery.attempts() + 1, outcome);
            schedule.failed(delivery, wait.map(depot.clock.instant()::plus).orElse(null));
        }
    }

    private Uni<?> saveAndFetch() {
        Progress progress = schedule.drain();
        savedPosition = progress.position();
        mayHaveParked |= !progress.touched().isEmpty();
        return store.save(progress, depot.clock.instant())
                .invoke(schedule::release)
                .call(() -> mayHaveParked && isActive() && schedule.parkedAllowance() > 0
                        ? store.due(progress.busy(), schedule.parkedAllowance(), depot.clock.instant())
                                .invoke(due -> resume(due, progress))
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
