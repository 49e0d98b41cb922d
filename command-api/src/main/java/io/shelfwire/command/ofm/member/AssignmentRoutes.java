package io.shelfwire.command.ofm.member;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Assignment;
import io.shelfwire.core.ofm.Grant;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.usm.ServiceAccount;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class AssignmentRoutes {

    /** {@code expectedRevision} is needed only to change an assignment that exists. */
    public record Posting(
            UUID logicalGuid,
            Member.@Nullable State state,
            @JsonUnwrapped Grant grant,
            @Nullable Revision expectedRevision) {}

    public record AssignMember(UUID userGuid, @JsonUnwrapped Posting posting) {}

    public record AssignServiceAccount(
            UUID serviceAccountGuid, @JsonUnwrapped Posting posting) {}

    private final Commands commands;

    AssignmentRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ofm/member/assign-logical")
    @Access(Permission.MANAGE_MEMBERS)
    @Operation(summary = "Let a member work at a facility")
    public Uni<Envelope<Stored<Assignment>>> assignMember(AssignMember request) {
        return commands.run(
                tx -> tx.share(Member.KIND, Member.id(tx.caller().orgGuid(), request.userGuid()), "user_guid")
                        .chain(member -> assign(tx, request.userGuid(), null, request.posting())));
    }

    @POST
    @Path("/ofm/service-account/assign-logical")
    @Access(Permission.OWNER)
    @Operation(summary = "Let a service account work at a facility")
    public Uni<Envelope<Stored<Assignment>>> assignServiceAccount(AssignServiceAccount request) {
        return commands.run(tx -> tx.share(ServiceAccount.KIND, request.serviceAccountGuid(), "service_account_guid")
                .chain(account -> assign(tx, null, account.id(), request.posting())));
    }

    private static Uni<Stored<Assignment>> assign(
            Transaction tx, @Nullable UUID user, @Nullable UUID serviceAccount, Posting posting) {
        Assignment assignment = new Assignment(
                tx.caller().orgGuid(),
                user,
                serviceAccount,
                posting.logicalGuid(),
                requireNonNullElse(posting.state(), Member.State.ACTIVE),
                posting.grant().givenBy(tx.caller()));
        return tx.share(LogicalFacility.KIND, posting.logicalGuid(), "logical_guid")
                .chain(() -> tx.lock(Assignment.KIND, Where.id(assignment.id())))
                .map(existing -> existing.isEmpty()
                        ? tx.insert(Assignment.KIND, Decision.created(assignment))
                        : tx.update(
                                existing.get().expecting(posting.expectedRevision()),
                                replace(existing.get().state(), assignment)));
    }

    private static Decision<Assignment> replace(Assignment existing, Assignment next) {
        if (existing.state() == Member.State.DOOMED) {
            throw new Refusal(Problem.FINAL_STATE, "The assignment is doomed.");
        }
        return Decision.of(next, new Change.Updated());
    }
}
