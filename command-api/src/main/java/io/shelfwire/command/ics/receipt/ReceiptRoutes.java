package io.shelfwire.command.ics.receipt;

import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.ics.stock.StockRules;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Receipt;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class ReceiptRoutes {

    private static final String PLACE = "[A-Za-z0-9][A-Za-z0-9_.-]{0,63}";

    public record RecordReceipt(Arrival receipt) {}

    public record Arrival(
            @Size(min = 1, max = Positions.MAX_LINES) List<ArrivalLine> lines,
            @Pattern(regexp = PLACE) @Nullable String receivingZoneCode,
            @Pattern(regexp = PLACE) @Nullable String receivingBinCode,
            @Nullable Boolean qcRequired,
            @Size(min = 1, max = 8) Map<String, String> policyVersions) {}

    /** {@code unitCostMinor} is the cost of one base unit, in the org's currency. */
    public record ArrivalLine(
            UUID variantId,
            Quantity qty,
            @PositiveOrZero @Nullable Long unitCostMinor) {}

    public record RecordedReceipt(Stored<Receipt> receipt, List<Stored<Stock>> stock) implements Wrapper {}

    private final Commands commands;

    ReceiptRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ics/receive/record")
    @Access(Permission.MOVE_STOCK)
    @Operation(summary = "Receive goods into stock, or into quarantine if they need inspection")
    public Uni<Envelope<RecordedReceipt>> record(RecordReceipt request) {
        Arrival arrival = request.receipt();
        List<UUID> variants =
                arrival.lines().stream().map(ArrivalLine::variantId).toList();
        return commands.run(tx -> Positions.lock(tx, variants).map(positions -> {
            Decision<Receipt> recorded =
                    ReceiptRules.record(arrival, tx.caller().facility(), positions::variant);
            Receipt receipt = recorded.state();
            Stored<Receipt> stored = tx.insert(Receipt.KIND, recorded);
            for (int i = 0; i < receipt.lines().size(); i++) {
                Receipt.Line line = receipt.lines().get(i);
                String field = ReceiptRules.field(i);
                Stock.Movement movement = ReceiptRules.movement(receipt, line);
                positions.move(
                        positions.variant(line.variantId(), field),
                        stock -> StockRules.receive(stock, movement, receipt.qcRequired(), field));
            }
            return new RecordedReceipt(stored, positions.all());
        }));
    }
}
