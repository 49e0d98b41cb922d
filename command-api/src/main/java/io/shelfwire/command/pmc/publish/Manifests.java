package io.shelfwire.command.pmc.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pmc.ManifestPart;
import io.shelfwire.core.pmc.PublishRun;
import io.shelfwire.core.secret.Secrets;
import io.smallrye.mutiny.Uni;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;

/** Writes what a step did to the file store. */
final class Manifests {

    private Manifests() {}

    /** The run is locked and the key is the part's own, so the file of a step that rolls back is replaced by the next. */
    static Uni<ManifestPart> write(FileStore files, PublishRun run, List<PublishStep.Outcome> outcomes) {
        int number = run.manifestParts() + 1;
        String key = run.manifestPrefix() + "part-" + number + ".ndjson.gz";
        byte[] content =
                gzip(outcomes.stream().map(outcome -> Json.show(outcome) + "\n").collect(Collectors.joining()));
        return files.put(key, "application/gzip", content)
                .replaceWith(new ManifestPart(
                        run.id(),
                        number,
                        files.location().name(),
                        key,
                        Secrets.hash(content),
                        content.length,
                        ManifestPart.SCHEMA_VERSION));
    }

    private static byte[] gzip(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream zipped = new GZIPOutputStream(bytes)) {
            zipped.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
