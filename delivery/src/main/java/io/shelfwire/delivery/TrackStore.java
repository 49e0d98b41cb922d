package io.shelfwire.delivery;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.event.Feed;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Columns;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.subscriber.Attempt;
import io.shelfwire.core.subscriber.Challenge;
import io.shelfwire.core.subscriber.DeliveryReason;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.SqlConnection;
import io.vertx.mutiny.sqlclient.Tuple;
import java.time.Instant;
import java.time.OffsetDateTime;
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

    private static final String ADVANCE = """
            update delivery_track
            set position = $3, delivered = delivered + $4, exhausted = exhausted + $5,
                subscriber_version = $6, health = $7, pause_reason = $8
            where id = $1 and owner = $2
            """;

    private static final String FINISH = """
            with finished as (update delivery_track set finished = true where id = $1 and owner = $2 returning id)
            delete from delivery_parked where track_id in (select id from finished)
            """;

    /** The waits start over too, or a few edits during an outage would use up every attempt. */
    private static final String HURRY =
            "update delivery_parked set due_at = least(due_at, $2), attempts = 1 where track_id = $1 and attempts > 0";

    private static final String CHALLENGED = "update delivery_track set challenge_sent = $2 where id = $1";
    private static final String UNPARK = "delete from delivery_parked where track_id = $1 and sequence = any($2)";

    /** After a crash, an event may be parked again as waiting. That must not wipe the attempts that it has had. */
    private static final String PARK = """
            insert into delivery_parked (track_id, sequence, entity_id, attempts, due_at)
            select $1, * from unnest($2::bigint[], $3::uuid[], $4::bigint[], $5::timestamptz[])
            on conflict (track_id, sequence) do update
            set attempts = excluded.attempts, due_at = excluded.due_at
            where excluded.attempts > 0
            """;

    /** Makes each entity's first row due if it was only waiting, and gives the entities that have no row left. */
    private static final String PROMOTE = """
            with first as (
                select entity, (select min(sequence) from delivery_parked
                                where track_id = $1 and entity_id = entity) as sequence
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
                                and earlier.sequence < p.sequence)
            order by due_at limit $3
            """;

    private static final String CHAINS = """
            select sequence, attempts from unnest($2::uuid[]) as entity, lateral (
                select sequence, attempts from delivery_parked
                where track_id = $1 and entity_id = entity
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
    Uni<Set<UUID>> save(Progress progress, Journal.Page journal, Instant now) {
        OffsetDateTime at = now.atOffset(ZoneOffset.UTC);
        return pool.withTransaction(connection -> advance(connection, progress, journal)
                .chain(() -> AttemptLog.append(connection, track, journal.attempts()))
                .chain(() -> progress.touched().isEmpty()
                        ? Uni.createFrom().item(Set.<UUID>of())
                        : rearrange(connection, progress, at))
                .call(() -> journal.changed()
                        ? connection.preparedQuery(HURRY).execute(Tuple.of(track.id(), at))
                        : Uni.createFrom().voidItem()));
    }

    /** Ends the track for good, with whatever it still had parked. */
    Uni<?> finish() {
        return pool.preparedQuery(FINISH).execute(Tuple.of(track.id(), owner));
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

    private Uni<?> advance(SqlConnection connection, Progress progress, Journal.Page journal) {
        long delivered = journal.attempts().stream().filter(Attempt::delivered).count();
        long givenUp = journal.attempts().stream()
                .filter(attempt -> attempt.exhausted()
                        || (attempt.deliveryReason() == DeliveryReason.TEST && !attempt.delivered()))
                .count();
        return connection
                .preparedQuery(ADVANCE)
                .execute(Tuple.of(
                                track.id(), owner, progress.position(), delivered, givenUp, journal.subscriberVersion())
                        .addString(Json.store(journal.health()))
                        .addString(journal.pauseReason()))
                .invoke(updated -> {
                    if (updated.rowCount() == 0) {
                        throw new IllegalStateException("Another node has claimed the track");
                    }
                });
    }

    private Uni<Set<UUID>> rearrange(SqlConnection connection, Progress progress, OffsetDateTime now) {
        return park(connection, progress.parked())
                .chain(() -> connection
                        .preparedQuery(UNPARK)
                        .execute(Tuple.of(track.id(), progress.unparked().toArray(Long[]::new))))
                .chain(() -> connection
                        .preparedQuery(PROMOTE)
                        .execute(Tuple.of(track.id(), progress.touched().toArray(UUID[]::new), now)))
                .map(clear -> clear.stream().map(row -> row.getUUID(0)).collect(Collectors.toSet()));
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
                        .tuple());
    }
}
