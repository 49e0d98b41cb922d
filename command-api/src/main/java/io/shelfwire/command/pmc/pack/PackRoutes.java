package io.shelfwire.command.pmc.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pmc.ContentPack;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class PackRoutes {

    private static final Duration UPLOAD_WITHIN = Duration.ofMinutes(15);

    /** The edge keeps a payload that is an object, an array or a string as it was sent; see {@link Call#payload}. */
    public record CreatePack(
            @Size(min = 1, max = 128) @Nullable String packId,
            @Positive @Nullable Integer packVersion,
            @Pattern(regexp = "[a-z0-9_-]{2,32}") String packKind,
            @Pattern(regexp = FileStore.MEDIA_TYPE) String contentType,
            @Pattern(regexp = "[\\w-]{1,32}") @Nullable String contentEncoding,
            @Nullable JsonNode payload,
            @Pattern(regexp = "[0-9a-fA-F]{32}") @Nullable String contentMd5,

            @Positive @Max(PackRules.MAX_UPLOAD_BYTES) @Nullable Long sizeBytes,

            @Nullable Revision expectedRevision) {}

    public record CompletePack(
            String packId,
            Integer packVersion,
            String uploadToken,
            @Nullable Revision expectedRevision) {}

    public record PackUpload(
            String uploadUrl, String method, Map<String, String> headers, Instant expiresAt, String uploadToken) {}

    public record CreatedPack(
            Stored<ContentPack> pack, @Nullable PackUpload presign) implements Wrapper {}

    private final Commands commands;
    private final FileStore files;

    PackRoutes(Commands commands, FileStore files) {
        this.commands = commands;
        this.files = files;
    }

    @POST
    @Path("/pmc/pack/create")
    @Access(Permission.PUBLISH)
    @Operation(summary = "Create a version of a content pack from inline JSON, or get a URL to upload it to")
    public Uni<Envelope<CreatedPack>> create(CreatePack request) {
        Call call = Call.current();
        if (call.body().hasNonNull("payload")) {
            byte[] payload = call.payload()
                    .orElseGet(() -> Json.store(call.body().get("payload")).getBytes(UTF_8));
            ContentPack pack = PackRules.inline(request, call.caller().orgGuid(), payload);
            return commands.run(tx -> save(tx, pack, request.expectedRevision())
                    .call(() -> files.put(pack.fileKey(), pack.contentType(), payload))
                    .map(saved -> new CreatedPack(saved, null)));
        }
        String token = Secrets.token();
        ContentPack pack = PackRules.declared(request, call.caller().orgGuid(), token);
        FileStore.Upload upload = FileStore.Upload.of(pack.contentType(), pack.contentSizeBytes(), pack.contentHash());
        return commands.run(tx -> save(tx, pack, request.expectedRevision()).chain(saved -> files.uploadUrl(
                        pack.fileKey(), upload, UPLOAD_WITHIN)
                .map(signed -> new CreatedPack(
                        saved, new PackUpload(signed.url(), "PUT", signed.headers(), signed.expiresAt(), token)))));
    }

    @POST
    @Path("/pmc/pack/complete")
    @Access(Permission.PUBLISH)
    @Operation(summary = "Make an uploaded pack active")
    public Uni<Envelope<CreatedPack>> complete(CompletePack request) {
        return commands.run(tx -> tx.lock(
                        ContentPack.KIND,
                        ContentPack.id(tx.caller().orgGuid(), request.packId(), request.packVersion()),
                        "pack_id",
                        request.expectedRevision())
                .invoke(pack -> PackRules.requireCompletable(pack.state(), request.uploadToken()))
                .chain(pack -> files.keep(pack.state().fileKey(), pack.state().contentSizeBytes())
                        .map(file -> new CreatedPack(tx.update(pack, PackRules.complete(pack.state(), file)), null))));
    }

    private static Uni<Stored<ContentPack>> save(Transaction tx, ContentPack pack, @Nullable Revision expected) {
        return tx.lock(ContentPack.KIND, Where.id(pack.id())).map(found -> {
            found.ifPresent(earlier -> PackRules.requireReplaceable(earlier.state()));
            return found.isEmpty()
                    ? tx.insert(ContentPack.KIND, Decision.created(pack))
                    : tx.update(found.get().expecting(expected), Decision.updated(pack));
        });
    }
}
