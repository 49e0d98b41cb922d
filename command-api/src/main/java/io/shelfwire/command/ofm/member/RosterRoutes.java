package io.shelfwire.command.ofm.member;

import io.shelfwire.command.path.Commands;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Assignment;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.ofm.Owner;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class RosterRoutes {

    /** To set the primary owner, {@code expectedRevision} is the org's. */
    public record NameOwner(
            UUID orgGuid, UUID userGuid, @Nullable Revision expectedRevision) {}

    public record SetPersonState(
            UUID orgGuid, UUID userGuid, @Nullable Revision expectedRevision, Member.State state) {}

    public record NewPrimaryOwner(UUID orgGuid, UUID userGuid, boolean primaryOwner, Revision revision)
            implements Revised {
        static NewPrimaryOwner of(Stored<Org> org) {
            return new NewPrimaryOwner(org.id(), org.state().owners().primaryOwnerUserGuid(), true, org.revision());
        }
    }

    private final Commands commands;

    RosterRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ofm/owner/primary/set")
    @Access(Permission.PRIMARY_OWNER)
    @Operation(summary = "Hand the org to another primary owner, and stay on as a secondary one; for the primary owner")
    public Uni<Envelope<NewPrimaryOwner>> setPrimary(NameOwner request) {
        return commands.run(tx -> Roster.lockAsPrimaryOwner(tx)
                .chain(roster -> roster.makePrimary(request.userGuid(), request.expectedRevision()))
                .map(NewPrimaryOwner::of));
    }

    @POST
    @Path("/ofm/owner/secondary/add")
    @Access(Permission.PRIMARY_OWNER)
    @Operation(summary = "Make a user a secondary owner; for the primary owner")
    public Uni<Envelope<Stored<Owner>>> addSecondary(NameOwner request) {
        return commands.run(tx -> Roster.lockAsPrimaryOwner(tx)
                .chain(roster -> roster.addSecondary(request.userGuid(), request.expectedRevision())));
    }

    @POST
    @Path("/ofm/owner/secondary/remove")
    @Access(Permission.PRIMARY_OWNER)
    @Operation(summary = "Make a secondary owner a plain member; for the primary owner")
    public Uni<Envelope<Stored<Owner>>> removeSecondary(NameOwner request) {
        return commands.run(tx -> Roster.lockAsPrimaryOwner(tx)
                .chain(roster ->
                        roster.changeOwner(request.userGuid(), request.expectedRevision(), OwnerRules::remove)));
    }

    @POST
    @Path("/ofm/owner/state/set")
    @Access(Permission.PRIMARY_OWNER)
    @Operation(summary = "Suspend, restore or doom a secondary ownership; for the primary owner")
    public Uni<Envelope<Stored<Owner>>> setOwnerState(SetPersonState request) {
        return commands.run(tx -> Roster.lockAsPrimaryOwner(tx).chain(roster -> moveOwner(roster, request)));
    }

    @POST
    @Path("/ofm/member/state/set")
    @Access(Permission.MANAGE_MEMBERS)
    @Operation(summary = "Suspend, restore or doom a member")
    public Uni<Envelope<Stored<Member>>> setMemberState(SetPersonState request) {
        return commands.run(tx -> Roster.lock(tx)
                .chain(roster -> roster.moveMember(
                        request.userGuid(),
                        request.expectedRevision(),
                        request.state(),
                        (member, ownership) -> OwnerRules.requireMayMove(
                                tx.caller(), roster.org().state(), member, ownership, request.state())))
                .call(() -> request.state() == Member.State.ACTIVE
                        ? Assignment.requireHeldBy(tx.caller(), tx, request.userGuid(), "user_guid")
                        : Uni.createFrom().voidItem()));
    }

    @POST
    @Path("/operator/ofm_ownerprimaryset_admin")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Give an org another primary owner")
    public Uni<Envelope<NewPrimaryOwner>> setPrimaryAsOperator(NameOwner request) {
        return commands.run(tx -> Roster.lockAsOperator(tx, request.orgGuid())
                .chain(roster -> roster.makePrimary(request.userGuid(), request.expectedRevision()))
                .map(NewPrimaryOwner::of));
    }

    @POST
    @Path("/operator/ofm_ownerstateset_admin")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Suspend, restore or doom a secondary ownership")
    public Uni<Envelope<Stored<Owner>>> setOwnerStateAsOperator(SetPersonState request) {
        return commands.run(
                tx -> Roster.lockAsOperator(tx, request.orgGuid()).chain(roster -> moveOwner(roster, request)));
    }

    @POST
    @Path("/operator/ofm_memberstateset_admin")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Suspend, restore or doom a member")
    public Uni<Envelope<Stored<Member>>> setMemberStateAsOperator(SetPersonState request) {
        return commands.run(tx -> Roster.lockAsOperator(tx, request.orgGuid())
                .chain(roster -> roster.moveMember(
                        request.userGuid(), request.expectedRevision(), request.state(), (member, ownership) -> {})));
    }

    private static Uni<Stored<Owner>> moveOwner(Roster roster, SetPersonState request) {
        return roster.changeOwner(
                request.userGuid(), request.expectedRevision(), owner -> OwnerRules.moveTo(owner, request.state()));
    }
}
