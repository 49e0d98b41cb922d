package io.shelfwire.command.ics.adjustment;

import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.ics.stock.StockRules;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;

@Path("/")
public class AdjustmentRoutes {

    private static final String REASON_CODES =
            "INVENTORY\\.(ADJUST|SHRINK|DAMAGE|RECALL|PUTAWAY|ADJUST_FIFO|ADJUST_FEFO)";

    public record CreateAdjustment(
            Correction adjustment,
            @NotBlank @Size(max = 2000) String reason) {}

    public record Correction(
            UUID variantId,
            Quantity deltaQty,
            @Pattern(regexp = REASON_CODES) String reasonCode,
            @Size(min = 1, max = 8) Map<String, String> policyVersions) {}

    /** An adjustment is no record of its own: it is the {@code movement_id} of its stock event. */
    public record Adjustment(
            UUID adjustmentId,
            UUID logicalGuid,
            UUID variantId,
            Quantity deltaQty,
            String reasonCode,
            Instant createdAt) {}

    public record CreatedAdjustment(Adjustment adjustment, Stored<Stock> stock) implements Revised {
        @Override
        public Revision revision() {
            return stock.revision();
        }
    }

    private final Commands commands;

    AdjustmentRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ics/adjustment/create")
    @Access(Permission.ADJUST_STOCK)
    @Operation(summary = "Correct on-hand stock, up or down")
    public Uni<Envelope<CreatedAdjustment>> create(CreateAdjustment request) {
        Correction correction = request.adjustment();
        return commands.run(tx -> Positions.lock(tx, List.of(correction.variantId()))
                .map(positions -> adjust(tx, positions, correction)));
    }

    private static CreatedAdjustment adjust(Transaction tx, Positions positions, Correction correction) {
        String field = "adjustment.delta_qty";
        Variant variant = positions.variant(correction.variantId(), "adjustment");
        BigDecimal delta = correction.deltaQty().inBaseUnits(variant, field);
        if (delta.signum() == 0) {
            throw Refusal.invalid(field, "must not be zero");
        }
        Adjustment adjustment = new Adjustment(
                Ids.next(),
                tx.caller().facility(),
                variant.id(),
                new Quantity(delta, variant.baseUnit()),
                correction.reasonCode(),
                tx.now());
        Stock.Movement movement = new Stock.Movement(
                Stock.Movement.Type.ADJUSTMENT,
                adjustment.adjustmentId(),
                delta,
                correction.reasonCode(),
                null,
                null,
                null);
        return new CreatedAdjustment(
                adjustment, positions.move(variant, stock -> StockRules.adjust(stock, movement, field)));
    }
}
