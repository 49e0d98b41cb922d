package io.shelfwire.command.pcm.order;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Recipes;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pcm.PurchaseOrder;
import io.shelfwire.core.pcm.PurchaseReceipt;
import io.shelfwire.core.pvm.Variant;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a delivery does to its order. More than was ordered is flagged, not refused. */
final class DeliveryRules {

    /** A receipt's lines, and the order after them if they were for one. */
    record Tallied(
            List<PurchaseReceipt.Line> lines, @Nullable PurchaseOrder order) {}

    private static final Set<PurchaseOrder.Status> RECEIVABLE = EnumSet.of(
            PurchaseOrder.Status.ISSUED, PurchaseOrder.Status.PARTIALLY_RECEIVED, PurchaseOrder.Status.RECEIVED);

    private DeliveryRules() {}

    static Tallied tally(
            @Nullable PurchaseOrder order, List<DeliveryRoutes.DeliveredLine> given, Recipes recipes, Instant now) {
        if (order != null && !RECEIVABLE.contains(order.status())) {
            throw Refusal.about(
                    Problem.INVALID_STATE, "receipt.po_id", "names an order that is " + Json.word(order.status()));
        }
        List<PurchaseOrder.Line> ordered = new ArrayList<>(order == null ? List.of() : order.lines());
        List<PurchaseReceipt.Line> lines = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            DeliveryRoutes.DeliveredLine line = given.get(i);
            String field = "receipt.lines[" + i + "]";
            PurchaseReceipt.Line delivered = measure(line, recipes.variant(line.variantId(), field), field);
            lines.addAll(
                    order == null && line.poLineId() == null ? List.of(delivered) : book(ordered, delivered, field));
        }
        return new Tallied(lines, order == null ? null : after(order, ordered, now));
    }

    private static PurchaseReceipt.Line measure(DeliveryRoutes.DeliveredLine line, Variant variant, String field) {
        BigDecimal received = line.qty().notNegative(variant, field + ".qty");
        BigDecimal rejected = line.rejectedQty() == null
                ? BigDecimal.ZERO
                : line.rejectedQty().orIn(line.qty()).notNegative(variant, field + ".rejected_qty");
        if (received.add(rejected).signum() == 0) {
            throw Refusal.invalid(field + ".qty", "must be positive unless rejected_qty is");
        }
        if (rejected.signum() > 0) {
            Refusal.required(line.rejectionReason(), field + ".rejection_reason");
        }
        return new PurchaseReceipt.Line(
                line.poLineId(),
                variant.id(),
                new Quantity(received, variant.baseUnit()),
                rejected,
                line.rejectionReason(),
                line.unitCostMinor(),
                false);
    }

    /**
     * A line that names no line of the order fills those of its variant in turn, as a line for each, and the last takes any excess. A variant
     * that was not ordered can only be rejected.
     */
    private static List<PurchaseReceipt.Line> book(
            List<PurchaseOrder.Line> ordered, PurchaseReceipt.Line line, String field) {
        List<Integer> matching = IntStream.range(0, ordered.size())
                .filter(i -> ordered.get(i).variantId().equals(line.variantId())
                        && (line.poLineId() == null
                                || line.poLineId().equals(ordered.get(i).poLineId())))
                .boxed()
                .toList();
        if (matching.isEmpty()) {
            if (line.poLineId() != null || line.qty().qty().signum() > 0) {
                throw Refusal.invalid(
                        field + (line.poLineId() != null ? ".po_line_id" : ".variant_id"),
                        "is not on the order, or not with this variant");
            }
            return List.of(line);
        }
        List<PurchaseReceipt.Line> booked = new ArrayList<>();
        BigDecimal left = line.qty().qty();
        for (Iterator<Integer> each = matching.iterator(); booked.isEmpty() || left.signum() > 0; ) {
            int at = each.next();
            PurchaseOrder.Line had = ordered.get(at);
            if (had.qty().uom() != line.qty().uom()) {
                throw Refusal.about(
                        Problem.INVALID_STATE, field + ".variant_id", "names a variant whose base unit has changed");
            }
            BigDecimal taken = each.hasNext() ? left.min(had.remainingQty()) : left;
            left = left.subtract(taken);
            if (taken.signum() > 0 || left.signum() == 0) {
                BigDecimal rejected = left.signum() == 0 ? line.rejectedQty() : BigDecimal.ZERO;
                PurchaseOrder.Line filled = had.withReceivedQty(
                                Quantity.plain(had.receivedQty().add(taken)))
                        .withRejectedQty(Quantity.plain(had.rejectedQty().add(rejected)));
                ordered.set(at, filled);
                booked.add(new PurchaseReceipt.Line(
                        had.poLineId(),
                        line.variantId(),
                        new Quantity(Quantity.plain(taken), line.qty().uom()),
                        rejected,
                        left.signum() == 0 ? line.rejectionReason() : null,
                        line.unitCostMinor() != null ? line.unitCostMinor() : had.unitCostMinor(),
                        filled.overReceived()));
            }
        }
        return booked;
    }

    private static PurchaseOrder after(PurchaseOrder order, List<PurchaseOrder.Line> lines, Instant now) {
        PurchaseOrder counted = order.withLines(List.copyOf(lines))
                .withOverReceived(lines.stream().anyMatch(PurchaseOrder.Line::overReceived));
        boolean complete = lines.stream().allMatch(line -> line.remainingQty().signum() == 0);
        PurchaseOrder.Status status =
                complete ? PurchaseOrder.Status.RECEIVED : PurchaseOrder.Status.PARTIALLY_RECEIVED;
        return status == order.status()
                ? counted
                : OrderRules.moveTo(counted, status).withReceivedAt(complete ? now : null);
    }
}
