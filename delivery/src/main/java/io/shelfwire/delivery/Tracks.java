package io.shelfwire.delivery;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Pools;
import io.shelfwire.core.store.ReadOnlyLookup;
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
            insert into delivery_track (id, org_guid, subscriber_id, transport, partition, position)
            values ($1, $2, $3, $4, $5, $6) on conflict do nothing
            """;

    private static final String IN_PARTITION =
            "select id, org_guid, subscriber_id from delivery_track where transport = $1 and partition = $2";

    private static final String CLAIM = """
            update delivery_track set owner = $2 where id = $1
            returning position, challenge_sent
            """;

    private static final String HELD =
            "select distinct entity_id from delivery_parked where track_id = $1 and not exhausted limit $2";

    /** A track as it was last saved, and the only handle that can now write to it. */
    record Claim(
            TrackStore store,
            long position,
            Set<UUID> held,
            @Nullable String challengeSent) {}

    private final Pool pool;

    Tracks(@ReactiveDataSource(Pools.PIPELINE) Pool pool) {
        this.pool = pool;
    }

    ReadOnlyLookup in(UUID orgGuid) {
        return new ReadOnlyLookup(pool, orgGuid);
    }

    /** Starts a track after this sequence, unless it has been started before. */
    Uni<?> begin(Track track, Kind<?> transport, long position) {
        return pool.preparedQuery(BEGIN)
                .execute(Tuple.of(
                        track.id(),
                        track.orgGuid(),
                        track.subscriberId(),
                        transport.noun(),
                        track.partition(),
                        position));
    }

    Uni<List<Track>> inPartition(Kind<?> transport, int partition) {
        return pool.preparedQuery(IN_PARTITION)
                .execute(Tuple.of(transport.noun(), partition))
                .map(rows -> rows.stream()
                        .map(row -> new Track(row.getUUID(0), row.getUUID(1), row.getUUID(2), partition))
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
                                saved.getString(1))));
    }
}
