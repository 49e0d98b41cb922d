package io.shelfwire.command.usm.session;

import io.quarkus.runtime.StartupEvent;
import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.access.SessionTouches;
import io.shelfwire.core.store.DatabaseUrl;
import io.shelfwire.core.store.Ids;
import io.vertx.core.Vertx;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.pubsub.PgSubscriber;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.ZoneOffset;
import org.jboss.logging.Logger;

/** Moves the expiry of the sessions that {@link SessionTouches} reports. That is no business change, so it has no event. */
@Singleton
final class SessionSlider {

    private static final Logger LOG = Logger.getLogger(SessionSlider.class);
    private static final long RECONNECT_MILLIS = 1000;

    private static final String SLIDE = """
            update usm_session set updated_at = $2
            where id = $1 and status = 'active' and updated_at < $2
            """;

    private final Pool pool;
    private final Clock clock;

    SessionSlider(Pool pool, Clock clock) {
        this.pool = pool;
        this.clock = clock;
    }

    void start(@Observes StartupEvent event, Settings settings, Vertx vertx) {
        if (settings.plays(Side.COMMAND)) {
            PgConnectOptions database = DatabaseUrl.of(settings.database().url())
                    .options()
                    .setUser(settings.database().user())
                    .setPassword(settings.database().password());
            PgSubscriber subscriber =
                    PgSubscriber.subscriber(vertx, database).reconnectPolicy(tries -> RECONNECT_MILLIS);
            subscriber.channel(SessionTouches.CHANNEL).handler(this::slide);
            subscriber.connect().toCompletionStage().toCompletableFuture().join();
        }
    }

    private void slide(String sessionId) {
        pool.preparedQuery(SLIDE)
                .execute(Tuple.of(Ids.parse(sessionId), clock.instant().atOffset(ZoneOffset.UTC)))
                .subscribe()
                .with(done -> {}, failure -> LOG.warnf("A session's expiry was not moved: %s", failure.toString()));
    }
}
