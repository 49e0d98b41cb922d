package io.shelfwire.command.ics.stock;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Place;
import io.shelfwire.core.ics.StorageBin;
import io.shelfwire.core.ics.StorageZone;
import io.shelfwire.core.ofm.Zone;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** A facility's zones and bins. */
@Path("/")
public class PlaceRoutes {

    public record NewZone(String zoneCode, @Nullable String caption) {}

    public record CreateStorageZone(NewZone zone) {}

    public record NewBin(
            String zoneCode,
            @Pattern(regexp = Place.CODE) String binCode,
            @Nullable String caption) {}

    public record CreateBin(NewBin bin) {}

    private final Commands commands;

    PlaceRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ics/zone/create")
    @Access(Permission.PLAN_STOCK)
    @Operation(summary = "Make a zone at the facility, or adopt the one that OFM has under that code")
    public Uni<Envelope<StorageZone.One>> createZone(CreateStorageZone request) {
        String field = "zone.zone_code";
        return commands.run(tx -> {
            Zone made = Zone.rootOf(tx.caller().facility())
                    .child(request.zone().zoneCode(), field, request.zone().caption());
            return tx.takeTurn("zones")
                    .chain(() -> tx.find(Zone.KIND, StorageZone.coded(made.logicalGuid(), made.code())))
                    .map(found -> found.orElseGet(() -> tx.insert(Zone.KIND, Decision.created(made))))
                    .invoke(zone -> Lifecycle.MACHINE.requireOpen(zone.state().status(), field))
                    .chain(zone -> StorageZone.of(tx, zone))
                    .map(StorageZone.One::new);
        });
    }

    @POST
    @Path("/ics/bin/create")
    @Access(Permission.PLAN_STOCK)
    @Operation(summary = "Make a bin in one of the facility's zones")
    public Uni<Envelope<StorageBin.One>> createBin(CreateBin request) {
        NewBin bin = request.bin();
        return commands.run(
                tx -> tx.lock(Zone.KIND, StorageZone.coded(tx.caller().facility(), bin.zoneCode()), "bin.zone_code")
                        .map(Stored::state)
                        .invoke(zone -> Lifecycle.MACHINE.requireOpen(zone.status(), "bin.zone_code"))
                        .call(zone -> tx.requireFewer(
                                StorageBin.KIND,
                                Where.of("zone_guid = ?", zone.id()),
                                StorageBin.MAX_PER_ZONE,
                                "bins in a zone"))
                        .map(zone -> new StorageBin(
                                Ids.next(),
                                zone.logicalGuid(),
                                zone.id(),
                                zone.code(),
                                Code.canonical(bin.binCode()),
                                bin.caption()))
                        .map(made -> new StorageBin.One(tx.insert(StorageBin.KIND, Decision.created(made)))));
    }
}
