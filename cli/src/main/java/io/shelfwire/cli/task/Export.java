package io.shelfwire.cli.task;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.cli.Failure;
import io.shelfwire.cli.output.Progress;
import io.shelfwire.cli.remote.Connection;
import io.shelfwire.cli.remote.Target;
import io.shelfwire.cli.remote.Targeted;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Exports data as of one sequence of the change feed. With --logical-guid, only that facility's.")
public final class Export extends Targeted {

    enum Kind {
        catalog,
        stock,
        ledger,
        events
    }

    enum Format {
        csv,
        ndjson
    }

    @Parameters(paramLabel = "KIND", description = "${COMPLETION-CANDIDATES}")
    private Kind kind = Kind.catalog;

    @Option(names = "--format", description = "${COMPLETION-CANDIDATES}. Default: by the file's name, or else csv.")
    private @Nullable Format format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where to save it. Default: the standard output.")
    private @Nullable Path output;

    @Override
    public Integer call() throws IOException {
        Connection connection = target().inOrg();
        Format chosen = requireNonNullElse(
                format,
                output != null && output.toString().matches(".*\\.(ndjson|jsonl)") ? Format.ndjson : Format.csv);
        Job job = new Job(
                        connection,
                        connection.post(
                                "/ipm/bulk/export/create",
                                "kind",
                                kind,
                                "format",
                                chosen,
                                "logical_guid",
                                target().flag(Target.Setting.LOGICAL_GUID).orElse(null)))
                .await(running -> {});
        HttpURLConnection file =
                Connection.download(job.shown().path("download_url").asText());
        try (InputStream bytes = file.getInputStream();
                OutputStream out = output == null
                        ? new java.io.FileOutputStream(java.io.FileDescriptor.out)
                        : Files.newOutputStream(output);
                Progress progress = new Progress("Downloading")) {
            long size = file.getContentLengthLong();
            if (Connection.copy(bytes, out, copied -> progress.show(copied, output == null ? 0 : size)) < size) {
                throw new Failure("The download was cut short. Export again.");
            }
        }
        System.err.printf(
                Locale.ROOT,
                "Exported %,d rows as of sequence %s. To go on from there: shelfwire events tail --after %2$s%n",
                job.count("rows"),
                job.field("sequence"));
        return 0;
    }
}
