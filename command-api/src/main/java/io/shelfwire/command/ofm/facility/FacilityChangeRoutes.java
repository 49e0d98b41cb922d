package io.shelfwire.command.ofm.facility;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.TransferShipment;
import io.shelfwire.core.ofm.CostCentre;
import io.shelfwire.core.ofm.LegalFacility;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.PhysicalFacility;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Patch;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Changes to facilities. A field that is left out stays, and an optional one that is null is cleared. Codes never change. */
@Path("/")
public class FacilityChangeRoutes {

    public record UpdatePhysical(
            UUID physicalGuid,
            @Nullable Revision expectedRevision,
            @Nullable String caption,
            PhysicalFacility.@Nullable Address address,
            @Size(min = 1, max = 64) @Nullable String phone,
            @Size(max = 64) @Nullable String fax,
            @Email @Nullable String email,
            @Nullable String primaryContact) {}

    public record UpdateLegal(
            UUID legalGuid,
            @Nullable Revision expectedRevision,
            @Nullable String caption) {}

    public record UpdateLogical(
            UUID logicalGuid,
            @Nullable Revision expectedRevision,
            @Nullable String caption,
            @Nullable UUID physicalGuid,
            @Nullable UUID legalGuid,
            @Nullable UUID costCentreGuid) {}

    public record SetPhysicalStatus(
            UUID physicalGuid, @Nullable Revision expectedRevision, Lifecycle status) {}

    public record SetLegalStatus(UUID legalGuid, @Nullable Revision expectedRevision, Lifecycle status) {}

    public record SetLogicalStatus(
            UUID logicalGuid, @Nullable Revision expectedRevision, Lifecycle status) {}

    private final Commands commands;

    FacilityChangeRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ofm/facility/physical/update")
    @Access(Permission.OWNER)
    @Operation(summary = "Change a physical facility's caption, address or contacts")
    public Uni<Envelope<Stored<PhysicalFacility>>> updatePhysical(UpdatePhysical request) {
        Patch patch = Call.current().patch();
        return commands.run(tx -> tx.change(
                PhysicalFacility.KIND,
                request.physicalGuid(),
                "physical_guid",
                request.expectedRevision(),
                facility -> {
                    Lifecycle.MACHINE.requireOpen(facility.status(), "physical_guid");
                    return Decision.updated(
                            facility.withCaption(patch.apply("caption", request.caption(), facility.caption()))
                                    .withAddress(requireNonNullElse(request.address(), facility.address()))
                                    .withPhone(requireNonNullElse(request.phone(), facility.phone()))
                                    .withFax(patch.apply("fax", request.fax(), facility.fax()))
                                    .withEmail(patch.apply("email", request.email(), facility.email()))
                                    .withPrimaryContact(patch.apply(
                                            "primary_contact", request.primaryContact(), facility.primaryContact())));
                }));
    }

    @POST
    @Path("/ofm/facility/legal/update")
    @Access(Permission.OWNER)
    @Operation(summary = "Change a legal facility's caption")
    public Uni<Envelope<Stored<LegalFacility>>> updateLegal(UpdateLegal request) {
        Patch patch = Call.current().patch();
        return commands.run(tx -> tx.change(
                LegalFacility.KIND, request.legalGuid(), "legal_guid", request.expectedRevision(), facility -> {
                    Lifecycle.MACHINE.requireOpen(facility.status(), "legal_guid");
                    return Decision.updated(
                            facility.withCaption(patch.apply("caption", request.caption(), facility.caption())));
                }));
    }

    @POST
    @Path("/ofm/facility/logical/update")
    @Access(Permission.OWNER)
    @Operation(summary = "Change a logical facility's caption, building, legal entity or cost centre")
    public Uni<Envelope<Stored<LogicalFacility>>> updateLogical(UpdateLogical request) {
        Patch patch = Call.current().patch();
        return commands.run(tx -> tx.shareLivingIfGiven(PhysicalFacility.KIND, request.physicalGuid(), "physical_guid")
                .chain(() -> tx.shareLivingIfGiven(LegalFacility.KIND, request.legalGuid(), "legal_guid"))
                .chain(() -> tx.shareLivingIfGiven(CostCentre.KIND, request.costCentreGuid(), "cost_centre_guid"))
                .chain(() -> tx.change(
                        LogicalFacility.KIND,
                        request.logicalGuid(),
                        "logical_guid",
                        request.expectedRevision(),
                        facility -> {
                            Lifecycle.MACHINE.requireOpen(facility.status(), "logical_guid");
                            return Decision.updated(facility.withCaption(
                                            patch.apply("caption", request.caption(), facility.caption()))
                                    .withPhysicalGuid(
                                            requireNonNullElse(request.physicalGuid(), facility.physicalGuid()))
                                    .withLegalGuid(requireNonNullElse(request.legalGuid(), facility.legalGuid()))
                                    .withCostCentreGuid(patch.apply(
                                            "cost_centre_guid", request.costCentreGuid(), facility.costCentreGuid())));
                        })));
    }

    @POST
    @Path("/ofm/facility/physical/status")
    @Access(Permission.OWNER)
    @Operation(summary = "Deactivate, restore or doom a physical facility; not while a logical one is in it")
    public Uni<Envelope<Stored<PhysicalFacility>>> setPhysicalStatus(SetPhysicalStatus request) {
        return commands.run(tx -> tx.change(
                        PhysicalFacility.KIND,
                        request.physicalGuid(),
                        "physical_guid",
                        request.expectedRevision(),
                        facility -> Decision.moved(
                                Lifecycle.MACHINE, facility.status(), request.status(), facility::withStatus))
                .call(() -> tx.requireUnusedIfDoomed(
                        request.status(),
                        LogicalFacility.KIND,
                        Where.of("physical_guid = ?", request.physicalGuid()))));
    }

    @POST
    @Path("/ofm/facility/legal/status")
    @Access(Permission.OWNER)
    @Operation(summary = "Deactivate, restore or doom a legal facility; not while a logical one belongs to it")
    public Uni<Envelope<Stored<LegalFacility>>> setLegalStatus(SetLegalStatus request) {
        return commands.run(tx -> tx.change(
                        LegalFacility.KIND,
                        request.legalGuid(),
                        "legal_guid",
                        request.expectedRevision(),
                        facility -> Decision.moved(
                                Lifecycle.MACHINE, facility.status(), request.status(), facility::withStatus))
                .call(() -> tx.requireUnusedIfDoomed(
                        request.status(), LogicalFacility.KIND, Where.of("legal_guid = ?", request.legalGuid()))));
    }

    @POST
    @Path("/ofm/facility/logical/status")
    @Access(Permission.OWNER)
    @Operation(
            summary =
                    "Deactivate, restore or doom a logical facility; it cannot be doomed with an active sales channel, or with stock on its way to it")
    public Uni<Envelope<Stored<LogicalFacility>>> setLogicalStatus(SetLogicalStatus request) {
        return commands.run(tx -> tx.change(
                        LogicalFacility.KIND,
                        request.logicalGuid(),
                        "logical_guid",
                        request.expectedRevision(),
                        facility -> Decision.moved(
                                Lifecycle.MACHINE, facility.status(), request.status(), facility::withStatus))
                .call(() -> tx.requireUnusedIfDoomed(
                        request.status(),
                        SalesChannel.KIND,
                        Where.of("logical_guid = ? and status = 'active'", request.logicalGuid())))
                .call(() -> tx.requireUnusedIfDoomed(
                        request.status(),
                        TransferShipment.KIND,
                        Where.of("dest_logical_guid = ? and status = 'shipped'", request.logicalGuid()))));
    }
}
