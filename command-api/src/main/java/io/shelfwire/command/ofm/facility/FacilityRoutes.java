package io.shelfwire.command.ofm.facility;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.CostCentre;
import io.shelfwire.core.ofm.LegalFacility;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.PhysicalFacility;
import io.shelfwire.core.ofm.Zone;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class FacilityRoutes {

    public record CreatePhysical(
            String code,
            @Nullable String caption,
            PhysicalFacility.Address address,
            @NotBlank @Size(max = 64) String phone,
            @Size(max = 64) @Nullable String fax,
            @Email @Nullable String email,
            @Nullable String primaryContact) {}

    public record CreateLegal(String code, @Nullable String caption) {}

    public record CreateLogical(
            String code,
            @Nullable String caption,
            UUID physicalGuid,
            UUID legalGuid,
            @Nullable UUID costCentreGuid) {}

    private final Commands commands;

    FacilityRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ofm/facility/physical/create")
    @Access(Permission.OWNER)
    @Operation(summary = "Create a physical facility: a building")
    public Uni<Envelope<Stored<PhysicalFacility>>> createPhysical(CreatePhysical request) {
        return commands.decide(tx -> tx.insert(
                PhysicalFacility.KIND,
                Decision.created(new PhysicalFacility(
                        Ids.next(),
                        Code.parse(request.code(), "code"),
                        request.caption(),
                        Lifecycle.ACTIVE,
                        request.address(),
                        request.phone(),
                        request.fax(),
                        request.email(),
                        request.primaryContact()))));
    }

    @POST
    @Path("/ofm/facility/legal/create")
    @Access(Permission.OWNER)
    @Operation(summary = "Create a legal facility: a legal entity")
    public Uni<Envelope<Stored<LegalFacility>>> createLegal(CreateLegal request) {
        return commands.decide(tx -> tx.insert(
                LegalFacility.KIND,
                Decision.created(new LegalFacility(
                        Ids.next(), Code.parse(request.code(), "code"), request.caption(), Lifecycle.ACTIVE))));
    }

    @POST
    @Path("/ofm/facility/logical/create")
    @Access(Permission.OWNER)
    @Operation(summary = "Create a logical facility, which holds stock, with its root zone")
    public Uni<Envelope<Stored<LogicalFacility>>> createLogical(CreateLogical request) {
        LogicalFacility facility = new LogicalFacility(
                Ids.next(),
                Code.parse(request.code(), "code"),
                request.caption(),
                Lifecycle.ACTIVE,
                request.physicalGuid(),
                request.legalGuid(),
                request.costCentreGuid());
        return commands.run(tx -> tx.shareLiving(PhysicalFacility.KIND, request.physicalGuid(), "physical_guid")
                .chain(() -> tx.shareLiving(LegalFacility.KIND, request.legalGuid(), "legal_guid"))
                .chain(() -> tx.shareLivingIfGiven(CostCentre.KIND, request.costCentreGuid(), "cost_centre_guid"))
                .map(checked -> tx.insert(LogicalFacility.KIND, Decision.created(facility)))
                .invoke(() -> tx.insert(Zone.KIND, Decision.created(Zone.rootOf(facility.id())))));
    }
}
