package io.shelfwire.query.pvm;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pvm.CatalogComment;
import io.shelfwire.core.pvm.CatalogType;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/")
public class CommentQueries {

    private static final Duration DOWNLOAD_WITHIN = Duration.ofMinutes(15);

    public record CommentFilter(
            @RestQuery("target_type") @Nullable CatalogType targetType,
            @RestQuery("target_id") @Nullable UUID targetId,
            @RestQuery("user_guid") @Nullable UUID userGuid,
            @RestQuery("status") CatalogComment.@Nullable Status status,
            @RestQuery("include_urls") @Nullable Boolean includeUrls) {

        Where where() {
            if (userGuid == null || targetType != null || targetId != null) {
                Refusal.required(targetType, "target_type");
                Refusal.required(targetId, "target_id");
            }
            return Where.status(requireNonNullElse(status, CatalogComment.Status.CURRENT))
                    .andIfGiven("target_type = ?", targetType)
                    .andIfGiven("target_id = ?", targetId)
                    .andIfGiven("user_guid = ?", userGuid);
        }
    }

    public record HeavyComment(
            UUID commentId,
            CatalogType targetType,
            UUID targetId,
            long totalSizeBytes,
            int attachmentCount,
            Instant createdAt) {

        static HeavyComment of(Stored<CatalogComment> record) {
            CatalogComment comment = record.state();
            return new HeavyComment(
                    comment.id(),
                    comment.targetType(),
                    comment.targetId(),
                    comment.totalSizeBytes(),
                    comment.attachmentCount(),
                    record.createdAt());
        }
    }

    private final Queries queries;
    private final FileStore files;

    CommentQueries(Queries queries, FileStore files) {
        this.queries = queries;
        this.files = files;
    }

    @GET
    @Path("/pvm/comment/list")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List the comments on a record or by a user, oldest first, with a URL for each attachment")
    public Uni<Envelope<Page<Stored<CatalogComment>>>> list(@BeanParam CommentFilter filter, @BeanParam Paging paging) {
        Where where = filter.where();
        boolean urls = !Boolean.FALSE.equals(filter.includeUrls());
        return queries.current(
                reader -> reader.page(CatalogComment.KIND, where, paging).chain(page -> Each.inTurn(
                                page.items(),
                                comment -> urls && comment.state().attachmentsDeletedAt() == null
                                        ? CatalogComment.signed(comment, this::withDownloadUrl)
                                        : Uni.createFrom().item(comment))
                        .map(page.withTextCursor()::holding)));
    }

    @GET
    @Path("/pvm/comment/report")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "List the comments whose attachments take the most room")
    public Uni<Envelope<List<HeavyComment>>> report(@RestQuery("limit") @Nullable Long limit) {
        int size = new Paging(limit, null).within(10, 100).size();
        return queries.current(reader -> reader.list(
                        CatalogComment.KIND, Where.of("holds_files"), "total_size_bytes desc, id desc", size)
                .map(found -> found.stream().map(HeavyComment::of).toList()));
    }

    private Uni<CatalogComment.Attachment> withDownloadUrl(CatalogComment.Attachment file) {
        return files.downloadUrl(file.key(), DOWNLOAD_WITHIN).map(signed -> file.withDownloadUrl(signed.url()));
    }
}
