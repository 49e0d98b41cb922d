package io.shelfwire.command.ics.shipment;

import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.ics.stock.StockRules;
import io.shelfwire.command.path.Commands;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class ShipmentRoutes {

    public record RecordShipment(Departure shipment) {}

    public record Departure(
            @Size(min = 1, max = Positions.MAX_LINES) List<DepartureLine> lines,
            @Nullable UUID holdId) {}

    public record DepartureLine(UUID variantId, Quantity qty) {}

    /** A shipment is no record of its own: it is the {@code movement_id} of its stock events. */
    public record Shipment(UUID shipmentId, UUID logicalGuid, List<DepartureLine> lines, Instant createdAt) {}

    public record RecordedShipment(Shipment shipment, List<Stored<Stock>> stock) {}

    private final Commands commands;

    ShipmentRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ics/ship/record")
    @Access(Permission.MOVE_STOCK)
    @Operation(summary = "Ship goods out of available stock: every line or none")
    public Uni<Envelope<RecordedShipment>> record(RecordShipment request) {
        if (request.shipment().holdId() != null) {
            // The platform keeps no holds, so no id can name one.
            throw Refusal.notFound("shipment.hold_id");
        }
        List<DepartureLine> lines = request.shipment().lines();
        List<UUID> variants = lines.stream().map(DepartureLine::variantId).toList();
        return commands.run(tx -> Positions.lock(tx, variants).map(positions -> {
            UUID shipmentId = Ids.next();
            List<DepartureLine> shipped = new ArrayList<>();
            for (DepartureLine line : lines) {
                shipped.add(ship(positions, shipmentId, line, "shipment.lines[" + shipped.size() + "]"));
            }
            Shipment shipment = new Shipment(shipmentId, tx.caller().facility(), shipped, tx.now());
            return new RecordedShipment(shipment, positions.all());
        }));
    }

    private static DepartureLine ship(Positions positions, UUID shipmentId, DepartureLine line, String field) {
        Variant variant = positions.variant(line.variantId(), field);
        BigDecimal amount = Positions.positive(line.qty(), variant, field + ".qty");
        Stock.Movement movement =
                new Stock.Movement(Stock.Movement.Type.SHIP, shipmentId, amount.negate(), null, null, null, null);
        positions.move(variant, stock -> StockRules.ship(stock, movement, field));
        return new DepartureLine(variant.id(), new Quantity(amount, variant.baseUnit()));
    }
}
