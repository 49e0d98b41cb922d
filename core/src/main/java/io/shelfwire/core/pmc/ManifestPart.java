package io.shelfwire.core.pmc;

import io.shelfwire.core.Service;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import java.util.UUID;

/**
 * A file of gzipped NDJSON with a line for each variant and channel that one step dealt with.
 *
 * @param manifestHash the SHA-256 of the gzipped bytes, in hex
 */
public record ManifestPart(
        UUID runId,
        int manifestPart,
        String manifestBucket,
        String manifestKey,
        String manifestHash,
        long manifestSizeBytes,
        int manifestSchemaVersion)
        implements Identified {

    public static final int SCHEMA_VERSION = 1;

    /** It has no events of its own: the run's event counts it. */
    public static final Kind<ManifestPart> KIND = Kind.of(Service.PMC, "manifest-part", ManifestPart.class);

    public static UUID id(UUID runId, int part) {
        return Ids.derived("manifest part", runId, part);
    }

    @Override
    public UUID id() {
        return id(runId, manifestPart);
    }
}
