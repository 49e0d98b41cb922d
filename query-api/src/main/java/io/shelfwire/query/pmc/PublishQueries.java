package io.shelfwire.query.pmc;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pmc.ContentPack;
import io.shelfwire.core.pmc.ManifestPart;
import io.shelfwire.core.pmc.PublishProfile;
import io.shelfwire.core.pmc.PublishRun;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Runs and their manifests, profiles, and content packs. */
@Path("/")
public class PublishQueries {

    private static final Duration DOWNLOAD_WITHIN = Duration.ofMinutes(15);

    public record SignedManifest(@JsonUnwrapped ManifestPart part, String downloadUrl, Instant expiresAt) {}

    public record ServedPack(
            Stored<ContentPack> pack, @Nullable String downloadUrl) implements Wrapper {}

    public record BuildStats(Service service, String op, Instant timestampUtc) {}

    private final Queries queries;
    private final FileStore files;
    private final Clock clock;

    PublishQueries(Queries queries, FileStore files, Clock clock) {
        this.queries = queries;
        this.files = files;
        this.clock = clock;
    }

    @GET
    @Path("/pmc/publish/run/get")
    @Access(Permission.READ_PRODUCTS)
    @Operation(summary = "Get a publish run's status and counts")
    public Uni<Envelope<Stored<PublishRun>>> run(@RestQuery("run_id") @NotNull UUID runId) {
        return queries.current(reader -> reader.get(PublishRun.KIND, runId, "run_id"));
    }

    @GET
    @Path("/pmc/publish/run/manifest/list")
    @Access(Permission.READ_PRODUCTS)
    @Operation(summary = "List a run's manifest parts, in order")
    public Uni<Envelope<Page<Stored<ManifestPart>>>> manifests(
            @RestQuery("run_id") @NotNull UUID runId, @BeanParam Paging paging) {
        return queries.current(reader -> reader.version(PublishRun.KIND, runId, "run_id")
                .chain(() -> reader.pageByRank(
                        ManifestPart.KIND,
                        Where.of("run_id = ?", runId),
                        "manifest_part",
                        ManifestPart::manifestPart,
                        Reader.Direction.ASCENDING,
                        paging)));
    }

    @GET
    @Path("/pmc/publish/run/manifest/presign")
    @Access(Permission.READ_PRODUCTS)
    @Operation(summary = "Get a URL for a manifest part, named by part or part_number")
    public Uni<Envelope<SignedManifest>> manifest(
            @RestQuery("run_id") @NotNull UUID runId,
            @RestQuery("part") @Nullable Integer part,
            @RestQuery("part_number") @Nullable Integer partNumber) {
        return queries.current(reader -> reader.version(PublishRun.KIND, runId, "run_id")
                .chain(() -> reader.get(
                        ManifestPart.KIND,
                        ManifestPart.id(runId, Refusal.required(part != null ? part : partNumber, "part")),
                        "part"))
                .chain(found -> files.downloadUrl(found.state().manifestKey(), DOWNLOAD_WITHIN)
                        .map(signed -> new SignedManifest(found.state(), signed.url(), signed.expiresAt()))));
    }

    @GET
    @Path("/pmc/publish-profile/get")
    @Access(Permission.READ_PRODUCTS)
    @Operation(summary = "Get the profile of a channel code, if it has one")
    public Uni<Envelope<PublishProfile.OfChannel>> profile(@RestQuery("channel_code") @NotNull String channelCode) {
        String code = Code.canonical(channelCode);
        return queries.current(reader -> reader.find(
                        PublishProfile.KIND, PublishProfile.id(reader.caller().orgGuid(), code))
                .map(found -> new PublishProfile.OfChannel(code, found.orElse(null))));
    }

    @GET
    @Path("/pmc/pack/get")
    @Access(Permission.READ_PRODUCTS)
    @Operation(summary = "Get a version of a content pack, and a URL for its content once it is active")
    public Uni<Envelope<ServedPack>> pack(
            @RestQuery("pack_id") @NotNull String packId, @RestQuery("pack_version") @NotNull Integer packVersion) {
        return queries.current(reader -> reader.get(
                        ContentPack.KIND, ContentPack.id(reader.caller().orgGuid(), packId, packVersion), "pack_id")
                .chain(pack -> pack.state().packStatus() == ContentPack.Status.ACTIVE
                        ? files.downloadUrl(pack.state().fileKey(), DOWNLOAD_WITHIN)
                                .map(signed -> new ServedPack(pack, signed.url()))
                        : Uni.createFrom().item(new ServedPack(pack, null))));
    }

    @GET
    @Path("/pmc/pack/list")
    @Access(Permission.READ_PRODUCTS)
    @Operation(summary = "List the versions of a content pack, newest first")
    public Uni<Envelope<Page<Stored<ContentPack>>>> packs(
            @RestQuery("pack_id") @NotNull String packId, @BeanParam Paging paging) {
        return queries.current(reader -> reader.pageByRank(
                ContentPack.KIND,
                Where.of("pack_id = ?", packId),
                "pack_version",
                ContentPack::packVersion,
                Reader.Direction.DESCENDING,
                paging));
    }

    @GET
    @Path("/pmc/build/stats")
    @Access(Permission.AUTHENTICATED)
    @Operation(summary = "Say which build is running; it takes a credential but no org")
    public Uni<Envelope<BuildStats>> build() {
        return queries.known(reader -> new BuildStats(Service.PMC, "build_stats", clock.instant()));
    }
}
