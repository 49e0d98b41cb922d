package io.shelfwire.delivery;

import io.shelfwire.core.event.FeedEvent;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps one track's lane open for as long as this node has the track, through any failure. */
final class Keeper implements Lane.Watcher {

    private static final Logger LOG = Logger.getLogger(Keeper.class);
    private static final Duration REOPEN_AFTER = Duration.ofSeconds(1);

    private final Depot depot;
    private final Track track;
    private final Supplier<Uni<Line>> connect;
    private final Consumer<Keeper> onFinished;
    private final Alarm opener;
    private @Nullable Lane lane;
    private @Nullable FeedEvent lastOffered;
    private boolean released;

    Keeper(Depot depot, Track track, Supplier<Uni<Line>> connect, Consumer<Keeper> onFinished) {
        this.onFinished = onFinished;
        this.depot = depot;
        this.track = track;
        this.connect = connect;
        this.opener = new Alarm(depot.vertx, () -> open().onFailure().recoverWithItem(this::tryLater), failure -> {});
        opener.within(Duration.ZERO);
    }

    Track track() {
        return track;
    }

    void offer(FeedEvent event) {
        lastOffered = event;
        if (lane != null) {
            lane.offer(event);
        }
    }

    void pump() {
        if (lane != null) {
            lane.pump();
        }
    }

    /** Completes once the lane goes by the subscriber's current state. */
    Uni<?> subscriberChanged() {
        Lane open = lane;
        if (open == null) {
            // An opening that is under way may have read the old state, so it is followed by another look.
            opener.within(Duration.ZERO);
            return Uni.createFrom().voidItem();
        }
        return connect.get().invoke(line -> {
            if (lane == open) {
                open.switchTo(line);
                offerAgain(open);
            } else {
                line.destination().close();
            }
        });
    }

    Uni<?> release() {
        released = true;
        return opener.stop().chain(this::closeLane);
    }

    @Override
    public void failed(Lane failed, Throwable failure) {
        if (failed == lane) {
            closeLane().subscribe().with(closed -> tryLater(failure));
        }
    }

    @Override
    public void finished() {
        onFinished.accept(this);
        release().subscribe().with(closed -> {});
    }

    private Uni<Void> open() {
        if (lane != null) {
            return subscriberChanged().replaceWithVoid();
        }
        return depot.tracks
                .claim(track)
                .chain(claim -> connect.get().invoke(line -> start(claim, line)))
                .replaceWithVoid();
    }

    private void start(Tracks.Claim claim, Line line) {
        if (released) {
            line.destination().close();
            return;
        }
        lane = new Lane(depot, track, claim, line, this);
        offerAgain(lane);
    }

    private void offerAgain(Lane open) {
        if (lastOffered != null) {
            open.offer(lastOffered);
        }
    }

    private Uni<Void> closeLane() {
        Lane open = lane;
        lane = null;
        return open == null
                ? Uni.createFrom().voidItem()
                : open.close().onFailure().recoverWithNull().replaceWithVoid();
    }

    private @Nullable Void tryLater(Throwable failure) {
        LOG.warnf("Delivery on track %s stopped and will start again: %s", track.id(), failure.toString());
        opener.within(REOPEN_AFTER);
        return null;
    }
}
