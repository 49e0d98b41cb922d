package io.shelfwire.query.ofm;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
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
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.paging.Cursor;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.uas.User;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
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

    /** These two lists fill a picker, so without a {@code limit} they give as much as a page can hold. */
    public record ListForPicker(@JsonUnwrapped Paging paging) {
        Paging page() {
            return new Paging(requireNonNullElse(paging.limit(), (long) Paging.MAX_SIZE), paging.nextToken());
        }
    }

    /** The others are those that the caller may not use, but to which a transfer may go. */
    public record ListFacilities(
            @JsonUnwrapped ListForPicker picker, @Nullable Boolean includeOthers) {}

    public record Name(UUID userGuid, String displayName) {}

    public record Names(
            List<Name> names,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Cursor nextToken) {}

    private static final String ASSIGNED = """
            id in (select logical_guid from ofm_assignment a
                   where a.org_guid = ? and principal = ? and not removed and a.state->>'state' = 'active'
                     and tstzrange((a.state->>'effective_from')::timestamptz, (a.state->>'effective_to')::timestamptz) @> ?::timestamptz)""";

    private final Queries queries;
    private final Clock clock;
    private final Directory directory;

    MemberQueries(Queries queries, Directory directory, Clock clock) {
        this.clock = clock;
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
                    .standingOf(caller, request.logicalGuid())
                    .map(found -> membership(caller, found))
                    .map(membership -> new ResolvedMember(membership, membership));
        });
    }

    @POST
    @Path("/ofm/member/facilities")
    @Access(Permission.READ_ORG)
    @Operation(summary = "List the logical facilities that you may use, or with include_others all of them")
    public Uni<Envelope<FacilityQueries.Facilities<LogicalFacility>>> facilities(ListFacilities request) {
        return queries.current(reader -> {
            Where wanted = Boolean.TRUE.equals(request.includeOthers()) ? Where.ANY : usableBy(reader.caller());
            return reader.page(
                            LogicalFacility.KIND,
                            wanted.and("status <> 'doomed'"),
                            request.picker().page())
                    .map(page -> new FacilityQueries.Facilities<>(page.items(), page));
        });
    }

    @POST
    @Path("/ofm/member/names")
    @Access(Permission.READ_ORG)
    @Operation(summary = "List the names of the org's members, past ones too, to show who did what")
    public Uni<Envelope<Names>> names(ListForPicker request) {
        return queries.current(reader -> {
            Where members = Where.of(
                    "id in (select user_guid from ofm_member where org_guid = ?)",
                    reader.caller().orgGuid());
            return reader.page(User.KIND, members, request.page())
                    .map(page -> new Names(
                            page.map(user -> new Name(user.id(), user.state().caption()))
                                    .items(),
                            page.nextToken()));
        });
    }

    private Where usableBy(Caller caller) {
        return caller.isOwner()
                ? Where.ANY
                : Where.of(ASSIGNED, caller.orgGuid(), caller.requiredPrincipal(), clock.instant());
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
