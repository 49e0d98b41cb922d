package io.shelfwire.command.path;

import io.quarkus.scheduler.Scheduled;
import io.shelfwire.core.OffDuty;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.ZoneOffset;

/** Deletes what the command path no longer needs. Any number of nodes may do so at once. */
@Singleton
final class Housekeeping {

    private static final String EXPIRED_KEYS = "delete from idempotency where expires_at <= $1";

    /** The sink deletes these as it goes, but can meet an event before its transaction is visible. */
    private static final String ARRIVED_EVENTS =
            "delete from pending_event p where exists (select from feed_event f where f.event_id = p.event_id)";

    private final Pool pool;
    private final Clock clock;

    Housekeeping(Pool pool, Clock clock) {
        this.pool = pool;
        this.clock = clock;
    }

    @Scheduled(
            every = "${shelfwire.sweep-interval}",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = OffDuty.class)
    Uni<Void> sweep() {
        return pool.preparedQuery(EXPIRED_KEYS)
                .execute(Tuple.of(clock.instant().atOffset(ZoneOffset.UTC)))
                .chain(() -> pool.query(ARRIVED_EVENTS).execute())
                .replaceWithVoid();
    }
}
