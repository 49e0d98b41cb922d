package io.shelfwire.command.pmc.publish;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pmc.ContentPack;
import io.shelfwire.core.pmc.PackRef;
import io.shelfwire.core.pmc.PublishRun;
import io.shelfwire.core.pmc.Stamps;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.ArrayList;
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
            @Size(max = 8) @Nullable List<NamedPack> packRefs) {}

    public record NamedPack(
            String packId, Integer packVersion, @Nullable String packKind) {}

    public record StepRun(
            UUID runId,
            @Nullable Revision expectedRevision,
            @Nullable Long limit) {}

    public record CancelRun(UUID runId, @Nullable Revision expectedRevision) {}

    private final Commands commands;
    private final FileStore files;

    PublishRoutes(Commands commands, FileStore files) {
        this.commands = commands;
        this.files = files;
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
                .chain(() -> refer(tx, requireNonNullElse(request.packRefs(), List.of())))
                .chain(packs -> tx.shareAll(SalesChannel.KIND, scope, PublishRules.MAX_CHANNELS + 1)
                        .chain(channels -> tx.count(Variant.KIND, Candidates.where(request.selector()))
                                .map(variants -> tx.insert(
                                        PublishRun.KIND,
                                        PublishRules.start(request, channels, variants, packs, files.location()))))));
    }

    @POST
    @Path("/pmc/publish/run/step")
    @Access(Permission.PUBLISH)
    @Operation(summary = "Publish a run's next variants and put them online")
    public Uni<Envelope<PublishStep.Report>> step(StepRun request) {
        int asked = new Paging(request.limit(), null).size();
        return commands.run(tx -> tx.shareTurn(Activatable.ON_SALE)
                .chain(() -> tx.lock(PublishRun.KIND, request.runId(), "run_id", request.expectedRevision()))
                .invoke(run -> tx.explainIfUnexplained(run.state().reason()))
                .chain(run ->
                        new PublishStep(tx, files, run).take(Where.ANY, PublishRules.stepSize(run.state(), asked))));
    }

    @POST
    @Path("/pmc/publish/run/cancel")
    @Access(Permission.PUBLISH)
    @Operation(summary = "Cancel a run; what its steps have published stays")
    public Uni<Envelope<Stored<PublishRun>>> cancel(CancelRun request) {
        return commands.run(tx -> tx.change(
                PublishRun.KIND, request.runId(), "run_id", request.expectedRevision(), PublishRules::cancel));
    }

    /** Marks each pack as referred to, the first time that it is. */
    private static Uni<List<PackRef>> refer(Transaction tx, List<NamedPack> named) {
        List<UUID> ids = named.stream()
                .map(pack -> ContentPack.id(tx.caller().orgGuid(), pack.packId(), pack.packVersion()))
                .toList();
        return tx.lockAll(ContentPack.KIND, ids).map(packs -> {
            List<PackRef> refs = new ArrayList<>();
            for (int i = 0; i < ids.size(); i++) {
                String path = "pack_refs[" + i + "].";
                Stored<ContentPack> pack = packs.get(ids.get(i));
                if (pack == null) {
                    throw Refusal.notFound(path + "pack_id");
                }
                refs.add(PublishRules.ref(pack.state(), named.get(i), refs, path));
                if (!pack.state().referenced()) {
                    tx.update(
                            pack,
                            Decision.of(
                                    pack.state().withReferenced(true).withReferencedAt(tx.now()),
                                    new ContentPack.Referenced()));
                }
            }
            return refs;
        });
    }
}
