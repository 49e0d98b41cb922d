package io.shelfwire.query.ofm;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Directory;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** A channel is shown to owners, and to those assigned to its facility. */
@Path("/")
public class ChannelQueries {

    private static final Duration DOWNLOAD_WITHIN = Duration.ofMinutes(15);

    private static final String HOLDS = """
            status <> 'doomed' and exists (select from jsonb_array_elements(state->'external_ids') held
                where held->>'kind' = ? and coalesce(held->>'descriptor', '') = ? and held->>'value' = ?)""";

    public record GetChannel(UUID channelGuid) {}

    public record ListChannels(
            @Nullable UUID logicalGuid,
            SalesChannel.@Nullable Status status,
            @Nullable String channelCode,
            @Nullable String marketCode,
            @JsonUnwrapped Paging paging) {}

    public record ResolveChannel(
            @Pattern(regexp = "shop_domain|external_store_id") String externalIdKind,

            @Nullable String externalIdDescriptor,
            String externalIdValue) {}

    /** {@code configUrl} downloads the configuration, if there is one, for 15 minutes. */
    public record ShownChannel(
            @JsonUnwrapped Stored<SalesChannel> channel,
            @Nullable String configUrl) implements Wrapper {}

    public record Channels(
            List<Stored<SalesChannel>> salesChannels,
            @JsonUnwrapped Page<Stored<SalesChannel>> page) {}

    private final Queries queries;
    private final Directory directory;
    private final FileStore files;

    ChannelQueries(Queries queries, Directory directory, FileStore files) {
        this.queries = queries;
        this.directory = directory;
        this.files = files;
    }

    @POST
    @Path("/ofm/sales-channel/get")
    @Access(Permission.READ_ORG)
    @Operation(summary = "Get a sales channel of a facility that you may use")
    public Uni<Envelope<ShownChannel>> get(GetChannel request) {
        return queries.current(reader -> reader.get(SalesChannel.KIND, request.channelGuid(), "channel_guid")
                .chain(channel -> show(reader, channel)));
    }

    @POST
    @Path("/ofm/sales-channel/resolve")
    @Access(Permission.READ_ORG)
    @Operation(summary = "Find the channel that holds an external id: the active one, or else the only one")
    public Uni<Envelope<ShownChannel>> resolve(ResolveChannel request) {
        SalesChannel.ExternalId id = new SalesChannel.ExternalId(
                        request.externalIdKind(), request.externalIdDescriptor(), request.externalIdValue())
                .canonical();
        Where holding = Where.of(HOLDS, id.kind(), requireNonNullElse(id.descriptor(), ""), id.value());
        return queries.current(reader -> reader.list(SalesChannel.KIND, holding.and("status = 'active'"), 1)
                .chain(active -> active.isEmpty()
                        ? reader.list(SalesChannel.KIND, holding, 2)
                        : Uni.createFrom().item(active))
                .map(ChannelQueries::only)
                .chain(channel -> show(reader, channel)));
    }

    @POST
    @Path("/ofm/sales-channel/list")
    @Access(Permission.READ_ORG)
    @Operation(summary = "List the channels of a facility that you may use; an owner may list the whole org's")
    public Uni<Envelope<Channels>> list(ListChannels request) {
        Where wanted = Where.status(request.status())
                .andIfGiven("logical_guid = ?", request.logicalGuid())
                .andIfGiven("channel_code = upper(trim(?))", request.channelCode())
                .andIfGiven("market_code = upper(trim(?))", request.marketCode());
        return queries.current(reader -> directory
                .requireAccess(reader.caller(), request.logicalGuid())
                .chain(() -> reader.page(SalesChannel.KIND, wanted, request.paging()))
                .map(page -> new Channels(page.items(), page)));
    }

    private Uni<ShownChannel> show(Reader reader, Stored<SalesChannel> channel) {
        SalesChannel.Config config = channel.state().config();
        return directory
                .requireAccess(reader.caller(), channel.state().logicalGuid())
                .chain(() -> config == null
                        ? Uni.createFrom().item(new ShownChannel(channel, null))
                        : files.downloadUrl(config.configS3Key(), DOWNLOAD_WITHIN)
                                .map(signed -> new ShownChannel(channel, signed.url())));
    }

    private static Stored<SalesChannel> only(List<Stored<SalesChannel>> found) {
        if (found.size() == 1) {
            return found.get(0);
        }
        throw found.isEmpty()
                ? Refusal.notFound("external_id_value")
                : Refusal.about(
                        Problem.AMBIGUOUS, "external_id_value", "is held by several channels, none of them active");
    }
}
