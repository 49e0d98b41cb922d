package io.shelfwire.cli.task;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.shelfwire.cli.Failure;
import io.shelfwire.cli.output.Progress;
import io.shelfwire.cli.output.Table;
import io.shelfwire.cli.output.Terminal;
import io.shelfwire.cli.remote.Connection;
import io.shelfwire.cli.remote.Target;
import io.shelfwire.cli.remote.Targeted;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Imports a CSV, TSV, NDJSON or xlsx file. Its valid rows are applied, and the others are listed.",
        exitCodeListHeading = "Exit status:%n",
        exitCodeList = {"0:Every row was valid.", "1:The import failed.", "3:Some rows were rejected."})
public final class Import extends Targeted {

    private static final int ROWS_REJECTED = 3;
    private static final int SHOWN = 20;
    private static final long MAX_BYTES = 128L << 20;

    enum Kind {
        catalog,
        stock,
        sales
    }

    enum Mark {
        point,
        comma
    }

    @Parameters(index = "0", paramLabel = "KIND", description = "${COMPLETION-CANDIDATES}")
    private Kind kind = Kind.catalog;

    @Parameters(index = "1", paramLabel = "FILE")
    private Path file = Path.of("");

    @Option(
            names = "--map",
            paramLabel = "OURS=THEIRS",
            description = "Takes one of our columns from the file's column of that header. With none, leaves it out.")
    private Map<String, String> mapping = new LinkedHashMap<>();

    @Option(names = "--dry-run", description = "Only validates.")
    private boolean dryRun;

    @Option(names = "--report", paramLabel = "FILE", description = "Saves every rejected row there, as CSV.")
    private @Nullable Path report;

    @Option(names = "--encoding", description = "For a file that is in neither Unicode nor Windows-1252.")
    private @Nullable String encoding;

    @Option(names = "--decimal-mark", description = "For a file that does not show it: ${COMPLETION-CANDIDATES}.")
    private @Nullable Mark decimalMark;

    @Option(names = "--sheet", description = "For a workbook in which several sheets have the columns.")
    private @Nullable String sheet;

    @Option(names = "--reason", description = "What the events say. Default: the file's name.")
    private @Nullable String reason;

    @Override
    public Integer call() throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file) || Files.size(file) > MAX_BYTES) {
            throw new Failure(file
                    + (Files.isRegularFile(file) && Files.isReadable(file)
                            ? " is larger than " + (MAX_BYTES >> 20) + " MiB. Split it."
                            : " is not a file that can be read."));
        }
        Job job = upload(target().inOrg());
        try (Progress progress = new Progress("Validating")) {
            job = job.then("import/continue")
                    .await(now -> progress.show(now.count("valid") + now.count("rejected"), now.count("rows")));
        }
        describe(job.field("reading"));
        if (!dryRun) {
            try (Progress progress = new Progress("Applying")) {
                job = job.then("import/commit")
                        .await(now -> progress.show(now.count("applied") + now.count("unchanged"), now.count("valid")));
            }
        }
        listRejected(job);
        long changed = job.count(dryRun ? "would_apply" : "applied");
        System.out.printf(
                Locale.ROOT,
                "%,d rows: %,d %s, %,d unchanged, %,d rejected.%n",
                job.count("rows"),
                changed,
                dryRun ? "to apply" : "applied",
                job.count("valid") - changed,
                job.count("rejected"));
        System.out.print(dryRun ? "Nothing was changed, since this was a dry run.\n" : "");
        return job.count("rejected") == 0 ? 0 : ROWS_REJECTED;
    }

    private Job upload(Connection connection) throws IOException {
        JsonNode created = connection.post(
                "/ipm/bulk/import/create",
                "kind",
                kind,
                "mapping",
                mapping,
                "encoding",
                encoding,
                "decimal_mark",
                decimalMark,
                "sheet",
                sheet,
                "logical_guid",
                target().get(Target.Setting.LOGICAL_GUID).orElse(null),
                "reason",
                requireNonNullElse(reason, "import of " + file.getFileName()));
        long size = Files.size(file);
        try (Progress progress = new Progress("Uploading")) {
            Connection.upload(created.path("upload_url").asText(), file, sent -> progress.show(sent, size));
        }
        return new Job(connection, created);
    }

    /** So that a column which was taken for another, or not taken, is seen. */
    private static void describe(JsonNode reading) {
        String columns = reading.path("columns")
                .propertyStream()
                .map(column -> column.getKey()
                        + (column.getKey().equalsIgnoreCase(column.getValue().asText())
                                ? ""
                                : " from \"" + column.getValue().asText() + "\""))
                .collect(Collectors.joining(", "));
        String ignored = reading.path("ignored_headers")
                .valueStream()
                .map(header -> "\"" + header.asText() + "\"")
                .collect(Collectors.joining(", "));
        System.err.println(Terminal.safe("Read as "
                + (reading.path("format").asText() + " "
                                + reading.path("encoding").asText())
                        .strip() + ": " + columns + "." + (ignored.isEmpty() ? "" : " Ignored " + ignored + ".")));
    }

    private void listRejected(Job job) throws IOException {
        String link = job.shown().path("report_url").asText();
        if (report != null) {
            try (InputStream lines = Connection.download(link).getInputStream()) {
                Files.write(report, lines.readAllBytes());
            }
        }
        if (job.count("rejected") > 0) {
            try (CsvReader<CsvRecord> lines =
                    CsvReader.builder().ofCsvRecord(Connection.download(link).getInputStream())) {
                System.out.print(Table.layOut(
                        lines.stream()
                                .limit(SHOWN + 1L)
                                .map(CsvRecord::getFields)
                                .toList(),
                        200));
            }
        }
        if (job.count("rejected") > SHOWN) {
            System.out.println("and " + (job.count("rejected") - SHOWN) + " more. "
                    + (report == null ? "--report FILE saves them all." : "All are in " + report + "."));
        }
    }
}
