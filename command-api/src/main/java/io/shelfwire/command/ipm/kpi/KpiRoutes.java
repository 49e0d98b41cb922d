package io.shelfwire.command.ipm.kpi;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ipm.Kpi;
import io.shelfwire.core.ipm.KpiAlert;
import io.shelfwire.core.ipm.Measure;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.Team;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class KpiRoutes {

    public record RecordKpi(Figure kpi) {}

    public record Figure(
            @JsonUnwrapped Measure measure,
            BigDecimal value,
            @Size(max = 64) @Nullable String valueUnit,
            @Size(max = 16) @Nullable Map<String, String> dimensions) {}

    public record RaiseAlert(Warning alert) {}

    public record Warning(
            @JsonUnwrapped Measure measure,
            BigDecimal value,
            KpiAlert.Threshold threshold,
            @Nullable UUID teamGuid,
            @Pattern(regexp = "[a-z]{2,32}") @Nullable String inboxService,
            KpiAlert.@Nullable Priority priority) {}

    public record RecordedKpi(Stored<Kpi> kpi) implements Wrapper {}

    public record RaisedAlert(Stored<KpiAlert> alert) implements Wrapper {}

    private final Commands commands;

    KpiRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ipm/kpi/record")
    @Access(Permission.MANAGE_INTEGRATIONS)
    @Operation(summary = "Record a figure for a period, in place of any with the same measure and dimensions")
    public Uni<Envelope<RecordedKpi>> record(RecordKpi request) {
        return commands.run(tx -> {
            Decision<Kpi> recorded = KpiRules.record(request.kpi(), tx.caller().orgGuid());
            return tx.shareLivingIfGiven(
                            LogicalFacility.KIND, request.kpi().measure().logicalGuid(), "kpi.logical_guid")
                    .chain(() -> tx.lock(Kpi.KIND, Where.id(recorded.state().id())))
                    .map(earlier -> new RecordedKpi(tx.save(Kpi.KIND, earlier.orElse(null), recorded)));
        });
    }

    @POST
    @Path("/ipm/kpi/alert")
    @Access(Permission.MANAGE_INTEGRATIONS)
    @Operation(summary = "Raise an alert about a figure, and put it in a team's inbox")
    public Uni<Envelope<RaisedAlert>> alert(RaiseAlert request) {
        Warning warning = request.alert();
        return commands.run(tx -> tx.shareLivingIfGiven(
                        LogicalFacility.KIND, warning.measure().logicalGuid(), "alert.logical_guid")
                .chain(() -> tx.shareLivingIfGiven(Team.KIND, warning.teamGuid(), "alert.team_guid"))
                .map(team -> new RaisedAlert(tx.insert(KpiAlert.KIND, KpiRules.raise(warning)))));
    }
}
