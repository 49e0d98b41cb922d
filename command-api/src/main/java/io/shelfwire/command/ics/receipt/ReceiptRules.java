package io.shelfwire.command.ics.receipt;

import static java.util.Objects.requireNonNull;

import io.shelfwire.command.ics.stock.StockRules;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Place;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Receipt;
import io.shelfwire.core.ics.Recipes;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/** What a receipt records, and what its inspection finds. Every quantity is in its variant's base unit. */
final class ReceiptRules {

    /** What one inspection found of a line. */
    record Verdict(Goods passed, Goods failed) {}

    private ReceiptRules() {}

    static Decision<Receipt> record(ReceiptRoutes.Arrival arrival, UUID facility, Place place, Recipes recipes) {
        List<Receipt.Line> lines = new ArrayList<>();
        for (ReceiptRoutes.ArrivalLine line : arrival.lines()) {
            String field = field(lines.size());
            Goods goods = recipes.goods(recipes.living(line.variantId(), field).id(), line.qty(), field);
            lines.add(new Receipt.Line(Ids.next(), goods, line.unitCostMinor(), BigDecimal.ZERO, BigDecimal.ZERO));
        }
        boolean inspected = Boolean.TRUE.equals(arrival.qcRequired());
        Receipt.Status status = inspected ? Receipt.Status.QC_HOLD : Receipt.Status.RECEIVED;
        return Decision.of(
                new Receipt(
                        Ids.next(),
                        facility,
                        status,
                        inspected,
                        Boolean.TRUE.equals(arrival.consignment()),
                        place,
                        lines,
                        arrival.policyVersions()),
                new Receipt.Recorded());
    }

    /**
     * The cost of one unit of each of a line's pieces. A kit's cost is shared among its parts by what they have cost so far,
     * or if any has no cost yet, by their amounts.
     */
    static List<BigDecimal> unitCosts(Goods goods, long unitCost, List<Stock> positions) {
        List<Goods.Part> parts = goods.parts();
        if (parts == null) {
            return List.of(BigDecimal.valueOf(unitCost));
        }
        boolean costed = positions.stream()
                .allMatch(stock -> stock.averageCostMinor() != null
                        && stock.averageCostMinor().signum() > 0);
        List<BigDecimal> weights = positions.stream()
                .map(stock -> costed ? requireNonNull(stock.averageCostMinor()) : BigDecimal.ONE)
                .toList();
        BigDecimal whole = IntStream.range(0, parts.size())
                .mapToObj(i -> weights.get(i).multiply(parts.get(i).qty()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return weights.stream()
                .map(weight -> StockRules.costPer(weight.multiply(BigDecimal.valueOf(unitCost)), whole))
                .toList();
    }

    static Receipt.Line lineOf(Receipt receipt, UUID lineId, String field) {
        return receipt.lines().stream()
                .filter(line -> line.lineId().equals(lineId))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound(field + ".line_id"));
    }

    static Verdict verdict(Receipt.Line line, ReceiptRoutes.QcFinding finding, Variant variant, String field) {
        BigDecimal passed = finding.passedQty() == null
                ? BigDecimal.ZERO
                : finding.passedQty().notNegative(variant, field + ".passed_qty");
        BigDecimal failed = finding.failedQty() == null
                ? BigDecimal.ZERO
                : finding.failedQty().notNegative(variant, field + ".failed_qty");
        if (passed.add(failed).signum() == 0) {
            throw Refusal.invalid(field + ".passed_qty", "must be positive unless failed_qty is");
        }
        if (passed.add(failed).compareTo(uninspected(line)) > 0) {
            throw Refusal.about(
                    Problem.INVALID_STATE,
                    field,
                    "inspects more than the "
                            + Quantity.plain(uninspected(line)).toPlainString() + " that are left of the line");
        }
        return new Verdict(line.goods().of(passed), line.goods().of(failed));
    }

    static Receipt inspect(Receipt receipt, Receipt.Line line, Verdict verdict) {
        Receipt.Line counted = line.withPassedQty(
                        Quantity.plain(line.passedQty().add(verdict.passed().amount())))
                .withFailedQty(
                        Quantity.plain(line.failedQty().add(verdict.failed().amount())));
        List<Receipt.Line> lines = receipt.lines().stream()
                .map(one -> one.lineId().equals(line.lineId()) ? counted : one)
                .toList();
        if (lines.stream().anyMatch(one -> uninspected(one).signum() > 0)) {
            return receipt.withLines(lines);
        }
        boolean anyPassed = lines.stream().anyMatch(one -> one.passedQty().signum() > 0);
        boolean anyFailed = lines.stream().anyMatch(one -> one.failedQty().signum() > 0);
        return receipt.withLines(lines)
                .withStatus(
                        !anyFailed
                                ? Receipt.Status.QC_ACCEPTED
                                : anyPassed ? Receipt.Status.QC_PARTIAL : Receipt.Status.QC_REJECTED);
    }

    static String field(int line) {
        return "receipt.lines[" + line + "]";
    }

    private static BigDecimal uninspected(Receipt.Line line) {
        return line.goods().amount().subtract(line.passedQty()).subtract(line.failedQty());
    }
}
