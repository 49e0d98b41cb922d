package io.shelfwire.command.ipm.bulk;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.shelfwire.command.ipm.bulk.sheet.RawRow;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.bulk.Note;
import io.shelfwire.core.json.Json;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.SqlClient;
import io.vertx.mutiny.sqlclient.Tuple;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/** One import's working tables. Whoever has the job's id has already found it in their org. */
record Staging(UUID jobId) {

    /** A row that is put off has this added to its number, which makes its place in the order. */
    static final long LATER = 1L << 40;

    private static final String ROWS = """
            select number, cells from bulk_row r
            where job_id = $1 and number > $2
              and not exists (select from bulk_rejection x where x.job_id = $1 and x.number = r.number % $4 offset 0)
            order by number limit $3
            """;
    private static final String CLEAR = """
            with cleared as (delete from bulk_row where job_id = $1), forgotten as (delete from bulk_note where job_id = $1)
            delete from bulk_rejection where job_id = $1
            """;
    private static final String KEEP_NOTES = """
            insert into bulk_note select $1, * from unnest($2::uuid[], $3::text[])
            on conflict (job_id, key) do update set note = excluded.note
            """;

    /** A line of the report. */
    record Rejection(long row, String column, String value, String message) {}

    void clear(SqlClient database) {
        database.preparedQuery(CLEAR).executeAndAwait(Tuple.of(jobId));
    }

    Uni<?> clear(Transaction tx) {
        return tx.working().update(CLEAR, jobId);
    }

    void add(SqlClient database, List<RawRow> rows) {
        Tuple values = Tuple.tuple()
                .addValue(jobId)
                .addValue(rows.stream().map(RawRow::number).toArray(Long[]::new))
                .addValue(rows.stream().map(Staging::store).toArray(String[]::new));
        database.preparedQuery("insert into bulk_row select $1, * from unnest($2::bigint[], $3::text[])")
                .executeAndAwait(values);
    }

    /** The next rows that have not been rejected, by their places. */
    Uni<SortedMap<Long, RawRow>> rowsAfter(Transaction tx, long place, long limit) {
        return tx.working()
                .select(ROWS, jobId, place, limit, LATER)
                .map(found -> new TreeMap<>(found.stream()
                        .collect(Collectors.toMap(
                                row -> (Long) row[0], row -> Json.load((String) row[1], RawRow.class)))));
    }

    Uni<?> putOff(Transaction tx, Collection<Long> numbers) {
        return numbers.isEmpty()
                ? Uni.createFrom().voidItem()
                : tx.working()
                        .update(
                                "update bulk_row set number = number + $3 where job_id = $1 and number = any($2)",
                                jobId,
                                numbers.toArray(Long[]::new),
                                LATER);
    }

    Uni<?> reject(Transaction tx, List<Rejection> rejections) {
        return rejections.isEmpty()
                ? Uni.createFrom().voidItem()
                : tx.working()
                        .update(
                                "insert into bulk_rejection select $1, * from unnest($2::bigint[], $3::text[])",
                                jobId,
                                rejections.stream().map(Rejection::row).toArray(Long[]::new),
                                rejections.stream().map(Staging::store).toArray(String[]::new));
    }

    List<Rejection> rejectionsAfter(SqlClient database, long number) {
        return database
                .preparedQuery(
                        "select rejection from bulk_rejection where job_id = $1 and number > $2 order by number limit 1000")
                .executeAndAwait(Tuple.of(jobId, number))
                .stream()
                .map(row -> Json.load(row.getString(0), Rejection.class))
                .toList();
    }

    Uni<Map<UUID, Note>> notes(Transaction tx, Collection<UUID> keys) {
        return tx.working()
                .select(
                        "select key, note from bulk_note where job_id = $1 and key = any($2)",
                        jobId,
                        keys.toArray(UUID[]::new))
                .map(found -> found.stream()
                        .collect(
                                Collectors.toMap(row -> (UUID) row[0], row -> Json.load((String) row[1], Note.class))));
    }

    Uni<?> keep(Transaction tx, Map<UUID, Note> notes) {
        return tx.working()
                .update(
                        KEEP_NOTES,
                        jobId,
                        notes.keySet().toArray(UUID[]::new),
                        notes.values().stream().map(Staging::store).toArray(String[]::new));
    }

    /** In ASCII, so that half a surrogate pair survives to be refused. */
    private static String store(Object value) {
        try {
            return Json.STORAGE
                    .writer()
                    .with(com.fasterxml.jackson.core.json.JsonWriteFeature.ESCAPE_NON_ASCII)
                    .writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
