package io.shelfwire.query.ofm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Directory;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Zone;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** For owners, and those assigned to the facility. */
@Path("/")
public class ZoneQueries {

    public record GetZone(
            UUID logicalGuid,
            @Nullable UUID zoneGuid,
            @Nullable String code) {}

    public record ResolveZone(UUID logicalGuid, String code) {}

    /** With a parent, which may be the word {@code ROOT}, only its children are listed. */
    public record ListZones(
            UUID logicalGuid,
            @Nullable String parentZoneGuid,
            @JsonUnwrapped Paging paging) {}

    public record ResolvedZone(UUID zoneGuid) {}

    private final Queries queries;
    private final Directory directory;

    ZoneQueries(Queries queries, Directory directory) {
        this.queries = queries;
        this.directory = directory;
    }

    @POST
    @Path("/ofm/zone/get")
    @Access(Permission.READ_ORG)
    @Operation(summary = "Get a zone of a facility that you may use, by its id or its code")
    public Uni<Envelope<Stored<Zone>>> get(GetZone request) {
        return queries.current(reader -> zone(reader, request));
    }

    @POST
    @Path("/ofm/resolve/zone")
    @Access(Permission.READ_ORG)
    @Operation(summary = "Turn a zone's code into its id, in a facility that you may use")
    public Uni<Envelope<ResolvedZone>> resolve(ResolveZone request) {
        return queries.current(reader -> zone(reader, new GetZone(request.logicalGuid(), null, request.code()))
                .map(zone -> new ResolvedZone(zone.id())));
    }

    @POST
    @Path("/ofm/zone/list")
    @Access(Permission.READ_ORG)
    @Operation(summary = "List the zones of a facility that you may use")
    public Uni<Envelope<Page<Stored<Zone>>>> list(ListZones request) {
        String parent = request.parentZoneGuid();
        Where wanted = Where.of("logical_guid = ?", request.logicalGuid())
                .andIfGiven(
                        "state->>'parent_zone_guid' = ?",
                        parent == null
                                ? null
                                : Zone.parent(request.logicalGuid(), parent).toString());
        return queries.current(reader -> directory
                .requireAccess(reader.caller(), request.logicalGuid())
                .chain(() -> reader.page(Zone.KIND, wanted, request.paging())));
    }

    private Uni<Stored<Zone>> zone(Reader reader, GetZone request) {
        return directory
                .requireAccess(reader.caller(), request.logicalGuid())
                .chain(() -> reader.get(
                        Zone.KIND,
                        Code.orId(request.zoneGuid(), "zone_guid", request.code(), "code")
                                .and("logical_guid = ?", request.logicalGuid()),
                        request.zoneGuid() == null ? "code" : "zone_guid"));
    }
}
