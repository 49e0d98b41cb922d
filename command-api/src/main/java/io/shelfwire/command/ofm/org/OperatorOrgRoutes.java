package io.shelfwire.command.ofm.org;

import io.shelfwire.command.path.Commands;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Invitation;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class OperatorOrgRoutes {

    public record CreateInvitation(
            @Nullable String caption,
            @Nullable Instant expiresAtUtc,
            @Nullable String referralCode,
            @Nullable Object schedule) {}

    public record SetOrgStatus(
            UUID orgGuid, Org.Status status, @Nullable Revision expectedRevision) {}

    private final Commands commands;

    OperatorOrgRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/operator/ofm_invitationcreate")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Mint an invitation to found one org")
    public Uni<Envelope<Stored<Invitation>>> invite(CreateInvitation request) {
        return commands.decide(tx -> tx.insert(Invitation.KIND, OrgRules.invite(request, tx.now())));
    }

    @POST
    @Path("/operator/ofm_orgstatusset")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Verify, park, suspend, freeze or doom an org")
    public Uni<Envelope<Stored<Org>>> setStatus(SetOrgStatus request) {
        return commands.run(tx -> tx.enter(request.orgGuid())
                .chain(() -> tx.lock(Org.KIND, request.orgGuid(), "org_guid", request.expectedRevision()))
                .map(org -> tx.update(org, OrgRules.moveTo(org.state(), request.status()))));
    }
}
