package io.shelfwire.files;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.quarkus.scheduler.Scheduled;
import io.shelfwire.core.OffDuty;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Pools;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Files as numbered chunks in PostgreSQL. One chunk of a file is in memory at a time, and no transaction stays open. */
@Singleton
final class Chunks {

    static final int CHUNK_BYTES = 256 << 10;

    /** Short of {@code infinity}, which marks a file that can no longer be replaced. */
    private static final OffsetDateTime UNTIL_DELETED = OffsetDateTime.parse("9999-01-01T00:00:00Z");

    private static final String DELETE = """
            with deleted as (delete from file where key = $1 returning content_id)
            delete from file_chunk where content_id in (select content_id from deleted)
            """;
    private static final String WRITE = "insert into file_chunk values ($1, $2, $3, $4)";
    private static final String READ = "select bytes from file_chunk where content_id = $1 and number = $2";
    private static final String FIND =
            "select content_id, content_type, size_bytes from file where key = $1 and keep_until > $2";

    private static final String KEEP = """
            update file set keep_until = 'infinity' where key = $1 and keep_until > $2
            returning content_id, content_type, size_bytes
            """;

    private static final String PUBLISH = """
            insert into file values ($1, $2, $3, $4, $5)
            on conflict (key) do update set content_id = excluded.content_id, content_type = excluded.content_type,
                size_bytes = excluded.size_bytes, keep_until = excluded.keep_until
            where file.keep_until <> 'infinity'
            """;

    /** Chunks of no file are left for a day, since they may be of an upload that is still going on. */
    private static final String SWEEP = """
            with expired as (delete from file where keep_until <= $1)
            delete from file_chunk c
            where written_at < $1 - interval '1 day' and not exists (select from file f where f.content_id = c.content_id)
            """;

    record Content(UUID id, String type, long sizeBytes) {}

    private final Pool writer;
    private final Pool reader;
    private final FileSettings settings;
    private final Clock clock;

    Chunks(
            @ReactiveDataSource(Pools.PIPELINE) Pool writer,
            @ReactiveDataSource(Pools.READER) Pool reader,
            FileSettings settings,
            Clock clock) {
        this.writer = writer;
        this.reader = reader;
        this.settings = settings;
        this.clock = clock;
    }

    static Multi<Buffer> of(byte[] content) {
        return Multi.createFrom()
                .range(0, content.length / CHUNK_BYTES + 1)
                .map(number -> number * CHUNK_BYTES)
                .map(from ->
                        Buffer.buffer(Arrays.copyOfRange(content, from, Math.min(content.length, from + CHUNK_BYTES))));
    }

    /** Asks for the next piece only when the last is stored. If the pieces fail, the file stays as it was. */
    Uni<Void> write(String key, String contentType, Multi<Buffer> pieces) {
        Draft draft = new Draft();
        return pieces.onItem()
                .transformToUniAndConcatenate(draft::append)
                .onItem()
                .ignoreAsUni()
                .chain(draft::flush)
                .chain(() -> writer.preparedQuery(PUBLISH)
                        .execute(Tuple.of(
                                key,
                                draft.id,
                                contentType,
                                draft.size,
                                key.startsWith(FileStore.LASTING)
                                        ? UNTIL_DELETED
                                        : OffsetDateTime.now(clock).plus(settings.retention()))))
                .invoke(published -> {
                    if (published.rowCount() == 0) {
                        throw new Refusal(Problem.INVALID_STATE, "The file is in use, and can no longer be replaced.");
                    }
                })
                .replaceWithVoid();
    }

    Uni<Optional<Content>> find(String key) {
        return content(reader, FIND, key);
    }

    Uni<Void> delete(String key) {
        return writer.preparedQuery(DELETE).execute(Tuple.of(key)).replaceWithVoid();
    }

    Uni<Optional<Content>> keep(String key) {
        return content(writer, KEEP, key);
    }

    private Uni<Optional<Content>> content(Pool pool, String query, String key) {
        return pool.preparedQuery(query)
                .execute(Tuple.of(key, OffsetDateTime.now(clock)))
                .map(rows -> rows.stream()
                        .findFirst()
                        .map(row -> new Content(row.getUUID(0), row.getString(1), row.getLong(2))));
    }

    /** Hands over the chunks in order, each once the last has been taken. */
    Uni<Void> read(Content content, Function<Buffer, Uni<?>> take) {
        AtomicInteger next = new AtomicInteger();
        AtomicLong left = new AtomicLong(content.sizeBytes());
        if (content.sizeBytes() == 0) {
            return Uni.createFrom().voidItem();
        }
        return Multi.createBy()
                .repeating()
                .uni(() -> reader.preparedQuery(READ)
                        .execute(Tuple.of(content.id(), next.getAndIncrement()))
                        .map(rows -> rows.iterator().next().getDelegate().getBuffer(0))
                        .call(take)
                        .map(chunk -> left.addAndGet(-chunk.length())))
                .whilst(remaining -> remaining > 0)
                .onItem()
                .ignoreAsUni();
    }

    @Scheduled(
            every = "${shelfwire.sweep-interval}",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = OffDuty.class)
    Uni<Void> sweep() {
        return writer.preparedQuery(SWEEP)
                .execute(Tuple.of(OffsetDateTime.now(clock)))
                .replaceWithVoid();
    }

    private final class Draft {
        private final UUID id = Ids.next();
        private Buffer gathered = Buffer.buffer();
        private int number;
        private long size;

        Uni<Void> append(Buffer piece) {
            gathered.appendBuffer(piece);
            size += piece.length();
            return gathered.length() < CHUNK_BYTES ? Uni.createFrom().voidItem() : flush();
        }

        Uni<Void> flush() {
            Buffer chunk = gathered;
            gathered = Buffer.buffer();
            return chunk.length() == 0
                    ? Uni.createFrom().voidItem()
                    : writer.preparedQuery(WRITE)
                            .execute(Tuple.of(id, number++, chunk, OffsetDateTime.now(clock)))
                            .replaceWithVoid();
        }
    }
}
