package io.shelfwire.command.ipm.bulk;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.shelfwire.command.ipm.bulk.sheet.Formulas;
import io.shelfwire.core.access.Costs;
import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Pools;
import io.shelfwire.core.store.Where;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Writes an export from one {@link Snapshot}, a page at a time. One that is interrupted starts again. */
@Singleton
public final class Exports {

    public enum Subject {
        CATALOG,
        STOCK,
        LEDGER,
        EVENTS
    }

    /** What an export holds. NDJSON has every field of a row, and CSV those of its columns. */
    interface Table {
        List<String> columns();

        void rows(Consumer<ObjectNode> out);
    }

    private final Pool reader;

    Exports(@ReactiveDataSource(Pools.READER) Pool reader) {
        this.reader = reader;
    }

    void work(Shift shift) throws IOException {
        BulkJob job = shift.job();
        boolean costs = shift.caller().seesCost();
        AtomicLong rows = new AtomicLong();
        try (Snapshot snapshot =
                new Snapshot(shift.connection(), reader, shift.caller().orgGuid())) {
            Optional<Long> sequence = snapshot.open();
            if (sequence.isPresent()) {
                Table table = table(job, snapshot, sequence.get());
                boolean csv = job.format() == BulkJob.Format.CSV;
                shift.store(
                        job.exportKey(),
                        csv ? "text/csv; charset=utf-8" : "application/x-ndjson",
                        text -> write(table, csv, costs, text, rows));
            }
            // With the feed behind, the job stays running, and other orgs have their turn first.
            shift.change(running -> sequence.isEmpty()
                    ? running
                    : running.withStatus(BulkJob.Status.COMPLETED)
                            .withSequence(sequence.get())
                            .withIncludesCosts(costs)
                            .withCounts(BulkJob.Counts.of(rows.get())));
        }
    }

    private static Table table(BulkJob job, Snapshot snapshot, long sequence) {
        Where here = Where.ANY.andIfGiven("logical_guid = ?", job.logicalGuid());
        Where history = here.and("sequence <= ?", sequence);
        return switch (Subject.valueOf(job.kind().toUpperCase(Locale.ROOT))) {
            case CATALOG -> new CatalogTable(snapshot);
            case STOCK -> new StockTables.Positions(snapshot, here);
            case LEDGER -> new StockTables.Ledger(snapshot, history);
            case EVENTS -> new EventTable(snapshot, history);
        };
    }

    private static void write(Table table, boolean asCsv, boolean costs, Writer text, AtomicLong rows)
            throws IOException {
        List<String> columns = table.columns().stream()
                .filter(column -> costs || !Costs.isCost(column))
                .toList();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            if (asCsv) {
                csv.writeRecord(columns);
            }
            table.rows(whole -> {
                JsonNode row = costs ? whole : Costs.hide(whole);
                rows.incrementAndGet();
                if (asCsv) {
                    csv.writeRecord(columns.stream()
                            .map(column ->
                                    cell(row.has(column) ? row.get(column) : row.at("/" + column.replace('.', '/'))))
                            .toList());
                } else {
                    line(text, row);
                }
            });
        }
    }

    private static String cell(JsonNode value) {
        if (value.isNumber()) {
            return value.decimalValue().toPlainString();
        }
        return value.isContainerNode() ? Json.show(value) : value.isNull() ? "" : Formulas.guard(value.asText());
    }

    private static void line(Writer text, JsonNode row) {
        try {
            text.append(Json.show(row)).append('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
