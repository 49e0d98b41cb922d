package io.shelfwire.query.ofm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Invitation;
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
public class InvitationQueries {

    public record GetInvitation(String code) {}

    public record ListInvitations(
            Invitation.@Nullable Status status,
            @JsonUnwrapped Paging paging) {}

    public record Invitations(
            List<Stored<Invitation>> invitations,
            @JsonUnwrapped Page<Stored<Invitation>> page) {}

    public record ResolvedInvitation(UUID invitationGuid) {}

    private final Queries queries;

    InvitationQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/operator/ofm_invitationget")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Get an invitation by its code")
    public Uni<Envelope<Stored<Invitation>>> get(GetInvitation request) {
        return queries.current(reader -> reader.get(Invitation.KIND, Invitation.byCode(request.code()), "code"));
    }

    @POST
    @Path("/operator/ofm_resolveinvitation")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Turn an invitation's code into its id")
    public Uni<Envelope<ResolvedInvitation>> resolve(GetInvitation request) {
        return queries.current(reader -> reader.get(Invitation.KIND, Invitation.byCode(request.code()), "code")
                .map(found -> new ResolvedInvitation(found.id())));
    }

    @POST
    @Path("/operator/ofm_invitationlist")
    @Access(Permission.OPERATOR)
    @Operation(summary = "List invitations")
    public Uni<Envelope<Invitations>> list(ListInvitations request) {
        return queries.current(reader -> reader.page(Invitation.KIND, Where.status(request.status()), request.paging())
                .map(page -> new Invitations(page.items(), page)));
    }
}
