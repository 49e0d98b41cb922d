package io.shelfwire.query.ofm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.CostCentre;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class OrgQueries {

    private static final String OWN = """
            (id in (select org_guid from ofm_member where user_guid = ? and status = 'active')
             or id = (select org_guid from usm_service_account account where account.id = ?))""";

    public record NameOrg(@Nullable UUID orgGuid, @Nullable String orgcode) {}

    public record ListOrgs(
            Org.@Nullable Status status, @JsonUnwrapped Paging paging) {}

    public record GetCostCentre(
            @Nullable UUID ccGuid, @Nullable String cccode) {}

    public record ResolveCostCentre(String cccode) {}

    public record ListCostCentres(
            Member.@Nullable State status, @JsonUnwrapped Paging paging) {}

    public record ResolvedOrg(UUID orgGuid) {}

    public record ResolvedCostCentre(UUID ccGuid) {}

    private final Queries queries;

    OrgQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ofm/org/get")
    @Access(Permission.READ_ORG)
    @Operation(summary = "Get an org")
    public Uni<Envelope<Stored<Org>>> get(NameOrg request) {
        return queries.current(reader -> reader.get(Org.KIND, reader.caller().orgGuid(), "org_guid"));
    }

    @POST
    @Path("/ofm/resolve/orgcode")
    @Access(Permission.READ_ORG)
    @Operation(summary = "Turn an org's code into its id")
    public Uni<Envelope<ResolvedOrg>> resolve(NameOrg request) {
        return queries.known(reader -> new ResolvedOrg(reader.caller().orgGuid()));
    }

    @POST
    @Path("/ofm/org/list")
    @Access(Permission.AUTHENTICATED)
    @Operation(summary = "List the orgs that you belong to")
    public Uni<Envelope<Page<Stored<Org>>>> list(ListOrgs request) {
        return queries.current(reader -> {
            UUID principal = reader.caller().requiredPrincipal();
            return reader.pageInAnyOrg(
                    Org.KIND,
                    Where.of(OWN, principal, principal).and(Where.status(request.status())),
                    request.paging());
        });
    }

    @POST
    @Path("/ofm/cost-centre/get")
    @Access(Permission.INSPECT_ORG)
    @Operation(summary = "Get a cost centre by its id or its code")
    public Uni<Envelope<Stored<CostCentre>>> costCentre(GetCostCentre request) {
        return queries.current(reader -> reader.get(
                CostCentre.KIND, Code.orId(request.ccGuid(), "cc_guid", request.cccode(), "cccode"), "cc_guid"));
    }

    @POST
    @Path("/ofm/resolve/cost-centre")
    @Access(Permission.INSPECT_ORG)
    @Operation(summary = "Turn a cost centre's code into its id")
    public Uni<Envelope<ResolvedCostCentre>> resolveCostCentre(ResolveCostCentre request) {
        return queries.current(reader -> reader.get(
                        CostCentre.KIND, Where.of("cccode = ?", Code.canonical(request.cccode())), "cccode")
                .map(found -> new ResolvedCostCentre(found.id())));
    }

    @POST
    @Path("/ofm/cost-centre/list")
    @Access(Permission.INSPECT_ORG)
    @Operation(summary = "List the org's cost centres")
    public Uni<Envelope<Page<Stored<CostCentre>>>> costCentres(ListCostCentres request) {
        return queries.current(
                reader -> reader.page(CostCentre.KIND, Where.status(request.status()), request.paging()));
    }
}
