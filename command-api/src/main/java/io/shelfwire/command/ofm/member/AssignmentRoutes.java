package io.shelfwire.command.ofm.member;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Assignment;
import io.shelfwire.core.ofm.Grant;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.store.Patch;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.usm.ServiceAccount;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Optional;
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

    public record DetachMember(
            UUID userGuid, UUID logicalGuid, @Nullable Revision expectedRevision) {}

    public record DetachServiceAccount(
            UUID serviceAccountGuid,
            UUID logicalGuid,
            @Nullable Revision expectedRevision) {}

    public record Detached(boolean detached) {}

    private final Commands commands;

    AssignmentRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ofm/member/assign-logical")
    @Access(Permission.MANAGE_MEMBERS)
    @Operation(summary = "Let a member work at a facility")
    public Uni<Envelope<Stored<Assignment>>> assignMember(AssignMember request) {
        Patch patch = Call.current().patch();
        return commands.run(
                tx -> tx.shareLiving(Member.KIND, Member.id(tx.caller().orgGuid(), request.userGuid()), "user_guid")
                        .chain(member -> assign(tx, request.userGuid(), null, request.posting(), patch)));
    }

    @POST
    @Path("/ofm/service-account/assign-logical")
    @Access(Permission.OWNER)
    @Operation(summary = "Let a service account work at a facility")
    public Uni<Envelope<Stored<Assignment>>> assignServiceAccount(AssignServiceAccount request) {
        Patch patch = Call.current().patch();
        return commands.run(
                tx -> tx.shareLiving(ServiceAccount.KIND, request.serviceAccountGuid(), "service_account_guid")
                        .chain(account -> assign(tx, null, account.id(), request.posting(), patch)));
    }

    @POST
    @Path("/ofm/member/detach-logical")
    @Access(Permission.MANAGE_MEMBERS)
    @Operation(summary = "End a member's assignment to a facility")
    public Uni<Envelope<Detached>> detachMember(DetachMember request) {
        return commands.run(tx -> tx.shareLiving(
                        Member.KIND, Member.id(tx.caller().orgGuid(), request.userGuid()), "user_guid")
                .chain(() -> detach(tx, request.userGuid(), request.logicalGuid(), request.expectedRevision())));
    }

    @POST
    @Path("/ofm/service-account/detach-logical")
    @Access(Permission.OWNER)
    @Operation(summary = "End a service account's assignment to a facility")
    public Uni<Envelope<Detached>> detachServiceAccount(DetachServiceAccount request) {
        return commands.run(
                tx -> tx.shareLiving(ServiceAccount.KIND, request.serviceAccountGuid(), "service_account_guid")
                        .chain(account -> detach(tx, account.id(), request.logicalGuid(), request.expectedRevision())));
    }

    private static Uni<Stored<Assignment>> assign(
            Transaction tx, @Nullable UUID user, @Nullable UUID serviceAccount, Posting posting, Patch patch) {
        Assignment blank = new Assignment(
                tx.caller().orgGuid(),
                user,
                serviceAccount,
                posting.logicalGuid(),
                Member.State.ACTIVE,
                Grant.NOTHING,
                false);
        return tx.shareLiving(LogicalFacility.KIND, posting.logicalGuid(), "logical_guid")
                .chain(() -> tx.lock(Assignment.KIND, Where.id(blank.id())))
                .map(existing -> {
                    Optional<Assignment> held = existing.filter(
                                    one -> !one.state().removed())
                            .map(one -> open(one, posting.expectedRevision()).state());
                    Assignment before = held.orElse(blank);
                    Assignment next = before.withState(requireNonNullElse(posting.state(), before.state()))
                            .withGrant(before.grant()
                                    .patched(posting.grant(), patch)
                                    .givenBy(tx.caller()));
                    return tx.save(
                            Assignment.KIND,
                            existing.orElse(null),
                            held.isPresent() ? Decision.updated(next) : Decision.created(next));
                });
    }

    private static Uni<Detached> detach(Transaction tx, UUID principal, UUID logicalGuid, @Nullable Revision expected) {
        return tx.shareLiving(LogicalFacility.KIND, logicalGuid, "logical_guid")
                .chain(() -> tx.lock(
                        Assignment.KIND,
                        Where.id(Assignment.id(principal, logicalGuid)).and("not removed")))
                .map(found -> open(found.orElseThrow(() -> Refusal.notFound("logical_guid")), expected))
                .invoke(held -> tx.update(held, Decision.of(held.state().withRemoved(true), new Change.Removed())))
                .replaceWith(new Detached(true));
    }

    private static Stored<Assignment> open(Stored<Assignment> held, @Nullable Revision expected) {
        Member.State.MACHINE.requireOpen(held.expecting(expected).state().state(), "logical_guid");
        return held;
    }
}
