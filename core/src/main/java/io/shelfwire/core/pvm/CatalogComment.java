package io.shelfwire.core.pvm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A note on a catalog record. Its content never changes, though its attachments are deleted in time. */
@Withers
public record CatalogComment(
        UUID commentId,
        CatalogType targetType,
        UUID targetId,
        @Nullable UUID parentCommentId,
        UUID userGuid,
        String text,
        Status status,
        List<Attachment> attachments,
        int attachmentCount,
        long totalSizeBytes,
        @Nullable Instant attachmentsDeletedAt,
        @Nullable String attachmentsDeletedReason)
        implements Identified, CatalogCommentBuilder.With {

    public static final Kind<CatalogComment> KIND = Kind.of(
            Service.PVM,
            "comment",
            CatalogComment.class,
            Change.Created.class,
            Change.StatusChanged.class,
            AttachmentsDeleted.class);

    public enum Status {
        CURRENT,
        ARCHIVED,
        DOOMED;

        public static final StatusMachine<Status> MACHINE =
                StatusMachine.of(Map.of(CURRENT, Set.of(ARCHIVED, DOOMED), ARCHIVED, Set.of(DOOMED)));
    }

    /** The URLs are in responses alone: whoever has one may use it, so none is stored or reaches an event. */
    @Withers
    public record Attachment(
            UUID attachmentId,
            String key,
            String filename,
            @Nullable String contentType,
            long sizeBytes,
            @Nullable String md5Hex,
            @Nullable String caption,
            @Nullable String uploadUrl,
            @Nullable Map<String, String> uploadHeaders,
            @Nullable String downloadUrl)
            implements CatalogCommentAttachmentBuilder.With {}

    public record AttachmentsDeleted() implements Change {}

    /** The comment as a response shows it, with each attachment given its URL. */
    public static Uni<Stored<CatalogComment>> signed(
            Stored<CatalogComment> comment, Function<Attachment, Uni<Attachment>> sign) {
        return Each.inTurn(comment.state().attachments(), sign)
                .map(attachments -> comment.showing(comment.state().withAttachments(attachments)));
    }

    @Override
    public UUID id() {
        return commentId;
    }
}
