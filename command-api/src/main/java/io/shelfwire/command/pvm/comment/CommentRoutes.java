package io.shelfwire.command.pvm.comment;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.CatalogComment;
import io.shelfwire.core.pvm.CatalogType;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class CommentRoutes {

    private static final long MAX_ATTACHMENT_BYTES = 128 << 20;
    private static final Duration UPLOAD_WITHIN = Duration.ofMinutes(15);

    public record NewAttachment(
            @NotBlank String filename,

            @Pattern(regexp = FileStore.MEDIA_TYPE) @Nullable String contentType,

            @PositiveOrZero @Max(MAX_ATTACHMENT_BYTES) Long sizeBytes,
            @Pattern(regexp = "[0-9a-fA-F]{32}") @Nullable String md5Hex,
            @Nullable String caption) {

        CatalogComment.Attachment of(UUID commentId) {
            UUID id = Ids.next();
            String key = FileStore.LASTING + "comments/" + commentId + "/" + id;
            return new CatalogComment.Attachment(
                    id, key, filename, contentType, sizeBytes, md5Hex, caption, null, null, null);
        }
    }

    public record AddCatalogComment(
            CatalogType targetType,
            UUID targetId,
            @NotBlank @Size(max = 8000) String text,
            @Nullable UUID parentCommentId,
            @Size(max = 16) @Nullable List<NewAttachment> attachments) {}

    public record SetCatalogCommentStatus(
            CatalogType targetType,
            UUID targetId,
            UUID commentId,
            CatalogComment.Status status,
            @Nullable Revision expectedRevision) {}

    private final Commands commands;
    private final FileStore files;

    CommentRoutes(Commands commands, FileStore files) {
        this.commands = commands;
        this.files = files;
    }

    @POST
    @Path("/pvm/comment")
    @Access(Permission.COMMENT_ON_CATALOG)
    @Operation(summary = "Comment on a catalog record, and get a URL to upload each attachment to")
    public Uni<Envelope<List<Stored<CatalogComment>>>> add(AddCatalogComment request) {
        UUID parent = request.parentCommentId();
        return commands.run(tx -> tx.get(request.targetType().kind(), request.targetId(), "target_id")
                .call(() -> parent == null
                        ? Uni.createFrom().voidItem()
                        : tx.shareLiving(
                                CatalogComment.KIND,
                                on(request.targetType(), request.targetId(), parent),
                                "parent_comment_id"))
                .map(target -> tx.insert(
                        CatalogComment.KIND,
                        Decision.created(comment(request, tx.caller().requiredPrincipal()))))
                .chain(comment -> CatalogComment.signed(comment, this::withUploadUrl))
                .map(List::of));
    }

    @POST
    @Path("/pvm/comment/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Archive or doom a comment")
    public Uni<Envelope<Stored<CatalogComment>>> setStatus(SetCatalogCommentStatus request) {
        if (request.status() == CatalogComment.Status.CURRENT) {
            throw Refusal.invalid("status", "must be archived or doomed");
        }
        return commands.run(tx -> tx.lock(
                        CatalogComment.KIND,
                        on(request.targetType(), request.targetId(), request.commentId()),
                        "comment_id")
                .map(record -> {
                    CatalogComment comment =
                            record.expecting(request.expectedRevision()).state();
                    return tx.update(
                            record,
                            Decision.moved(
                                    CatalogComment.Status.MACHINE,
                                    comment.status(),
                                    request.status(),
                                    comment::withStatus));
                }));
    }

    private Uni<CatalogComment.Attachment> withUploadUrl(CatalogComment.Attachment file) {
        return files.uploadUrl(
                        file.key(),
                        FileStore.Upload.of(file.contentType(), file.sizeBytes(), file.md5Hex()),
                        UPLOAD_WITHIN)
                .map(signed -> file.withUploadUrl(signed.url()).withUploadHeaders(signed.headers()));
    }

    private static CatalogComment comment(AddCatalogComment request, UUID author) {
        UUID id = Ids.next();
        List<CatalogComment.Attachment> attachments =
                requireNonNullElse(request.attachments(), List.<NewAttachment>of()).stream()
                        .map(file -> file.of(id))
                        .toList();
        return new CatalogComment(
                id,
                request.targetType(),
                request.targetId(),
                request.parentCommentId(),
                author,
                request.text(),
                CatalogComment.Status.CURRENT,
                attachments,
                attachments.size(),
                attachments.stream()
                        .mapToLong(CatalogComment.Attachment::sizeBytes)
                        .sum(),
                null,
                null);
    }

    private static Where on(CatalogType type, UUID targetId, UUID commentId) {
        return Where.id(commentId).and("target_type = ? and target_id = ?", type, targetId);
    }
}
