package io.shelfwire.projections.sink;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.event.FeedRecord;
import io.shelfwire.core.store.Columns;
import io.shelfwire.core.store.Pools;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.SqlConnection;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;

/** The sink's SQL: one statement for each table, however many rows a batch has. Its methods block. */
@Singleton
final class ReadTables {

    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Pattern VIEW_NAME = Pattern.compile("view_[a-z_]+");

    private static final String POSITION = """
            insert into sink_position select $1, -1, generation from pipeline where generation = $2 for share
            on conflict (partition) do update set partition = excluded.partition
            returning next_offset
            """;
    private static final String ADVANCE =
            "update sink_position set next_offset = $3 where partition = $1 and next_offset = $2 and generation = $4";
    private static final String HEAD = "select coalesce(max(sequence), 0) from feed_event where org_guid = $1";
    private static final String HELD = """
            select count(*) from unnest($1::uuid[], $2::bigint[]) given (event_id, sequence)
            where sequence = (select f.sequence from feed_event f where f.event_id = given.event_id)
            """;

    private static final String LOGGED =
            "select count(*) from unnest($1::uuid[]) given (id) where exists (select from event_log where event_id = given.id offset 0)";
    private static final String EVENTS = """
            with arrived as (delete from pending_event where event_id = any($3))
            insert into feed_event
                (org_guid, sequence, event_id, entity_id, service, action, logical_guid, channel_code, occurred_at, payload)
            select * from unnest($1::uuid[], $2::bigint[], $3::uuid[], $4::uuid[], $5::text[], $6::text[], $7::uuid[],
                                 $8::text[], $9::timestamptz[], $10::text[])
            """;

    private static final String VIEW_ROWS = """
            insert into %s (org_guid, id, version, state, created_at, updated_at)
            select * from unnest($1::uuid[], $2::uuid[], $3::bigint[], $4::text[]::jsonb[], $5::timestamptz[], $6::timestamptz[])
            on conflict (id) do update set version = excluded.version, state = excluded.state, updated_at = excluded.updated_at
            """;

    private record OwnedRow(UUID orgGuid, FeedEntry.ViewRow row) {}

    private final Pool pool;

    ReadTables(@ReactiveDataSource(Pools.PIPELINE) Pool pool) {
        this.pool = pool;
    }

    /** A step from one offset of a partition to another. */
    record Step(String generation, int partition, long from, long to) {}

    /** Negative at a generation's start. It fails if the generation is over. */
    long position(String generation, int partition) {
        return number(POSITION, Tuple.of(partition, generation));
    }

    long head(UUID org) {
        return number(HEAD, Tuple.of(org));
    }

    /** Whether the feed table has each of these events under that number. */
    boolean hasAll(List<FeedEntry> entries) {
        Tuple numbered = new Columns<>(entries)
                .uuids(entry -> entry.event().eventId())
                .longs(entry -> entry.event().sequence())
                .tuple();
        return number(HELD, numbered) == entries.size();
    }

    boolean areLogged(List<FeedEntry> entries) {
        return number(
                        LOGGED,
                        new Columns<>(entries)
                                .uuids(entry -> entry.event().eventId())
                                .tuple())
                == entries.size();
    }

    void setAside(List<FeedRecord> unreadable) {
        pool.withConnection(connection -> SetAside.keep(connection, unreadable))
                .await()
                .atMost(PATIENCE);
    }

    /** Fails, and stores nothing, if another node has moved the position in the meantime. */
    void store(Step step, List<FeedEntry> entries) {
        pool.withTransaction(connection -> connection
                        .preparedQuery(ADVANCE)
                        .execute(Tuple.of(step.partition(), step.from(), step.to(), step.generation()))
                        .invoke(moved -> {
                            if (moved.rowCount() != 1) {
                                throw new IllegalStateException("Partition " + step.partition() + " has another sink");
                            }
                        })
                        .chain(() -> insertEvents(connection, entries))
                        .call(() -> apply(connection, entries)))
                .await()
                .atMost(PATIENCE);
    }

    /** Writes the entries' rows and counts. */
    static Uni<?> apply(SqlConnection connection, List<FeedEntry> entries) {
        Uni<?> writes = Tallies.add(connection, entries);
        for (Map.Entry<String, Map<UUID, OwnedRow>> table : latestRows(entries).entrySet()) {
            writes = writes.chain(
                    () -> upsert(connection, table.getKey(), table.getValue().values()));
        }
        return writes;
    }

    private long number(String query, Tuple values) {
        return pool.preparedQuery(query)
                .execute(values)
                .await()
                .atMost(PATIENCE)
                .iterator()
                .next()
                .getLong(0);
    }

    private static Uni<?> insertEvents(SqlConnection connection, List<FeedEntry> entries) {
        return connection
                .preparedQuery(EVENTS)
                .execute(new Columns<>(entries)
                        .uuids(FeedEntry::orgGuid)
                        .longs(entry -> entry.event().sequence())
                        .uuids(entry -> entry.event().eventId())
                        .uuids(entry -> entry.event().entityId())
                        .texts(entry -> entry.event().service())
                        .texts(entry -> entry.event().action())
                        .uuids(entry -> entry.event().logicalGuid())
                        .texts(entry -> entry.event().channelCode())
                        .times(entry -> entry.event().occurredAt())
                        .texts(entry -> entry.event().json())
                        .tuple());
    }

    private static Uni<?> upsert(SqlConnection connection, String table, Collection<OwnedRow> rows) {
        if (!VIEW_NAME.matcher(table).matches()) {
            throw new IllegalArgumentException("The feed names a table that is not a read table");
        }
        return connection
                .preparedQuery(VIEW_ROWS.formatted(table))
                .execute(new Columns<>(rows)
                        .uuids(OwnedRow::orgGuid)
                        .uuids(owned -> owned.row().id())
                        .longs(owned -> owned.row().version())
                        .texts(owned -> owned.row().state())
                        .times(owned -> owned.row().createdAt())
                        .times(owned -> owned.row().updatedAt())
                        .tuple());
    }

    /** A row that changes several times in a batch is written once. */
    private static Map<String, Map<UUID, OwnedRow>> latestRows(List<FeedEntry> entries) {
        Map<String, Map<UUID, OwnedRow>> tables = new TreeMap<>();
        for (FeedEntry entry : entries) {
            for (FeedEntry.ViewRow row : entry.rows()) {
                tables.computeIfAbsent(row.table(), table -> new LinkedHashMap<>())
                        .put(row.id(), new OwnedRow(entry.orgGuid(), row));
            }
        }
        return tables;
    }
}
