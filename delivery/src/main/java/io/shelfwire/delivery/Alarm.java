package io.shelfwire.delivery;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a job on the current event loop, never twice at once, and no later than it was asked to. A request made while
 * the job runs is kept for afterwards.
 */
final class Alarm {

    private static final long NEVER = Long.MAX_VALUE;

    private final Vertx vertx;
    private final Supplier<Uni<?>> job;
    private final Consumer<Throwable> onFailure;
    private final long originNanos = System.nanoTime();
    private long dueAtMillis = NEVER;
    private long timer = -1;
    private @Nullable CompletableFuture<Void> running;
    private boolean stopped;

    Alarm(Vertx vertx, Supplier<Uni<?>> job, Consumer<Throwable> onFailure) {
        this.vertx = vertx;
        this.job = job;
        this.onFailure = onFailure;
    }

    void within(Duration delay) {
        long at = nowMillis() + delay.toMillis();
        if (at < dueAtMillis) {
            dueAtMillis = at;
            arm();
        }
    }

    /** Ends it for good, and completes once the job is not running. */
    Uni<Void> stop() {
        stopped = true;
        vertx.cancelTimer(timer);
        return running == null ? Uni.createFrom().voidItem() : Uni.createFrom().completionStage(running);
    }

    private void arm() {
        if (running == null && !stopped && dueAtMillis != NEVER) {
            vertx.cancelTimer(timer);
            timer = vertx.setTimer(Math.max(1, dueAtMillis - nowMillis()), fired -> run());
        }
    }

    private void run() {
        CompletableFuture<Void> finished = new CompletableFuture<>();
        running = finished;
        dueAtMillis = NEVER;
        Uni.createFrom()
                .voidItem()
                .chain(job::get)
                .subscribe()
                .with(
                        done -> {
                            running = null;
                            finished.complete(null);
                            arm();
                        },
                        failure -> {
                            finished.completeExceptionally(failure);
                            onFailure.accept(failure);
                        });
    }

    private long nowMillis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - originNanos);
    }
}
