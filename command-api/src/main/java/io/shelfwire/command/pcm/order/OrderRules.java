package io.shelfwire.command.pcm.order;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Recipes;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pcm.PurchaseOrder;
import io.shelfwire.core.pvm.Source;
import io.shelfwire.core.pvm.Vendor;
import io.shelfwire.core.store.Ids;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** How a purchase order is written, approved, issued and cancelled. */
final class OrderRules {

    private OrderRules() {}

    static List<PurchaseOrder.Line> lines(List<OrderRoutes.OrderLine> given, Recipes recipes) {
        List<PurchaseOrder.Line> lines = new ArrayList<>();
        for (OrderRoutes.OrderLine line : given) {
            String field = "po.lines[" + lines.size() + "]";
            Goods goods = recipes.goods(recipes.living(line.variantId(), field).id(), line.qty(), field);
            lines.add(new PurchaseOrder.Line(
                    Ids.next(),
                    goods.variantId(),
                    goods.qty(),
                    line.unitCostMinor(),
                    BigDecimal.ZERO,
                    BigDecimal.ZERO));
        }
        return lines;
    }

    static void requireVerified(Vendor vendor) {
        if (vendor.status() != Source.Status.VERIFIED) {
            throw Refusal.about(
                    Problem.INVALID_STATE, "vendor_ref", "names a vendor that is " + Json.word(vendor.status()));
        }
    }

    static String code(long number, Instant now) {
        return "PO-%d-%04d".formatted(now.atOffset(ZoneOffset.UTC).getYear(), number);
    }

    static Decision<PurchaseOrder> approve(PurchaseOrder order, String actor, Instant now) {
        return Decision.of(
                moveTo(order, PurchaseOrder.Status.APPROVED)
                        .withApprovedBy(actor)
                        .withApprovedAt(now),
                new PurchaseOrder.Approved());
    }

    static Decision<PurchaseOrder> issue(PurchaseOrder order, Instant now) {
        return Decision.of(moveTo(order, PurchaseOrder.Status.ISSUED).withIssuedAt(now), new PurchaseOrder.Issued());
    }

    static Decision<PurchaseOrder> cancel(PurchaseOrder order, boolean remainder, Instant now) {
        if (order.status() == PurchaseOrder.Status.PARTIALLY_RECEIVED && !remainder) {
            throw Refusal.about(
                    Problem.INVALID_STATE,
                    "cancel_remainder",
                    "must be true, since part of the order has been received");
        }
        return Decision.of(
                moveTo(order, PurchaseOrder.Status.CANCELLED).withCancelledAt(now), new PurchaseOrder.Cancelled());
    }

    static PurchaseOrder moveTo(PurchaseOrder order, PurchaseOrder.Status status) {
        return order.withStatus(PurchaseOrder.Status.MACHINE.move(order.status(), status));
    }
}
