package io.shelfwire.command.relay;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.store.Columns;
import io.shelfwire.core.store.Pools;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Which events have been reacted to. It is kept in PostgreSQL, since each generation brings all of them again. */
@Singleton
final class Reacted {

    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final long POLL_MILLIS = 100;

    /** Null while the sink has yet to store the event. */
    private static final String IS_DUE = """
            select case when exists (select from feed_event where event_id = $1 and sequence = $2)
                            then not exists (select from reacted where org_guid = $3 and sequence >= $2)
                        when generation <> $4 then false end
            from pipeline
            """;

    private static final String NOTE = """
            insert into reacted values ($1, $2)
            on conflict (org_guid) do update set sequence = greatest(reacted.sequence, excluded.sequence)
            """;

    private static final String PROGRESS = """
            insert into reaction_position select * from unnest($1::bigint[], $2::timestamptz[])
            on conflict (partition) do update set done_until = excluded.done_until
            """;

    private final Pool pool;

    Reacted(@ReactiveDataSource(Pools.PIPELINE) Pool pool) {
        this.pool = pool;
    }

    /** It blocks until the feed table has the event, or its generation is over. */
    boolean isDue(FeedEntry entry, String generation) throws InterruptedException {
        Tuple values = Tuple.of(entry.event().eventId(), entry.event().sequence(), entry.orgGuid(), generation);
        for (; ; Thread.sleep(POLL_MILLIS)) {
            Boolean due = pool.preparedQuery(IS_DUE)
                    .execute(values)
                    .await()
                    .atMost(PATIENCE)
                    .iterator()
                    .next()
                    .getBoolean(0);
            if (due != null) {
                return due;
            }
        }
    }

    CompletableFuture<Void> note(FeedEntry entry) {
        return pool.preparedQuery(NOTE)
                .execute(Tuple.of(entry.orgGuid(), entry.event().sequence()))
                .replaceWithVoid()
                .subscribeAsCompletionStage();
    }

    /** Reports, for each partition, a time before which all its events have been reacted to. One that fails shows as lag. */
    void report(Map<Integer, Instant> doneUntil) {
        pool.preparedQuery(PROGRESS)
                .execute(new Columns<>(doneUntil.entrySet())
                        .longs(done -> (long) done.getKey())
                        .times(Map.Entry::getValue)
                        .tuple())
                .subscribe()
                .with(stored -> {}, failure -> {});
    }
}
