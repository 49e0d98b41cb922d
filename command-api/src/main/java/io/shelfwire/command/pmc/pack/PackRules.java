package io.shelfwire.command.pmc.pack;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.pmc.ContentPack;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Ids;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/** How a content pack comes to be: whole in its request, or declared and then uploaded. */
final class PackRules {

    static final long MAX_UPLOAD_BYTES = 128 << 20;

    private PackRules() {}

    /** Its key holds the content's hash, so that a request that rolls back and is sent again leaves no second file. */
    static ContentPack inline(PackRoutes.CreatePack request, UUID orgGuid, byte[] payload) {
        if (!request.contentType().toLowerCase(Locale.ROOT).matches("application/json(;.*)?")) {
            throw Refusal.invalid("content_type", "must be application/json with a payload");
        }
        if (request.contentEncoding() != null && !request.contentEncoding().equalsIgnoreCase("identity")) {
            throw Refusal.invalid("content_encoding", "cannot be given with a payload");
        }
        String md5 = HexFormat.of().formatHex(Secrets.md5().digest(payload));
        return pack(request, orgGuid, md5, payload.length)
                .withPackStatus(ContentPack.Status.ACTIVE)
                .withFileKey(FileStore.LASTING + "packs/" + orgGuid + "/" + Secrets.hash(payload));
    }

    static ContentPack declared(PackRoutes.CreatePack request, UUID orgGuid, String uploadToken) {
        long size = Refusal.required(request.sizeBytes(), "size_bytes");
        String md5 = Refusal.required(request.contentMd5(), "content_md5").toLowerCase(Locale.ROOT);
        return pack(request, orgGuid, md5, size).withUploadTokenHash(Secrets.hash(uploadToken));
    }

    /** An upload that was never completed may be begun again. A version that is active never changes. */
    static void requireReplaceable(ContentPack pack) {
        if (pack.packStatus() == ContentPack.Status.ACTIVE) {
            throw Refusal.about(Problem.DUPLICATE, "pack_version", "already exists");
        }
    }

    static void requireCompletable(ContentPack pack, String uploadToken) {
        if (pack.uploadTokenHash() == null) {
            throw Refusal.about(Problem.INVALID_STATE, "pack_version", "is already active");
        }
        if (!Secrets.same(pack.uploadTokenHash(), Secrets.hash(uploadToken))) {
            throw Refusal.invalid("upload_token", "is not the one that this upload was given");
        }
    }

    static Decision<ContentPack> complete(ContentPack pack, Optional<FileStore.Kept> uploaded) {
        FileStore.Kept file = uploaded.filter(found -> found.sizeBytes() == pack.contentSizeBytes())
                .orElseThrow(() -> Refusal.about(
                        Problem.INVALID_STATE,
                        "pack_version",
                        "has no upload of " + pack.contentSizeBytes() + " bytes"));
        return Decision.of(
                pack.withPackStatus(ContentPack.Status.ACTIVE)
                        .withFileKey(file.key())
                        .withUploadTokenHash(null),
                new ContentPack.Completed());
    }

    private static ContentPack pack(PackRoutes.CreatePack request, UUID orgGuid, String md5, long size) {
        String packId = request.packId() != null ? request.packId() : Ids.next().toString();
        int version = request.packId() != null
                ? Refusal.required(request.packVersion(), "pack_version")
                : requireNonNullElse(request.packVersion(), 1);
        return new ContentPack(
                ContentPack.id(orgGuid, packId, version),
                packId,
                version,
                request.packKind(),
                ContentPack.Status.PENDING_UPLOAD,
                md5,
                size,
                request.contentType(),
                request.contentEncoding(),
                false,
                null,
                "packs/" + Ids.next(),
                null);
    }
}
