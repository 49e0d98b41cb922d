package io.shelfwire.command.ofm.facility;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.access.Directory;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Assignment;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.Zone;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class ZoneRoutes {

    private static final String GRANT = "facility:zones_write";

    /** Without a parent, or with the word {@code ROOT}, the zone goes under the root. */
    public record CreateZone(
            UUID logicalGuid,
            @Nullable String parentZoneGuid,
            String code,
            @Nullable String caption) {}

    public record SetZoneStatus(
            UUID logicalGuid, UUID zoneGuid, @Nullable Revision expectedRevision, Lifecycle status) {}

    private final Commands commands;
    private final Directory directory;

    ZoneRoutes(Commands commands, Directory directory) {
        this.commands = commands;
        this.directory = directory;
    }

    @POST
    @Path("/ofm/zone/create")
    @Access(Permission.READ_ORG)
    @Operation(summary = "Create a zone; for owners, and those assigned to the facility with " + GRANT)
    public Uni<Envelope<Stored<Zone>>> create(CreateZone request) {
        UUID parent = Zone.parent(request.logicalGuid(), requireNonNullElse(request.parentZoneGuid(), Zone.ROOT));
        return commands.run(tx -> enter(tx, request.logicalGuid())
                .chain(() -> tx.shareLiving(
                        Zone.KIND, Where.id(parent).and("logical_guid = ?", request.logicalGuid()), "parent_zone_guid"))
                .map(above -> tx.insert(
                        Zone.KIND, Decision.created(above.child(request.code(), "code", request.caption())))));
    }

    @POST
    @Path("/ofm/zone/status")
    @Access(Permission.READ_ORG)
    @Operation(summary = "Deactivate, restore or doom a zone, from the leaves up; for owners, and those with " + GRANT)
    public Uni<Envelope<Stored<Zone>>> setStatus(SetZoneStatus request) {
        return commands.run(tx -> enter(tx, request.logicalGuid())
                .chain(() -> tx.get(
                        Zone.KIND,
                        Where.id(request.zoneGuid()).and("logical_guid = ?", request.logicalGuid()),
                        "zone_guid"))
                .chain(found -> tx.change(
                        Zone.KIND,
                        found.id(),
                        "zone_guid",
                        request.expectedRevision(),
                        zone -> ZoneRules.moveTo(zone, request.status())))
                .call(zone -> tx.requireUnusedIfDoomed(
                        request.status(),
                        Zone.KIND,
                        Where.of(
                                "logical_guid = ? and state->>'parent_zone_guid' = ?",
                                request.logicalGuid(),
                                zone.id().toString()))));
    }

    private Uni<?> enter(Transaction tx, UUID logicalGuid) {
        Caller caller = tx.caller();
        return directory
                .requireAccess(caller, logicalGuid)
                .chain(() -> tx.find(Assignment.KIND, Assignment.id(caller.requiredPrincipal(), logicalGuid)))
                .invoke(assignment -> {
                    if (!caller.isOwner()
                            && assignment
                                    .filter(own -> own.state().grant().holds(GRANT))
                                    .isEmpty()) {
                        throw new Refusal(
                                Problem.FORBIDDEN_FACILITY, "Your assignment to this facility lacks " + GRANT + ".");
                    }
                })
                .chain(() -> tx.shareLiving(LogicalFacility.KIND, logicalGuid, "logical_guid"));
    }
}
