package io.shelfwire.delivery;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Pools;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.subscriber.Health;
import io.shelfwire.core.subscriber.Transport;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Creates, finds and claims tracks. */
@Singleton
final class Tracks {

    private static final String BEGIN = """
            insert into delivery_track (id, org_guid, subscriber_id, transport, partition, position, until)
            values ($1, $2, $3, $4, $5, $6, $7)
            on conflict (id) do update set partition = excluded.partition
            returning not finished
            """;

    private static final String IN_PARTITION = """
            select id, org_guid, subscriber_id, until from delivery_track
            where transport = $1 and partition = $2 and not finished
            """;

    private static final String CLAIM = """
            update delivery_track set owner = $2 where id = $1
            returning position, challenge_sent, health, subscriber_version
            """;

    private static final String HELD = "select distinct entity_id from delivery_parked where track_id = $1 limit $2";

    /** A track as it was last saved, and the only handle that can now write to it. */
    record Claim(
            TrackStore store,
            long position,
            Set<UUID> held,
            @Nullable String challengeSent,
            Health health,
            long subscriberVersion) {}

    private final Pool pool;

    Tracks(@ReactiveDataSource(Pools.DELIVERY) Pool pool) {
        this.pool = pool;
    }

    ReadOnlyLookup in(UUID orgGuid) {
        return new ReadOnlyLookup(pool, orgGuid);
    }

    /** Starts a track after this position, unless it has been started before. Gives whether it still has work to do. */
    Uni<Boolean> begin(Track track, Transport<?> transport, long position) {
        Tuple values = Tuple.of(
                track.id(), track.orgGuid(), track.subscriberId(), transport.name(), track.partition(), position);
        return pool.preparedQuery(BEGIN)
                .execute(values.addLong(track.until()))
                .map(rows -> rows.iterator().next().getBoolean(0));
    }

    Uni<List<Track>> inPartition(Transport<?> transport, int partition) {
        return pool.preparedQuery(IN_PARTITION)
                .execute(Tuple.of(transport.name(), partition))
                .map(rows -> rows.stream()
                        .map(row ->
                                new Track(row.getUUID(0), row.getUUID(1), row.getUUID(2), partition, row.getLong(3)))
                        .toList());
    }

    Uni<Claim> claim(Track track) {
        UUID owner = Ids.next();
        return pool.preparedQuery(CLAIM)
                .execute(Tuple.of(track.id(), owner))
                .map(rows -> rows.iterator().next())
                .chain(saved -> pool.preparedQuery(HELD)
                        .execute(Tuple.of(track.id(), Holds.LIMIT + 1))
                        .map(held -> new Claim(
                                new TrackStore(pool, track, owner),
                                saved.getLong(0),
                                held.stream().map(row -> row.getUUID(0)).collect(Collectors.toSet()),
                                saved.getString(1),
                                saved.getString(2) == null
                                        ? Health.UNTRIED
                                        : Json.load(saved.getString(2), Health.class),
                                saved.getLong(3))));
    }
}
