package io.shelfwire.query.ics;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.StorageBin;
import io.shelfwire.core.ics.StorageZone;
import io.shelfwire.core.ofm.Zone;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** A facility's zones and bins. {@code stock/list} says what is in one. */
@Path("/")
public class PlaceQueries {

    public record GetStorageZone(String zoneCode) {}

    /** With no status, the active ones. */
    public record ListStorageZones(
            @Nullable Lifecycle status, @JsonUnwrapped Paging paging) {}

    public record StorageZones(
            List<StorageZone> zones, @JsonUnwrapped Page<StorageZone> page) {}

    /** The zone is needed only if several have a bin of that code. */
    public record GetBin(String binCode, @Nullable String zoneCode) {}

    public record ListBins(
            @Nullable String zoneCode, @JsonUnwrapped Paging paging) {}

    public record Bins(
            List<Stored<StorageBin>> bins, @JsonUnwrapped Page<Stored<StorageBin>> page) {}

    private final Queries queries;

    PlaceQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ics/zone/get")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "Get one of the facility's zones, with its first bins")
    public Uni<Envelope<StorageZone.One>> zone(GetStorageZone request) {
        return queries.current(reader -> reader.get(
                        Zone.KIND, StorageZone.coded(reader.caller().facility(), request.zoneCode()), "zone_code")
                .chain(zone -> StorageZone.of(reader, zone))
                .map(StorageZone.One::new));
    }

    @POST
    @Path("/ics/zone/list")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "List the facility's zones, each with its first bins")
    public Uni<Envelope<StorageZones>> zones(ListStorageZones request) {
        Where status = Where.status(requireNonNullElse(request.status(), Lifecycle.ACTIVE));
        return queries.current(reader -> reader.page(
                        Zone.KIND, StorageZone.at(reader.caller().facility()).and(status), request.paging())
                .chain(page -> Each.inTurn(page.items(), zone -> StorageZone.of(reader, zone))
                        .map(zones -> new StorageZones(zones, page.holding(zones)))));
    }

    @POST
    @Path("/ics/bin/get")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "Get one of the facility's bins")
    public Uni<Envelope<StorageBin.One>> bin(GetBin request) {
        return queries.current(reader -> reader.list(
                        StorageBin.KIND,
                        in(reader, request.zoneCode()).and("bin_code = ?", Code.canonical(request.binCode())),
                        2)
                .map(found -> {
                    if (found.size() > 1) {
                        throw Refusal.about(
                                Problem.AMBIGUOUS,
                                "zone_code",
                                "is required, since several zones have a bin of that code");
                    }
                    return new StorageBin.One(
                            found.stream().findFirst().orElseThrow(() -> Refusal.notFound("bin_code")));
                }));
    }

    @POST
    @Path("/ics/bin/list")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "List the bins of the facility, or of one zone")
    public Uni<Envelope<Bins>> bins(ListBins request) {
        return queries.current(reader -> reader.page(StorageBin.KIND, in(reader, request.zoneCode()), request.paging())
                .map(page -> new Bins(page.items(), page)));
    }

    private static Where in(Reader reader, @Nullable String zoneCode) {
        return reader.caller().here().andIfGiven("zone_code = ?", zoneCode == null ? null : Code.canonical(zoneCode));
    }
}
