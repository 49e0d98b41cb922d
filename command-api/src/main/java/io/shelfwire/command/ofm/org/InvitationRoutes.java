package io.shelfwire.command.ofm.org;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Invitation;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class InvitationRoutes {

    public record CreateInvitation(
            @Nullable String caption,
            @Nullable Instant expiresAtUtc,
            @Nullable String referralCode,
            @Nullable Object schedule) {}

    public record RetireInvitation(String code, @Nullable Revision expectedRevision) {}

    private final Commands commands;

    InvitationRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/operator/ofm_invitationcreate")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Mint an invitation to found one org")
    public Uni<Envelope<Stored<Invitation>>> create(CreateInvitation request) {
        return commands.decide(tx -> tx.insert(Invitation.KIND, OrgRules.invite(request, tx.now())));
    }

    @POST
    @Path("/operator/ofm_invitationreject")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Reject a pending invitation")
    public Uni<Envelope<Stored<Invitation>>> reject(RetireInvitation request) {
        return retire(request, Invitation.Status.REJECTED);
    }

    @POST
    @Path("/operator/ofm_invitationdoom")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Doom an invitation that has not been used")
    public Uni<Envelope<Stored<Invitation>>> doom(RetireInvitation request) {
        return retire(request, Invitation.Status.DOOMED);
    }

    private Uni<Envelope<Stored<Invitation>>> retire(RetireInvitation request, Invitation.Status status) {
        return commands.run(tx -> tx.get(Invitation.KIND, Invitation.byCode(request.code()), "code")
                .chain(found -> tx.change(
                        Invitation.KIND,
                        found.id(),
                        "code",
                        request.expectedRevision(),
                        invitation -> Decision.moved(
                                Invitation.Status.MACHINE, invitation.status(), status, invitation::withStatus))));
    }
}
