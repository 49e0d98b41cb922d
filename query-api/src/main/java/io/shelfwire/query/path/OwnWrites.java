package io.shelfwire.query.path;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.http.Pause;
import io.shelfwire.core.store.Pools;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * Waits for a caller's earlier writes to reach the read tables.
 *
 * <p>It waits for every command that was pending when the query began, not just the one with the highest position,
 * because a caller's concurrent commands need not commit in that order. Later ones are not waited for.
 */
@Singleton
final class OwnWrites {

    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final long POLL_MILLIS = 20;

    private static final String LAST_PENDING = """
            select position from pending_event p
            where org_guid = $1 and actor = $2 and position <= $3
              and not exists (select from feed_event f where f.event_id = p.event_id offset 0)
            order by position desc limit 1
            """;

    private final Pool pool;

    OwnWrites(@ReactiveDataSource(Pools.READER) Pool pool) {
        this.pool = pool;
    }

    /** Whether they arrived in time. */
    Uni<Boolean> await(Caller caller) {
        return await(caller, Long.MAX_VALUE, System.nanoTime() + PATIENCE.toNanos());
    }

    private Uni<Boolean> await(Caller caller, long upTo, long deadlineNanos) {
        return pool.preparedQuery(LAST_PENDING)
                .execute(Tuple.of(caller.orgGuid(), caller.context().actor(), upTo))
                .chain(pending -> {
                    if (pending.size() == 0 || System.nanoTime() - deadlineNanos > 0) {
                        return Uni.createFrom().item(pending.size() == 0);
                    }
                    long last = pending.iterator().next().getLong(0);
                    return Pause.of(POLL_MILLIS).chain(() -> await(caller, last, deadlineNanos));
                });
    }
}
