package io.shelfwire.query.ofm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Assignment;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.MemberInvite;
import io.shelfwire.core.ofm.Owner;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.usm.ServiceAccount;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class RosterQueries {

    public record ListOwners(@JsonUnwrapped Paging paging) {}

    public record ListMembers(
            Member.@Nullable State state, @JsonUnwrapped Paging paging) {}

    public record ListInvites(
            MemberInvite.@Nullable Status status,
            @JsonUnwrapped Paging paging) {}

    public record ListAccountAssignments(
            UUID serviceAccountGuid, @JsonUnwrapped Paging paging) {}

    public record Invites(
            List<Stored<MemberInvite>> invites,
            @JsonUnwrapped Page<Stored<MemberInvite>> page) {}

    public record Assignments(
            List<Stored<Assignment>> assignments,
            @JsonUnwrapped Page<Stored<Assignment>> page) {}

    private final Queries queries;

    RosterQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ofm/owner/list")
    @Access(Permission.INSPECT_ORG)
    @Operation(summary = "List the org's owners")
    public Uni<Envelope<Page<Stored<Owner>>>> owners(ListOwners request) {
        return queries.current(reader -> reader.page(Owner.KIND, Where.of("ranked"), request.paging()));
    }

    @POST
    @Path("/ofm/member/list")
    @Access(Permission.INSPECT_ORG)
    @Operation(summary = "List the org's members")
    public Uni<Envelope<Page<Stored<Member>>>> members(ListMembers request) {
        return queries.current(reader -> reader.page(Member.KIND, Where.status(request.state()), request.paging()));
    }

    @POST
    @Path("/ofm/member/invite/list")
    @Access(Permission.MANAGE_MEMBERS)
    @Operation(summary = "List the org's invites, without their codes")
    public Uni<Envelope<Invites>> invites(ListInvites request) {
        return queries.current(
                reader -> reader.page(MemberInvite.KIND, Where.status(request.status()), request.paging())
                        .map(page -> new Invites(page.items(), page)));
    }

    @POST
    @Path("/ofm/member/assignments")
    @Access(Permission.READ_ORG)
    @Operation(summary = "List your own assignments to facilities; an owner may name another member")
    public Uni<Envelope<Assignments>> ofMember(OfMember request) {
        return queries.current(
                reader -> request.user(reader).chain(user -> assignments(reader, user, request.paging())));
    }

    @POST
    @Path("/ofm/service-account/assignments")
    @Access(Permission.INSPECT_ORG)
    @Operation(summary = "List a service account's assignments to facilities")
    public Uni<Envelope<Assignments>> ofServiceAccount(ListAccountAssignments request) {
        return queries.current(
                reader -> reader.get(ServiceAccount.KIND, request.serviceAccountGuid(), "service_account_guid")
                        .chain(account -> assignments(reader, account.id(), request.paging())));
    }

    private static Uni<Assignments> assignments(Reader reader, UUID principal, Paging paging) {
        return reader.page(Assignment.KIND, Assignment.of(principal), paging)
                .map(page -> new Assignments(page.items(), page));
    }
}
