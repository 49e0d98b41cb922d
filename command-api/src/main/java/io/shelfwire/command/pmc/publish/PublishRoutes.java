package io.shelfwire.command.pmc.publish;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pmc.PublishRun;
import io.shelfwire.core.pmc.Stamps;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class PublishRoutes {

    public record StartRun(
            @NotBlank @Size(max = 2000) String reason,
            @JsonUnwrapped PublishRun.Selector selector,
            @Nullable UUID logicalGuid,
            @Nullable UUID channelGuid,
            @Nullable String channelCode,
            @Nullable String marketCode,
            @JsonUnwrapped Stamps stamps,
            @Size(max = 8) @Nullable List<PackRef> packRefs) {}

    public record PackRef(String packId, Integer packVersion) {}

    public record StepRun(
            UUID runId,
            @Nullable Revision expectedRevision,
            @Nullable Long limit) {}

    private final Commands commands;

    PublishRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pmc/publish/run/start")
    @Access(Permission.PUBLISH)
    @Operation(summary = "Start a publish run; its steps do the publishing")
    public Uni<Envelope<Stored<PublishRun>>> start(StartRun request) {
        PublishRules.requireOneSelector(request.selector());
        Where scope = Where.of("status = 'active'")
                .andIfGiven("id = ?", request.channelGuid())
                .andIfGiven("logical_guid = ?", request.logicalGuid())
                .andIfGiven("channel_code = upper(trim(?))", request.channelCode())
                .andIfGiven("market_code = upper(trim(?))", request.marketCode());
        return commands.run(tx -> Candidates.requireKnown(tx, request.selector())
                .chain(() -> tx.shareAll(SalesChannel.KIND, scope, PublishRules.MAX_CHANNELS + 1))
                .map(channels -> tx.insert(PublishRun.KIND, PublishRules.start(request, channels))));
    }

    @POST
    @Path("/pmc/publish/run/step")
    @Access(Permission.PUBLISH)
    @Operation(summary = "Publish a run's next variants and put them online")
    public Uni<Envelope<PublishStep.Report>> step(StepRun request) {
        int asked = new Paging(request.limit(), null).size();
        return commands.run(tx -> tx.lock(PublishRun.KIND, request.runId(), "run_id", request.expectedRevision())
                .invoke(run -> tx.explainIfUnexplained(run.state().reason()))
                .chain(run -> new PublishStep(tx, run).take(PublishRules.stepSize(run.state(), asked))));
    }
}
