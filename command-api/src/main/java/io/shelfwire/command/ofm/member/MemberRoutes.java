package io.shelfwire.command.ofm.member;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Grant;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.MemberInvite;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.uas.User;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class MemberRoutes {

    public record InviteMember(
            UUID inviteeUserGuid,
            @Nullable String caption,
            @Nullable Instant expiresAtUtc,
            @JsonUnwrapped Grant grant) {}

    public record AcceptInvite(String code) {}

    public record RevokeInvite(
            @Nullable UUID inviteGuid,
            @Nullable String code,
            @Nullable Revision expectedRevision) {}

    public record NewInvite(String code, @JsonUnwrapped Stored<MemberInvite> invite) implements Revised {
        @Override
        public Revision revision() {
            return invite.revision();
        }
    }

    private final Commands commands;

    MemberRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ofm/member/invite/create")
    @Access(Permission.MANAGE_MEMBERS)
    @Operation(summary = "Invite a user to the org, with roles")
    public Uni<Envelope<NewInvite>> invite(InviteMember request) {
        String code = Secrets.fill("???-???-????");
        return commands.run(tx -> tx.get(User.KIND, request.inviteeUserGuid(), "invitee_user_guid")
                .map(user -> tx.insert(MemberInvite.KIND, MemberRules.invite(request, tx.caller(), code, tx.now())))
                .map(invite -> new NewInvite(code, invite)));
    }

    @POST
    @Path("/ofm/member/invite/accept")
    @Access(Permission.SIGNED_IN)
    @Operation(summary = "Join the org that invited you")
    public Uni<Envelope<Stored<Member>>> accept(AcceptInvite request) {
        return commands.run(tx -> {
            UUID user = tx.caller().requiredPrincipal();
            Where own = Where.of("code_hash = ? and invitee_user_guid = ?", MemberRules.hash(request.code()), user);
            return tx.findInAnyOrg(MemberInvite.KIND, own)
                    .map(found -> found.orElseThrow(() -> Refusal.notFound("code")))
                    .call(invite -> tx.enter(invite.orgGuid()).invoke(Org::requireWritable))
                    .chain(invite -> tx.lock(MemberInvite.KIND, invite.id(), "code"))
                    .chain(invite -> join(tx, invite, user));
        });
    }

    @POST
    @Path("/ofm/member/invite/revoke")
    @Access(Permission.MANAGE_MEMBERS)
    @Operation(summary = "Take back an invite, by its id or its code")
    public Uni<Envelope<Stored<MemberInvite>>> revoke(RevokeInvite request) {
        Where named = request.inviteGuid() == null && request.code() != null
                ? Where.of("code_hash = ?", MemberRules.hash(request.code()))
                : Where.id(Refusal.required(request.inviteGuid(), "invite_guid"));
        return commands.run(tx -> tx.get(MemberInvite.KIND, named, "invite_guid")
                .chain(found -> tx.change(
                        MemberInvite.KIND,
                        found.id(),
                        "invite_guid",
                        request.expectedRevision(),
                        invite -> Decision.moved(
                                MemberInvite.Status.MACHINE,
                                invite.status(),
                                MemberInvite.Status.DOOMED,
                                invite::withStatus))));
    }

    private static Uni<Stored<Member>> join(Transaction tx, Stored<MemberInvite> invite, UUID user) {
        Member member = new Member(
                invite.orgGuid(), user, Member.State.ACTIVE, invite.state().grant());
        return tx.lock(Member.KIND, Where.id(member.id())).map(existing -> {
            tx.update(invite, MemberRules.accept(invite.state(), existing.map(Stored::state), tx.now()));
            return tx.save(
                    Member.KIND,
                    existing.orElse(null),
                    existing.isPresent() ? Decision.updated(member) : Decision.created(member));
        });
    }
}
