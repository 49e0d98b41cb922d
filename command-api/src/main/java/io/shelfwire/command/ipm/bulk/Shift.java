package io.shelfwire.command.ipm.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shelfwire.command.path.Cause;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.SqlConnection;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * A worker's turn at one job, on the worker's own thread, which may block.
 *
 * @param connection the worker's own, outside any command
 * @param caller the job's submitter, as they stand now
 */
record Shift(BulkJob job, Caller caller, SqlConnection connection, Commands commands, FileStore files) {

    interface Content {
        void writeTo(java.io.Writer text) throws IOException;
    }

    /** Runs a command on the locked job, unless the job has left the status that this turn began in. */
    <T> Optional<T> withJob(BiFunction<Transaction, Stored<BulkJob>, Uni<T>> work) {
        return commands.runInBackground(caller, new Cause(job.reason(), job.sourceRefs(), null), tx -> tx.lock(
                                BulkJob.KIND, job.id(), "job_id")
                        .chain(locked -> locked.state().status() == job.status()
                                ? work.apply(tx, locked)
                                : Uni.createFrom().<T>nullItem()))
                .await()
                .asOptional()
                .indefinitely();
    }

    void change(UnaryOperator<BulkJob> change) {
        Optional<Stored<BulkJob>> unused =
                withJob((tx, locked) -> Uni.createFrom().item(tx.updatePart(locked, change.apply(locked.state()))));
    }

    /** Writes a file by way of the local disk, so that its size costs no memory. */
    void store(String key, String contentType, Content content) throws IOException {
        try (Scratch scratch = Scratch.create()) {
            // Unlike the writers of Files, this one does not fail on half a surrogate pair.
            try (java.io.Writer text =
                    new BufferedWriter(new java.io.OutputStreamWriter(Files.newOutputStream(scratch.file()), UTF_8))) {
                content.writeTo(text);
            }
            files.put(key, contentType, scratch.file()).await().indefinitely();
        }
    }

    /** A temporary file. */
    record Scratch(Path file) implements AutoCloseable {

        static Scratch create() throws IOException {
            return new Scratch(Files.createTempFile("shelfwire-bulk", ""));
        }

        @Override
        public void close() throws IOException {
            Files.deleteIfExists(file);
        }
    }
}
