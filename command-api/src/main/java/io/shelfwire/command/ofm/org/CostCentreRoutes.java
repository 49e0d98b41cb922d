package io.shelfwire.command.ofm.org;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.CostCentre;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Patch;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class CostCentreRoutes {

    public record CreateCostCentre(@Nullable String caption) {}

    public record UpdateCostCentre(
            UUID ccGuid,
            @Nullable Revision expectedRevision,
            @Nullable String caption) {}

    public record SetCostCentreStatus(UUID ccGuid, @Nullable Revision expectedRevision, Member.State status) {}

    private final Commands commands;

    CostCentreRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ofm/cost-centre/create")
    @Access(Permission.OWNER)
    @Operation(summary = "Create a cost centre, with a generated code")
    public Uni<Envelope<Stored<CostCentre>>> create(CreateCostCentre request) {
        return commands.decide(tx -> tx.insert(
                CostCentre.KIND,
                Decision.created(
                        new CostCentre(Ids.next(), CostCentre.newCode(), request.caption(), Member.State.ACTIVE))));
    }

    @POST
    @Path("/ofm/cost-centre/update")
    @Access(Permission.OWNER)
    @Operation(summary = "Change a cost centre's caption")
    public Uni<Envelope<Stored<CostCentre>>> update(UpdateCostCentre request) {
        Patch patch = Call.current().patch();
        return commands.run(
                tx -> tx.change(CostCentre.KIND, request.ccGuid(), "cc_guid", request.expectedRevision(), centre -> {
                    Member.State.MACHINE.requireOpen(centre.status(), "cc_guid");
                    return Decision.updated(
                            centre.withCaption(patch.apply("caption", request.caption(), centre.caption())));
                }));
    }

    @POST
    @Path("/ofm/cost-centre/status/set")
    @Access(Permission.OWNER)
    @Operation(summary = "Suspend, restore or doom a cost centre; the master one cannot be doomed")
    public Uni<Envelope<Stored<CostCentre>>> setStatus(SetCostCentreStatus request) {
        return commands.run(tx -> tx.change(
                        CostCentre.KIND,
                        request.ccGuid(),
                        "cc_guid",
                        request.expectedRevision(),
                        centre -> OrgRules.moveTo(
                                centre, request.status(), tx.caller().requiredOrg()))
                .call(() -> tx.requireUnusedIfDoomed(
                        request.status(),
                        LogicalFacility.KIND,
                        Where.of(
                                "state->>'cost_centre_guid' = ?",
                                request.ccGuid().toString()))));
    }
}
