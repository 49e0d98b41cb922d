package io.shelfwire.query.ofm;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.access.Directory;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.access.Role;
import io.shelfwire.core.access.Standing;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class MemberQueries {

    public record ResolveMember(@Nullable UUID logicalGuid) {}

    public record Membership(
            UUID orgGuid,
            String orgcode,
            Org.Status orgStatus,
            UUID userGuid,
            @JsonProperty("is_owner") boolean owner,
            Member.State memberState,
            List<Role> roles,
            @Nullable UUID logicalGuid,
            boolean logicalAccess,
            @Nullable List<Role> logicalRoles) {}

    public record ResolvedMember(@JsonUnwrapped Membership flat, Membership member) {}

    private final Queries queries;
    private final Directory directory;

    MemberQueries(Queries queries, Directory directory) {
        this.queries = queries;
        this.directory = directory;
    }

    @POST
    @Path("/ofm/member/resolve")
    @Access(Permission.MEMBER)
    @Operation(summary = "Show your own roles in an org, and at one of its facilities")
    public Uni<Envelope<ResolvedMember>> resolve(ResolveMember request) {
        return queries.current(reader -> {
            Caller caller = reader.caller();
            return directory
                    .standingOfMember(caller.requiredOrg(), caller.requiredPrincipal(), request.logicalGuid())
                    .map(found -> membership(caller, found))
                    .map(membership -> new ResolvedMember(membership, membership));
        });
    }

    private static Membership membership(Caller caller, Standing standing) {
        if (standing.logicalGuid() != null && standing.facility() == null) {
            throw Refusal.notFound("logical_guid");
        }
        Org org = standing.org();
        return new Membership(
                org.id(),
                org.orgcode(),
                org.status(),
                caller.requiredPrincipal(),
                standing.isOwner(),
                Member.State.ACTIVE,
                caller.context().roles(),
                standing.logicalGuid(),
                standing.mayUseFacility(),
                standing.mayUseFacility() ? standing.rolesAtFacility() : null);
    }
}
