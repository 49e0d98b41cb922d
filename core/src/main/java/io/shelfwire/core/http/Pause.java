package io.shelfwire.core.http;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;

/** Waits without leaving the current Vert.x context, as Mutiny's own delays do. */
public final class Pause {

    private Pause() {}

    public static Uni<Long> of(long millis) {
        Vertx vertx = Vertx.currentContext().owner();
        return Uni.createFrom().emitter(done -> vertx.setTimer(millis, done::complete));
    }
}
