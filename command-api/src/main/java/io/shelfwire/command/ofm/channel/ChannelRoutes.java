package io.shelfwire.command.ofm.channel;

import io.shelfwire.command.path.Commands;
import io.shelfwire.core.Settings;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.store.Patch;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class ChannelRoutes {

    public record CreateChannel(
            UUID logicalGuid,
            String channelCode,
            String marketCode,
            @Size(min = 1, max = 32) List<String> localeCodes,
            @Nullable String defaultLocaleCode,
            @Size(max = 16) @Nullable List<SalesChannel.ExternalId> externalIds,
            @Nullable String caption) {}

    public record UpdateChannel(
            UUID channelGuid,
            @Nullable Revision expectedRevision,
            @Nullable UUID logicalGuid,
            @Nullable String channelCode,
            @Nullable String marketCode,
            @Size(min = 1, max = 32) @Nullable List<String> localeCodes,
            @Nullable String defaultLocaleCode,
            @Size(max = 16) @Nullable List<SalesChannel.ExternalId> externalIds,
            @Nullable String caption) {}

    public record SetChannelStatus(
            UUID channelGuid,
            SalesChannel.Status status,
            @Nullable Revision expectedRevision) {}

    private final Commands commands;
    private final List<String> registry;

    ChannelRoutes(Commands commands, Settings settings) {
        this.commands = commands;
        this.registry = settings.channelCodes();
    }

    @POST
    @Path("/ofm/sales-channel/create")
    @Access(Permission.MANAGE_CHANNELS)
    @Operation(summary = "Draft a sales channel")
    public Uni<Envelope<Stored<SalesChannel>>> create(CreateChannel request) {
        return commands.run(tx -> tx.shareLiving(LogicalFacility.KIND, request.logicalGuid(), "logical_guid")
                .map(facility -> tx.insert(SalesChannel.KIND, ChannelRules.draft(request, registry))));
    }

    @POST
    @Path("/ofm/sales-channel/update")
    @Access(Permission.MANAGE_CHANNELS)
    @Operation(summary = "Change a draft channel, or any channel's caption and external ids")
    public Uni<Envelope<Stored<SalesChannel>>> update(UpdateChannel request) {
        Patch patch = Call.current().patch();
        return commands.run(tx -> tx.change(
                        SalesChannel.KIND,
                        request.channelGuid(),
                        "channel_guid",
                        request.expectedRevision(),
                        channel -> ChannelRules.update(channel, request, patch, registry))
                .call(() -> tx.shareLivingIfGiven(LogicalFacility.KIND, request.logicalGuid(), "logical_guid")));
    }

    @POST
    @Path("/ofm/sales-channel/status")
    @Access(Permission.OWNER)
    @Operation(summary = "Activate, deactivate or doom a sales channel")
    public Uni<Envelope<Stored<SalesChannel>>> setStatus(SetChannelStatus request) {
        return commands.run(tx -> tx.lock(
                        SalesChannel.KIND, request.channelGuid(), "channel_guid", request.expectedRevision())
                .map(channel -> tx.update(channel, ChannelRules.moveTo(channel.state(), request.status(), registry)))
                .call(channel -> request.status() == SalesChannel.Status.ACTIVE
                        ? tx.shareLiving(LogicalFacility.KIND, channel.state().logicalGuid(), "logical_guid")
                        : Uni.createFrom().voidItem()));
    }
}
