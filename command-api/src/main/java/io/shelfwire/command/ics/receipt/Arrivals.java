package io.shelfwire.command.ics.receipt;

import static java.util.Objects.requireNonNull;

import io.shelfwire.command.ics.stock.Places;
import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Movement;
import io.shelfwire.core.ics.Receipt;
import io.shelfwire.core.ics.Recipes;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.pcm.PurchaseReceipt;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;

/** Books goods into stock. */
@Singleton
final class Arrivals implements Inbound {

    private static final Map<String, String> DEFAULT_POLICIES = Map.of("policy_version", "default");

    /** It makes as many receipts as it takes for each to be inspected in one call. */
    @Override
    public Uni<?> book(Transaction tx, PurchaseReceipt delivery, Dock dock) {
        Permission.MOVE_STOCK.require(tx.caller().context().roles());
        List<ReceiptRoutes.ArrivalLine> lines = delivery.lines().stream()
                .filter(line -> line.qty().qty().signum() > 0)
                .map(line -> new ReceiptRoutes.ArrivalLine(line.variantId(), line.qty(), line.unitCostMinor()))
                .toList();
        List<ReceiptRoutes.Arrival> arrivals = IntStream.iterate(
                        0, from -> from < lines.size(), from -> from + Positions.MAX_LINES)
                .mapToObj(from -> lines.subList(from, Math.min(lines.size(), from + Positions.MAX_LINES)))
                .map(part -> new ReceiptRoutes.Arrival(part, dock.place(), dock.qcRequired(), false, DEFAULT_POLICIES))
                .toList();
        return arrivals.isEmpty()
                ? Uni.createFrom().voidItem()
                : receive(tx, arrivals, "receipt.into_stock.receiving_");
    }

    /** The arrivals are all at one place. Gives the last receipt. */
    static Uni<ReceiptRoutes.RecordedReceipt> receive(
            Transaction tx, List<ReceiptRoutes.Arrival> arrivals, String placeField) {
        UUID facility = tx.caller().facility();
        List<UUID> variants = arrivals.stream()
                .flatMap(arrival -> arrival.lines().stream())
                .map(ReceiptRoutes.ArrivalLine::variantId)
                .toList();
        return Places.open(tx, arrivals.get(0).place(), placeField)
                .chain(place -> Recipes.of(tx, variants).map(recipes -> arrivals.stream()
                        .map(arrival -> ReceiptRules.record(arrival, facility, place, recipes))
                        .toList()))
                .chain(decisions -> Positions.lock(
                                tx,
                                decisions.stream()
                                        .flatMap(decision -> decision.state().lines().stream())
                                        .map(Receipt.Line::goods)
                                        .toList(),
                                facility)
                        .map(positions -> {
                            Stored<Receipt> last = null;
                            for (Decision<Receipt> decision : decisions) {
                                last = tx.insert(Receipt.KIND, decision);
                                IntStream.range(0, decision.state().lines().size())
                                        .forEach(i -> book(positions, decision.state(), i));
                            }
                            return new ReceiptRoutes.RecordedReceipt(requireNonNull(last), positions.here());
                        }));
    }

    private static void book(Positions positions, Receipt receipt, int number) {
        Receipt.Line line = receipt.lines().get(number);
        String field = ReceiptRules.field(number);
        List<Goods.Part> pieces = line.goods().pieces(field + ".qty");
        List<Stock> before = pieces.stream()
                .map(piece -> positions.of(receipt.logicalGuid(), piece))
                .toList();
        List<BigDecimal> costs = line.unitCostMinor() == null
                ? null
                : ReceiptRules.unitCosts(line.goods(), line.unitCostMinor(), before);
        Movement movement = Movement.of(
                        Movement.Type.RECEIVE,
                        receipt.id(),
                        null,
                        receipt.qcRequired() ? Bucket.QUARANTINE : Bucket.AVAILABLE)
                .to(receipt.place());
        for (int i = 0; i < pieces.size(); i++) {
            Movement own = movement.withUnitCostMinor(costs == null ? null : costs.get(i))
                    .withConsignedQty(receipt.consignment() ? pieces.get(i).qty() : null);
            positions.move(receipt.logicalGuid(), line.goods(), pieces.get(i), own, field);
        }
    }
}
