package io.shelfwire.command.ipm.bulk;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.shelfwire.command.ipm.bulk.sheet.Formulas;
import io.shelfwire.command.ipm.bulk.sheet.Limits;
import io.shelfwire.command.ipm.bulk.sheet.RawRow;
import io.shelfwire.command.ipm.bulk.sheet.Sheets;
import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.bulk.ImportKind;
import io.shelfwire.core.error.Refusal;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes an import a turn further: reads its file into rows, then validates or commits them a batch at a time. */
@Singleton
final class Imports {

    /** A batch's decisions are made on an event loop, which other tenants' calls are waiting for. */
    private static final int BATCH = 100;

    private static final int STAGED_AT_ONCE = 500;
    private static final Duration TURN = Duration.ofSeconds(2);

    private final Map<ImportKind, Importer<?>> importers;

    Imports(Instance<Importer<?>> importers) {
        this.importers = importers.stream().collect(Collectors.toMap(Importer::kind, Function.identity()));
    }

    void work(Shift shift) throws IOException {
        if (shift.job().reading() == null) {
            stage(shift);
        }
        for (long end = System.nanoTime() + TURN.toNanos(); System.nanoTime() - end < 0; ) {
            if (!advance(shift)) {
                finish(shift);
                return;
            }
        }
    }

    private static void stage(Shift shift) throws IOException {
        BulkJob job = shift.job();
        Staging staging = new Staging(job.id());
        // Counted beforehand, in case it is this file that ends the process.
        shift.change(locked -> locked.withSetbacks(locked.setbacks() + 1));
        staging.clear(shift.connection());
        try (Shift.Scratch scratch = Shift.Scratch.create()) {
            shift.files()
                    .fetch(BulkJob.uploadKey(job.id()), scratch.file(), Limits.FILE_BYTES)
                    .await()
                    .indefinitely();
            List<RawRow> waiting = new ArrayList<>();
            AtomicLong rows = new AtomicLong();
            BulkJob.Reading reading = Sheets.read(scratch.file(), job.importKind(), job.hints(), row -> {
                waiting.add(row);
                if (rows.incrementAndGet() % STAGED_AT_ONCE == 0) {
                    staging.add(shift.connection(), waiting);
                    waiting.clear();
                }
            });
            staging.add(shift.connection(), waiting);
            shift.change(locked -> locked.withReading(reading)
                    .withCounts(BulkJob.Counts.of(rows.get()))
                    .withLastRow(0)
                    .withSetbacks(0));
        }
    }

    /** A batch that is refused as a whole, as by a unique index, is done again a row at a time to find the row. */
    private boolean advance(Shift shift) {
        try {
            return batch(shift, batch -> batch.run(BATCH));
        } catch (Refusal whole) {
            boolean more = true;
            for (int row = 0; row < BATCH && more; row++) {
                try {
                    more = batch(shift, batch -> batch.run(1));
                } catch (Refusal single) {
                    more = batch(shift, batch -> batch.skip(single));
                }
            }
            return more;
        }
    }

    private boolean batch(Shift shift, Function<Batch<?>, Uni<Boolean>> work) {
        Importer<?> importer = requireNonNull(importers.get(shift.job().importKind()));
        return shift.withJob((tx, locked) -> work.apply(new Batch<>(tx, importer, locked)))
                .orElse(false);
    }

    private static void finish(Shift shift) throws IOException {
        Staging staging = new Staging(shift.job().id());
        shift.store(shift.job().reportKey(), "text/csv; charset=utf-8", text -> {
            try (CsvWriter csv = CsvWriter.builder().build(text)) {
                csv.writeRecord("row", "column", "value", "message");
                for (List<Staging.Rejection> some = staging.rejectionsAfter(shift.connection(), 0);
                        !some.isEmpty();
                        some = staging.rejectionsAfter(
                                shift.connection(), some.get(some.size() - 1).row())) {
                    some.forEach(one -> csv.writeRecord(
                            Stream.of("" + one.row(), one.column(), one.value().replace('\0', ' '), one.message())
                                    .map(Formulas::guard)
                                    .toList()));
                }
            }
        });
        boolean commits = shift.job().status() == BulkJob.Status.COMMITTING;
        Optional<?> unused = shift.withJob(
                (tx, locked) -> (commits ? staging.clear(tx) : Uni.createFrom().voidItem())
                        .map(cleared -> tx.updatePart(
                                locked,
                                locked.state()
                                        .withStatus(commits ? BulkJob.Status.COMPLETED : BulkJob.Status.VALIDATED)
                                        .withLastRow(0))));
    }
}
