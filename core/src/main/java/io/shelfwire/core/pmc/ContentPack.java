package io.shelfwire.core.pmc;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One version of a bundle of content that publish runs refer to. Once active, its content never changes.
 *
 * @param contentHash the MD5 of the content, in hex
 * @param referenced whether a run has named it
 */
@Withers
public record ContentPack(
        @Internal UUID id,
        String packId,
        int packVersion,
        String packKind,
        Status packStatus,
        String contentHash,
        long contentSizeBytes,
        String contentType,
        @Nullable String contentEncoding,
        boolean referenced,
        @Nullable Instant referencedAt,
        @Internal String fileKey,
        @Internal @Nullable String uploadTokenHash)
        implements Identified, ContentPackBuilder.With {

    public static final Kind<ContentPack> KIND = Kind.of(
            Service.PMC,
            "pack",
            ContentPack.class,
            Change.Created.class,
            Change.Updated.class,
            Completed.class,
            Referenced.class);

    public enum Status {
        PENDING_UPLOAD,
        ACTIVE
    }

    public record Completed() implements Change {}

    public record Referenced() implements Change {}

    public static UUID id(UUID orgGuid, String packId, int packVersion) {
        return Ids.derived("pack", orgGuid, packId, packVersion);
    }

    public PackRef ref() {
        return new PackRef(packId, packVersion, packKind, contentHash, contentSizeBytes, contentType);
    }
}
