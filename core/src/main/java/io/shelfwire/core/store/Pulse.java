package io.shelfwire.core.store;

import io.quarkus.runtime.StartupEvent;
import io.shelfwire.core.Settings;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.ConnectException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jboss.logging.Logger;

/**
 * Notices a PostgreSQL that has stopped answering but refuses nothing, such as one whose machine has frozen or been cut off. It asks on
 * a connection of its own, so a wait for a pool or for a lock is not taken for that.
 */
@Singleton
public final class Pulse {
    private static final Logger LOG = Logger.getLogger(Pulse.class);
    private static final int BEAT_MILLIS = 500;

    /** Counted in beats rather than time, so that a pause of this process does not look like one of PostgreSQL. */
    private static final int MISSED_BEATS = 6;

    /** A connection that has been silent for this long is closed, since a new one may reach a standby that has taken over. */
    private static final int GIVE_UP_SECONDS = 5;

    private final Vertx vertx;
    private final PgConnectOptions options;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

    private boolean asking;
    private int missed;
    private volatile boolean silent;

    Pulse(Vertx vertx, Settings settings) {
        this.vertx = vertx;
        this.options = DatabaseUrl.of(settings.database().url())
                .options()
                .setUser(settings.database().readerUser())
                .setPassword(settings.database().readerPassword())
                .setConnectTimeout(GIVE_UP_SECONDS * 1000)
                .setIdleTimeout(GIVE_UP_SECONDS);
    }

    public boolean isSilent() {
        return silent;
    }

    public void whenSilent(Runnable listener) {
        listeners.add(listener);
    }

    void start(@Observes StartupEvent event) {
        Pool own = Pool.pool(vertx, options, new PoolOptions().setName("pulse").setMaxSize(1));
        vertx.setTimer(BEAT_MILLIS, fired -> beat(own));
    }

    /** Each sets the timer for the next, since a periodic one would make up for a pause by firing several times at once. */
    private void beat(Pool own) {
        if (!asking) {
            asking = true;
            missed = 0;
            Future<?> unused = own.query("select 1").execute().onComplete(answer -> {
                silent &= answer.failed() && !(missed < MISSED_BEATS && isRefusal(answer.cause()));
                asking = false;
            });
        } else if (++missed == MISSED_BEATS && !silent) {
            LOG.warn("PostgreSQL is not answering. Calls are refused until it does.");
            silent = true;
            listeners.forEach(Runnable::run);
        }
        vertx.setTimer(BEAT_MILLIS, fired -> beat(own));
    }

    /** A prompt refusal is an answer too: calls will get theirs as promptly. */
    private static boolean isRefusal(Throwable failure) {
        return failure instanceof PgException || failure instanceof ConnectException;
    }
}
