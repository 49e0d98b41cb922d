package io.shelfwire.delivery;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.quarkus.scheduler.Scheduled;
import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.store.Columns;
import io.shelfwire.core.store.Pools;
import io.shelfwire.core.subscriber.Attempt;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.SqlConnection;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.util.List;

/** Writes the attempt log, and trims it. An exhausted delivery stays in it, however old, until a replay deals with it. */
@Singleton
final class AttemptLog {

    /** An event that has been settled again is no longer exhausted, unless the new attempt says so. */
    private static final String APPEND = """
            with dealt_with as (
                update delivery_attempt set exhausted = false
                where subscriber_id = $2 and exhausted and sequence = any($4)
            )
            insert into delivery_attempt (org_guid, subscriber_id, track_id, delivery_id, event_id, sequence, reason,
                attempt, delivered, exhausted, http_status, duration_ms, error, response, attempted_at)
            select $1, $2, $3, * from unnest($5::uuid[], $6::uuid[], $7::bigint[], $8::text[], $9::bigint[],
                $10::boolean[], $11::boolean[], $12::bigint[], $13::bigint[], $14::text[], $15::text[], $16::timestamptz[])
            """;

    private static final String TRIM = "delete from delivery_attempt where attempted_at < $1 and not exhausted";

    private final Pool pool;
    private final Settings platform;
    private final DeliverySettings settings;
    private final Clock clock;

    AttemptLog(
            @ReactiveDataSource(Pools.DELIVERY) Pool pool, Settings platform, DeliverySettings settings, Clock clock) {
        this.pool = pool;
        this.platform = platform;
        this.settings = settings;
        this.clock = clock;
    }

    static Uni<?> append(SqlConnection connection, Track track, List<Attempt> attempts) {
        if (attempts.isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        Long[] settled = attempts.stream()
                .filter(attempt -> attempt.delivered() || attempt.exhausted())
                .map(Attempt::sequence)
                .toArray(Long[]::new);
        return connection
                .preparedQuery(APPEND)
                .execute(new Columns<>(attempts)
                        .constant(track.orgGuid())
                        .constant(track.subscriberId())
                        .constant(track.id())
                        .constant(settled)
                        .uuids(Attempt::deliveryId)
                        .uuids(Attempt::eventId)
                        .longs(Attempt::sequence)
                        .texts(attempt -> attempt.deliveryReason().name())
                        .longs(Attempt::attempt)
                        .booleans(Attempt::delivered)
                        .booleans(Attempt::exhausted)
                        .longs(Attempt::httpStatus)
                        .longs(Attempt::durationMs)
                        .texts(Attempt::error)
                        .texts(Attempt::responseExcerpt)
                        .times(Attempt::attemptedAt)
                        .tuple());
    }

    @Scheduled(every = "${shelfwire.sweep-interval}", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    Uni<Void> trim() {
        if (!platform.plays(Side.WEBHOOKS) && !platform.plays(Side.QUEUES)) {
            return Uni.createFrom().voidItem();
        }
        return pool.preparedQuery(TRIM)
                .execute(Tuple.of(OffsetDateTime.now(clock).minus(settings.attemptRetention())))
                .replaceWithVoid();
    }
}
