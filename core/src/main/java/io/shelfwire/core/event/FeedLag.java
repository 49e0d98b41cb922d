package io.shelfwire.core.event;

import io.shelfwire.core.access.Caller;
import io.shelfwire.core.http.Pause;
import io.shelfwire.core.store.Gatherer;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.LongFunction;

/**
 * Waits for committed commands to reach the feed table and the read tables.
 *
 * <p>It waits for every command that was pending when the wait began, not just the one with the highest position,
 * because concurrent commands need not commit in that order. Later ones are not waited for.
 */
@Singleton
public final class FeedLag {

    private static final Duration OWN_PATIENCE = Duration.ofSeconds(2);
    private static final Duration ORG_PATIENCE = Duration.ofSeconds(5);
    private static final long POLL_MILLIS = 20;

    private static final String LAST_PENDING = """
            select position from pending_event p
            where org_guid = $1 and position <= $2 %s
              and not exists (select from feed_event f where f.event_id = p.event_id offset 0)
            order by position desc limit 1
            """;

    private static final String OF_ACTOR = LAST_PENDING.formatted("and actor = $3");
    private static final String OF_ANYONE = LAST_PENDING.formatted("");

    private final Gatherer gatherer;

    FeedLag(Gatherer gatherer) {
        this.gatherer = gatherer;
    }

    /** Whether the caller's own commands arrived in time. */
    public Uni<Boolean> awaitOwn(Caller caller) {
        return await(
                OF_ACTOR,
                OWN_PATIENCE,
                upTo -> List.of(caller.orgGuid(), upTo, caller.context().actor()));
    }

    /** Whether all of the org's did. */
    public Uni<Boolean> awaitAll(UUID orgGuid) {
        return await(OF_ANYONE, ORG_PATIENCE, upTo -> List.of(orgGuid, upTo));
    }

    private Uni<Boolean> await(String query, Duration patience, LongFunction<List<Object>> values) {
        return await(query, values, Long.MAX_VALUE, System.nanoTime() + patience.toNanos());
    }

    private Uni<Boolean> await(String query, LongFunction<List<Object>> values, long upTo, long deadlineNanos) {
        return gatherer.row(query, values.apply(upTo)).chain(pending -> {
            if (pending.isEmpty() || System.nanoTime() - deadlineNanos > 0) {
                return Uni.createFrom().item(pending.isEmpty());
            }
            long last = pending.get().getLong(0);
            return Pause.of(POLL_MILLIS).chain(() -> await(query, values, last, deadlineNanos));
        });
    }
}
