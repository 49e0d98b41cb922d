package io.shelfwire.command.ics.comment;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.StockComment;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.Team;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class StockCommentRoutes {

    /** In a revision, a field that is left out stays. */
    public record Content(
            @Nullable String caption,
            @Size(max = 2000) @Nullable String body,

            @Size(max = StockCommentRules.MAX_HASHTAGS) @Nullable List<String> hashtags,

            @Size(max = 32) @Nullable List<UUID> mentionsUsers,
            @Size(max = 32) @Nullable List<UUID> mentionsTeams,
            @Size(max = 16) @Nullable List<Map<String, String>> attachments) {}

    public record AddStockComment(
            @JsonUnwrapped StockComment.Subject subject,
            @Nullable UUID parentCommentId,
            @JsonUnwrapped Content content) {}

    public record CommentName(
            @JsonUnwrapped StockComment.Subject subject,
            UUID commentId,
            @Nullable Revision expectedRevision) {}

    public record ReviseComment(
            @JsonUnwrapped CommentName name, @JsonUnwrapped Content content) {}

    public record SetStockCommentStatus(@JsonUnwrapped CommentName name, StockComment.Status status) {}

    private final Commands commands;

    StockCommentRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ics/comment")
    @Access(Permission.COMMENT_ON_STOCK)
    @Operation(summary = "Comment on stock or on one of the facility's records, or reply to a comment")
    public Uni<Envelope<StockComment.One>> add(AddStockComment request) {
        UUID parent = request.parentCommentId();
        return commands.run(tx -> request.subject()
                .seenFrom(tx, tx.caller().facility())
                .call(thread -> parent == null
                        ? Uni.createFrom().voidItem()
                        : tx.shareLiving(StockComment.KIND, thread.and(Where.id(parent)), "parent_comment_id"))
                .chain(() -> requireMentioned(tx, request.content()))
                .map(known -> new StockComment(
                        Ids.next(),
                        tx.caller().facility(),
                        request.subject(),
                        parent,
                        tx.caller().requiredPrincipal(),
                        null,
                        null,
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of(),
                        StockComment.Status.CURRENT,
                        null))
                .map(blank -> new StockComment.One(tx.insert(
                        StockComment.KIND, Decision.created(StockCommentRules.saying(blank, request.content()))))));
    }

    @POST
    @Path("/ics/comment/revise")
    @Access(Permission.COMMENT_ON_STOCK)
    @Operation(summary = "Revise your own comment; a revision is checked if one is given")
    public Uni<Envelope<StockComment.One>> revise(ReviseComment request) {
        return commands.run(tx -> lockOwn(tx, request.name())
                .call(() -> requireMentioned(tx, request.content()))
                .map(comment -> new StockComment.One(
                        tx.update(comment, StockCommentRules.revise(comment.state(), request.content(), tx.now())))));
    }

    @POST
    @Path("/ics/comment/status")
    @Access(Permission.COMMENT_ON_STOCK)
    @Operation(summary = "Archive, restore or doom your own comment")
    public Uni<Envelope<StockComment.One>> setStatus(SetStockCommentStatus request) {
        return commands.run(tx -> lockOwn(tx, request.name())
                .map(comment -> new StockComment.One(tx.update(
                        comment,
                        Decision.moved(
                                StockComment.Status.MACHINE,
                                comment.state().status(),
                                request.status(),
                                comment.state()::withStatus)))));
    }

    private static Uni<Stored<StockComment>> lockOwn(Transaction tx, CommentName name) {
        return name.subject()
                .seenFrom(tx, tx.caller().facility())
                .chain(thread -> tx.lock(StockComment.KIND, thread.and(Where.id(name.commentId())), "comment_id"))
                .invoke(comment -> StockCommentRules.requireAuthor(
                        comment.state(), tx.caller().requiredPrincipal()))
                .map(comment -> comment.expectingIfGiven(name.expectedRevision()));
    }

    private static Uni<?> requireMentioned(Transaction tx, Content content) {
        List<UUID> members = requireNonNullElse(content.mentionsUsers(), List.<UUID>of()).stream()
                .map(user -> Member.id(tx.caller().orgGuid(), user))
                .toList();
        return requireAll(tx, Member.KIND, members, "mentions_users")
                .chain(() -> requireAll(
                        tx, Team.KIND, requireNonNullElse(content.mentionsTeams(), List.of()), "mentions_teams"));
    }

    private static <T extends Identified> Uni<?> requireAll(
            Transaction tx, Kind<T> kind, List<UUID> ids, String field) {
        return tx.byId(kind, ids).invoke(found -> {
            if (!found.keySet().containsAll(ids)) {
                throw Refusal.notFound(field);
            }
        });
    }
}
