package io.shelfwire.query.ofm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.LegalFacility;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.PhysicalFacility;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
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
public class FacilityQueries {

    public enum FacilityKind {
        PHYSICAL,
        LEGAL,
        LOGICAL
    }

    public record GetPhysical(
            @Nullable UUID physicalGuid, @Nullable String code) {}

    public record GetLegal(
            @Nullable UUID legalGuid, @Nullable String code) {}

    public record GetLogical(
            @Nullable UUID logicalGuid, @Nullable String code) {}

    public record ListFacilities(
            @Nullable Lifecycle status, @JsonUnwrapped Paging paging) {}

    public record ResolveFacility(FacilityKind kind, String code) {}

    public record ResolvedFacility(UUID guid) {}

    public record Facilities<T extends Identified>(
            List<Stored<T>> facilities, @JsonUnwrapped Page<Stored<T>> page) {}

    private final Queries queries;

    FacilityQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ofm/facility/physical/get")
    @Access(Permission.INSPECT_ORG)
    @Operation(summary = "Get a physical facility by its id or its code")
    public Uni<Envelope<Stored<PhysicalFacility>>> physical(GetPhysical request) {
        return get(PhysicalFacility.KIND, request.physicalGuid(), "physical_guid", request.code());
    }

    @POST
    @Path("/ofm/facility/legal/get")
    @Access(Permission.INSPECT_ORG)
    @Operation(summary = "Get a legal facility by its id or its code")
    public Uni<Envelope<Stored<LegalFacility>>> legal(GetLegal request) {
        return get(LegalFacility.KIND, request.legalGuid(), "legal_guid", request.code());
    }

    @POST
    @Path("/ofm/facility/logical/get")
    @Access(Permission.INSPECT_ORG)
    @Operation(summary = "Get a logical facility by its id or its code")
    public Uni<Envelope<Stored<LogicalFacility>>> logical(GetLogical request) {
        return get(LogicalFacility.KIND, request.logicalGuid(), "logical_guid", request.code());
    }

    @POST
    @Path("/ofm/facility/physical/list")
    @Access(Permission.INSPECT_ORG)
    @Operation(summary = "List physical facilities")
    public Uni<Envelope<Facilities<PhysicalFacility>>> physicals(ListFacilities request) {
        return list(PhysicalFacility.KIND, request);
    }

    @POST
    @Path("/ofm/facility/legal/list")
    @Access(Permission.INSPECT_ORG)
    @Operation(summary = "List legal facilities")
    public Uni<Envelope<Facilities<LegalFacility>>> legals(ListFacilities request) {
        return list(LegalFacility.KIND, request);
    }

    @POST
    @Path("/ofm/facility/logical/list")
    @Access(Permission.INSPECT_ORG)
    @Operation(summary = "List logical facilities")
    public Uni<Envelope<Facilities<LogicalFacility>>> logicals(ListFacilities request) {
        return list(LogicalFacility.KIND, request);
    }

    @POST
    @Path("/ofm/resolve/facility")
    @Access(Permission.INSPECT_ORG)
    @Operation(summary = "Turn a facility's code into its id")
    public Uni<Envelope<ResolvedFacility>> resolve(ResolveFacility request) {
        Kind<?> kind =
                switch (request.kind()) {
                    case PHYSICAL -> PhysicalFacility.KIND;
                    case LEGAL -> LegalFacility.KIND;
                    case LOGICAL -> LogicalFacility.KIND;
                };
        return queries.current(reader -> reader.get(kind, Where.of("code = ?", Code.canonical(request.code())), "code")
                .map(found -> new ResolvedFacility(found.id())));
    }

    private <T extends Identified> Uni<Envelope<Stored<T>>> get(
            Kind<T> kind, @Nullable UUID id, String field, @Nullable String code) {
        return queries.current(
                reader -> reader.get(kind, Code.orId(id, field, code, "code"), id == null ? "code" : field));
    }

    private <T extends Identified> Uni<Envelope<Facilities<T>>> list(Kind<T> kind, ListFacilities request) {
        return queries.current(reader -> reader.page(kind, Where.status(request.status()), request.paging())
                .map(page -> new Facilities<>(page.items(), page)));
    }
}
