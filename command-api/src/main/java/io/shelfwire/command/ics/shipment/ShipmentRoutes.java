package io.shelfwire.command.ics.shipment;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.ics.hold.HoldRules;
import io.shelfwire.command.ics.hold.Holds;
import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Hold;
import io.shelfwire.core.ics.Movement;
import io.shelfwire.core.ics.Place;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Goods out: picking, packing and shipping. None is a record of its own: each is the {@code movement_id} of its stock events. */
@Path("/")
public class ShipmentRoutes {

    /** The goods come from the hold if one is named, and otherwise from available stock. A place says where to take them from. */
    public record Departure(
            @Size(min = 1, max = Positions.MAX_LINES) List<Positions.StockLine> lines,
            @Nullable UUID holdId,
            @JsonUnwrapped(prefix = "from_") Place origin) {}

    public record RecordPick(Departure pick) {}

    public record RecordPack(Departure pack) {}

    public record RecordShipment(Departure shipment) {}

    public record Handled(
            UUID logicalGuid, List<Goods> lines, @Nullable UUID holdId, Instant createdAt) {}

    public record StockPick(UUID pickId, @JsonUnwrapped Handled handled) {}

    public record StockPack(UUID packId, @JsonUnwrapped Handled handled) {}

    public record Shipment(UUID shipmentId, @JsonUnwrapped Handled handled) {}

    public record RecordedPick(StockPick pick, @Nullable Stored<Hold> hold, List<Stored<Stock>> stock) {}

    public record RecordedPack(StockPack pack, @Nullable Stored<Hold> hold, List<Stored<Stock>> stock) {}

    public record RecordedShipment(
            Shipment shipment, @Nullable Stored<Hold> hold, List<Stored<Stock>> stock) {}

    private record Done(UUID id, Handled handled, @Nullable Stored<Hold> hold, List<Stored<Stock>> stock) {}

    private final Commands commands;

    ShipmentRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ics/pick/record")
    @Access(Permission.MOVE_STOCK)
    @Operation(summary = "Take goods from their bins, ready to pack; they stay on hand, with no place")
    public Uni<Envelope<RecordedPick>> pick(RecordPick request) {
        return commands.runGrouped(tx -> handle(tx, request.pick(), Movement.Type.PICK, "pick.")
                .map(done -> new RecordedPick(new StockPick(done.id(), done.handled()), done.hold(), done.stock())));
    }

    @POST
    @Path("/ics/pack/record")
    @Access(Permission.MOVE_STOCK)
    @Operation(summary = "Note on the stock card, and on any hold, that goods are packed")
    public Uni<Envelope<RecordedPack>> pack(RecordPack request) {
        return commands.runGrouped(tx -> handle(tx, request.pack(), Movement.Type.PACK, "pack.")
                .map(done -> new RecordedPack(new StockPack(done.id(), done.handled()), done.hold(), done.stock())));
    }

    @POST
    @Path("/ics/ship/record")
    @Access(Permission.MOVE_STOCK)
    @Operation(summary = "Ship goods out of a hold or of available stock: every line or none")
    public Uni<Envelope<RecordedShipment>> ship(RecordShipment request) {
        return commands.runGrouped(tx -> handle(tx, request.shipment(), Movement.Type.SHIP, "shipment.")
                .map(done -> new RecordedShipment(new Shipment(done.id(), done.handled()), done.hold(), done.stock())));
    }

    private static Uni<Done> handle(Transaction tx, Departure request, Movement.Type type, String path) {
        UUID holdId = request.holdId();
        Movement movement = Movement.of(type, Ids.next(), null, null)
                .from(request.origin().canonical(path + "from_"))
                .withHoldId(holdId);
        return Positions.goods(tx, request.lines(), path + "lines")
                .chain(goods -> holdId == null
                        ? move(tx, goods, movement, null, path)
                        : Holds.lock(tx, holdId, path + "hold_id").chain(hold -> {
                            HoldRules.Drawn drawn = HoldRules.draw(hold.state(), goods, use(type), path + "lines");
                            Decision<Hold> decision = Decision.of(
                                    HoldRules.endIfEmpty(drawn.hold(), Hold.Status.FULFILLED), change(type));
                            return move(tx, drawn.goods(), movement, tx.update(hold, decision), path);
                        }));
    }

    private static Uni<Done> move(
            Transaction tx, List<Goods> goods, Movement given, @Nullable Stored<Hold> hold, String path) {
        UUID facility = tx.caller().facility();
        Bucket bucket = hold == null ? Bucket.AVAILABLE : hold.state().holdType().bucket;
        boolean leaves = given.movementType() == Movement.Type.SHIP;
        Movement movement = given.withFromBucket(bucket).withToBucket(leaves ? null : bucket);
        return (leaves ? Positions.lockToTake(tx, goods, facility) : Positions.lock(tx, goods, facility))
                .map(positions -> {
                    positions.moveAll(facility, goods, movement, path + "lines");
                    return new Done(
                            movement.movementId(),
                            new Handled(facility, goods, movement.holdId(), tx.now()),
                            hold,
                            positions.here());
                });
    }

    private static HoldRules.Use use(Movement.Type type) {
        return type == Movement.Type.PICK
                ? HoldRules.Use.PICK
                : type == Movement.Type.PACK ? HoldRules.Use.PACK : HoldRules.Use.TAKE;
    }

    private static Change change(Movement.Type type) {
        return type == Movement.Type.PICK
                ? new Hold.Picked()
                : type == Movement.Type.PACK ? new Hold.Packed() : new Hold.Shipped();
    }
}
