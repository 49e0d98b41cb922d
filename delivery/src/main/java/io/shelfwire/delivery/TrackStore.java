package io.shelfwire.delivery;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.event.Feed;
import io.shelfwire.core.store.Columns;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.subscriber.Challenge;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.SqlConnection;
import io.vertx.mutiny.sqlclient.Tuple;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Saves one track's progress and fetches its parked events. Every save fails once another node has claimed the track. */
final class TrackStore {

    private static final int ENTITIES_PER_FETCH = 64;
    private static final int EVENTS_PER_FETCH = 256;

    private static final String ADVANCE = "update delivery_track set position = $3 where id = $1 and owner = $2";
    private static final String CHALLENGED = "update delivery_track set challenge_sent = $2 where id = $1";
    private static final String UNPARK = "delete from delivery_parked where track_id = $1 and sequence = any($2)";

    /** After a crash, an event may be parked again as waiting. That must not wipe the attempts that it has had. */
    private static final String PARK = """
            insert into delivery_parked (track_id, sequence, entity_id, attempts, due_at, exhausted)
            select $1, * from unnest($2::bigint[], $3::uuid[], $4::bigint[], $5::timestamptz[], $6::boolean[])
            on conflict (track_id, sequence) do update
            set attempts = excluded.attempts, due_at = excluded.due_at, exhausted = excluded.exhausted
            where excluded.attempts > 0
            """;

    /** Makes each entity's first row due if it was only waiting, and gives the entities that have no row left. */
    private static final String PROMOTE = """
            with first as (
                select entity, (select min(sequence) from delivery_parked
                                where track_id = $1 and entity_id = entity and not exhausted) as sequence
                from unnest($2::uuid[]) as entity
            ), promoted as (
                update delivery_parked set due_at = $3
                where track_id = $1 and sequence = any(array(select sequence from first)) and due_at is null
            )
            select entity from first where sequence is null
            """;

    private static final String SOONEST = """
            select entity_id, due_at from delivery_parked p
            where track_id = $1 and due_at is not null and entity_id <> all($2)
              and not exists (select from delivery_parked earlier
                              where earlier.track_id = $1 and earlier.entity_id = p.entity_id
                                and earlier.sequence < p.sequence and not earlier.exhausted)
            order by due_at limit $3
            """;

    private static final String CHAINS = """
            select sequence, attempts from unnest($2::uuid[]) as entity, lateral (
                select sequence, attempts from delivery_parked
                where track_id = $1 and entity_id = entity and not exhausted
                order by sequence limit $3) chain
            """;

    /** The parked events to send now, and when to look again; null if nothing else is parked. */
    record Due(List<Delivery> deliveries, @Nullable Instant lookAgainAt) {}

    private record Head(UUID entity, Instant dueAt) {}

    private final Pool pool;
    private final Track track;
    private final UUID owner;

    TrackStore(Pool pool, Track track, UUID owner) {
        this.pool = pool;
        this.track = track;
        this.owner = owner;
    }

    /** Gives those of the touched entities that have nothing parked any more. */
    Uni<Set<UUID>> save(Progress progress, Instant now) {
        if (progress.touched().isEmpty()) {
            return pool.withConnection(connection -> advance(connection, progress))
                    .replaceWith(Set.of());
        }
        return pool.withTransaction(connection -> advance(connection, progress)
                .chain(() -> park(connection, progress.parked()))
                .chain(() -> connection
                        .preparedQuery(UNPARK)
                        .execute(Tuple.of(track.id(), progress.unparked().toArray(Long[]::new))))
                .chain(() -> connection
                        .preparedQuery(PROMOTE)
                        .execute(Tuple.of(
                                track.id(), progress.touched().toArray(UUID[]::new), now.atOffset(ZoneOffset.UTC))))
                .map(clear -> clear.stream().map(row -> row.getUUID(0)).collect(Collectors.toSet())));
    }

    Uni<Due> due(Set<UUID> busy, int maxCharacters, Instant now) {
        return pool.preparedQuery(SOONEST)
                .execute(Tuple.of(track.id(), busy.toArray(UUID[]::new), ENTITIES_PER_FETCH))
                .map(rows -> rows.stream()
                        .map(row -> new Head(
                                row.getUUID(0), row.getOffsetDateTime(1).toInstant()))
                        .toList())
                .chain(heads -> {
                    Instant soonest = heads.isEmpty() ? null : heads.get(0).dueAt();
                    UUID[] due = heads.stream()
                            .filter(head -> !head.dueAt().isAfter(now))
                            .map(Head::entity)
                            .toArray(UUID[]::new);
                    return chains(due, maxCharacters).map(deliveries -> new Due(deliveries, soonest));
                });
    }

    Uni<?> challengeSent(Challenge challenge) {
        return pool.preparedQuery(CHALLENGED).execute(Tuple.of(track.id(), challenge.sealedToken()));
    }

    /** The feed gives the lowest sequences first, so what it leaves out is always the end of a chain. */
    private Uni<List<Delivery>> chains(UUID[] entities, int maxCharacters) {
        if (entities.length == 0) {
            return Uni.createFrom().item(List.of());
        }
        return pool.preparedQuery(CHAINS)
                .execute(Tuple.of(
                        track.id(), entities, Math.min(Schedule.MAX_CHAIN, EVENTS_PER_FETCH / entities.length)))
                .map(rows -> rows.stream().collect(Collectors.toMap(row -> row.getLong(0), row -> row.getInteger(1))))
                .chain(attempts -> Feed.read(
                                new ReadOnlyLookup(pool, track.orgGuid()),
                                Where.of("sequence = any(?)", (Object)
                                        attempts.keySet().toArray(Long[]::new)),
                                EVENTS_PER_FETCH,
                                maxCharacters)
                        .map(slice -> slice.events().stream()
                                .map(event -> new Delivery(event, requireNonNull(attempts.get(event.sequence())), true))
                                .toList()));
    }

    private Uni<?> advance(SqlConnection connection, Progress progress) {
        return connection
                .preparedQuery(ADVANCE)
                .execute(Tuple.of(track.id(), owner, progress.position()))
                .invoke(updated -> {
                    if (updated.rowCount() == 0) {
                        throw new IllegalStateException("Another node has claimed the track");
                    }
                });
    }

    private Uni<?> park(SqlConnection connection, List<Progress.Parking> parked) {
        return connection
                .preparedQuery(PARK)
                .execute(new Columns<>(parked)
                        .constant(track.id())
                        .longs(Progress.Parking::sequence)
                        .uuids(Progress.Parking::entity)
                        .longs(parking -> (long) parking.attempts())
                        .times(Progress.Parking::dueAt)
                        .booleans(Progress.Parking::exhausted)
                        .tuple());
    }
}
