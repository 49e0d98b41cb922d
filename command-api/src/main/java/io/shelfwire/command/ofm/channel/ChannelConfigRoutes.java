package io.shelfwire.command.ofm.channel;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** A channel's configuration goes straight to the file store. Records and events hold only where it is. */
@Path("/")
public class ChannelConfigRoutes {

    private static final long MAX_BYTES = 1 << 20;
    private static final Duration UPLOAD_WITHIN = Duration.ofMinutes(15);

    public record PresignConfig(UUID channelGuid, @Nullable Revision expectedRevision) {}

    public record CompleteConfig(UUID channelGuid, @Nullable Revision expectedRevision, String configS3Key) {}

    public record ConfigUpload(String uploadUrl, String method, Map<String, String> headers, Instant expiresAt) {}

    /** On the platform's own store the bucket is {@code local}. */
    public record PresignedConfig(ConfigUpload presign, String configS3Bucket, String configS3Key, long maxBytes) {}

    private final Commands commands;
    private final FileStore files;

    ChannelConfigRoutes(Commands commands, FileStore files) {
        this.commands = commands;
        this.files = files;
    }

    @POST
    @Path("/ofm/sales-channel/config/presign")
    @Access(Permission.MANAGE_CHANNELS)
    @Operation(summary = "Get a URL to upload a channel's configuration to")
    public Uni<Envelope<PresignedConfig>> presign(PresignConfig request) {
        String key = folder(request.channelGuid()) + Ids.next();
        return commands.run(tx -> lock(tx, request.channelGuid(), request.expectedRevision())
                .chain(() ->
                        files.uploadUrl(key, FileStore.Upload.atMost("application/json", MAX_BYTES), UPLOAD_WITHIN))
                .map(signed -> new PresignedConfig(
                        new ConfigUpload(signed.url(), "PUT", signed.headers(), signed.expiresAt()),
                        files.location().name(),
                        key,
                        MAX_BYTES)));
    }

    @POST
    @Path("/ofm/sales-channel/config/complete")
    @Access(Permission.MANAGE_CHANNELS)
    @Operation(summary = "Make an uploaded file the channel's configuration")
    public Uni<Envelope<Stored<SalesChannel>>> complete(CompleteConfig request) {
        String key = request.configS3Key();
        if (!key.matches(folder(request.channelGuid()) + "[0-9a-f-]{36}")) {
            throw Refusal.invalid("config_s3_key", "must be one that presign gave for this channel");
        }
        return commands.run(tx -> lock(tx, request.channelGuid(), request.expectedRevision())
                .chain(channel -> files.keep(key, MAX_BYTES)
                        .map(found -> config(found.orElseThrow(() -> Refusal.about(
                                Problem.NOT_FOUND,
                                "config_s3_key",
                                "names no upload of at most " + MAX_BYTES + " bytes"))))
                        .map(config -> tx.update(
                                channel,
                                Decision.of(channel.state().withConfig(config), new SalesChannel.Configured())))));
    }

    private static Uni<Stored<SalesChannel>> lock(Transaction tx, UUID id, @Nullable Revision expected) {
        return tx.lock(SalesChannel.KIND, id, "channel_guid", expected)
                .invoke(channel ->
                        SalesChannel.Status.MACHINE.requireOpen(channel.state().status(), "channel_guid"));
    }

    private SalesChannel.Config config(FileStore.Kept file) {
        return new SalesChannel.Config(
                files.location().name(), file.key(), file.versionId(), file.etag(), file.sizeBytes());
    }

    private static String folder(UUID channel) {
        return "channels/" + channel + "/";
    }
}
