package io.shelfwire.core.access;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.shelfwire.core.store.Pools;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.usm.Session;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/**
 * Tells the command side that a sliding session is in use. A node that only reads cannot write the new expiry itself,
 * so the word goes through a PostgreSQL notification. One that is lost is sent again on a later call.
 */
@Singleton
public final class SessionTouches {

    public static final String CHANNEL = "session_touched";

    /** An expiry is moved once it is this fraction of the session's lifetime behind. */
    private static final int STEPS_PER_LIFETIME = 100;

    private final Pool pool;
    private final Clock clock;

    SessionTouches(@ReactiveDataSource(Pools.READER) Pool pool, Clock clock) {
        this.pool = pool;
        this.clock = clock;
    }

    /** Gives the expiry that the session now has, or is about to. */
    public Uni<Instant> slide(Stored<Session> session) {
        Duration step = Duration.ofSeconds(session.state().ttlSeconds()).dividedBy(STEPS_PER_LIFETIME);
        if (!session.state().ttlRefreshEnabled()
                || session.updatedAt().plus(step).isAfter(clock.instant())) {
            return Uni.createFrom().item(Session.expiry(session));
        }
        return pool.preparedQuery("select pg_notify($1, $2)::text")
                .execute(Tuple.of(CHANNEL, session.id().toString()))
                .replaceWith(clock.instant().plusSeconds(session.state().ttlSeconds()));
    }
}
