package io.shelfwire.query.ics;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.StockComment;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class StockCommentQueries {

    public enum ShownComments {
        CURRENT,
        ARCHIVED,
        DOOMED,
        ALL
    }

    public record GetStockComment(@JsonUnwrapped StockComment.Subject subject, UUID commentId) {}

    public record ListStockComments(
            @JsonUnwrapped StockComment.Subject subject,
            @Nullable ShownComments status,
            @Nullable String hashtag,
            @Nullable UUID parentCommentId,
            @Nullable UUID mentionsUser,
            @JsonUnwrapped Paging paging) {

        Where where() {
            return Where.status(status == ShownComments.ALL ? null : requireNonNullElse(status, ShownComments.CURRENT))
                    .andIfGiven(
                            "state->'hashtags' @> to_jsonb(cast(? as text))",
                            hashtag == null ? null : StockComment.hashtag(hashtag))
                    .andIfGiven("cast(state->>'parent_comment_id' as uuid) = ?", parentCommentId)
                    .andIfGiven("state->'mentions_users' @> to_jsonb(cast(? as uuid))", mentionsUser);
        }
    }

    public record StockComments(
            List<Stored<StockComment>> comments,
            @JsonUnwrapped Page<Stored<StockComment>> page) {}

    private final Queries queries;

    StockCommentQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ics/comment/get")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "Get a comment")
    public Uni<Envelope<StockComment.One>> get(GetStockComment request) {
        return queries.current(reader -> request.subject()
                .seenFrom(reader, reader.caller().facility())
                .chain(thread -> reader.get(StockComment.KIND, thread.and(Where.id(request.commentId())), "comment_id"))
                .map(StockComment.One::new));
    }

    @POST
    @Path("/ics/comment/list")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "List the comments on something, newest first, by default the current ones")
    public Uni<Envelope<StockComments>> list(ListStockComments request) {
        return queries.current(reader -> request.subject()
                .seenFrom(reader, reader.caller().facility())
                .chain(thread ->
                        reader.pageNewestFirst(StockComment.KIND, thread.and(request.where()), request.paging()))
                .map(page -> new StockComments(page.items(), page)));
    }
}
