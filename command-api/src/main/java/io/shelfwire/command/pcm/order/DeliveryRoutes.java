package io.shelfwire.command.pcm.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.ics.receipt.Inbound;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Recipes;
import io.shelfwire.core.pcm.PurchaseOrder;
import io.shelfwire.core.pcm.PurchaseReceipt;
import io.shelfwire.core.store.Ids;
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
public class DeliveryRoutes {

    private static final String REJECTIONS =
            "RECEIVING\\.(DAMAGED|DEFECTIVE|WRONG_ITEM|SHORT_SHIPMENT|QUALITY_ISSUE|EXPIRED|PACKAGING|OTHER)";

    /** What is rejected is beside {@code qty}, not a part of it. A bare number of it is in the unit of {@code qty}. */
    public record DeliveredLine(
            @Nullable UUID poLineId,
            UUID variantId,
            Quantity qty,
            @Nullable Quantity rejectedQty,
            @Pattern(regexp = REJECTIONS) @Nullable String rejectionReason,
            @PositiveOrZero @Nullable Long unitCostMinor) {}

    public record Delivery(
            @Nullable UUID poId,
            @Size(min = 1, max = PurchaseOrder.MAX_LINES) List<DeliveredLine> lines,
            @Size(max = 8) @Nullable Map<String, String> policyRefs,
            Inbound.@Nullable Dock intoStock) {}

    public record RecordDelivery(Delivery receipt) {}

    public record RecordedDelivery(
            Stored<PurchaseReceipt> receipt,
            PurchaseOrder.@Nullable Status poStatus,
            @Nullable Stored<PurchaseOrder> po)
            implements Wrapper {}

    private final Commands commands;
    private final Inbound inbound;

    DeliveryRoutes(Commands commands, Inbound inbound) {
        this.inbound = inbound;
        this.commands = commands;
    }

    @POST
    @Path("/pcm/receipt/record")
    @Access(Permission.BUY)
    @Operation(summary = "Record what a vendor delivered, and move its order on; it moves stock only with into_stock")
    public Uni<Envelope<RecordedDelivery>> record(RecordDelivery request) {
        Delivery delivery = request.receipt();
        UUID poId = delivery.poId();
        Inbound.Dock dock = delivery.intoStock();
        return commands.run(tx -> Recipes.plain(
                        tx,
                        delivery.lines().stream().map(DeliveredLine::variantId).toList())
                .chain(recipes -> poId == null
                        ? Uni.createFrom().item(book(tx, delivery, recipes, null))
                        : tx.lock(PurchaseOrder.KIND, tx.caller().here(poId), "receipt.po_id")
                                .map(order -> book(tx, delivery, recipes, order)))
                .call(recorded -> dock == null
                        ? Uni.createFrom().voidItem()
                        : inbound.book(tx, recorded.receipt().state(), dock)));
    }

    private static RecordedDelivery book(
            Transaction tx, Delivery delivery, Recipes recipes, @Nullable Stored<PurchaseOrder> order) {
        DeliveryRules.Tallied tallied =
                DeliveryRules.tally(order == null ? null : order.state(), delivery.lines(), recipes, tx.now());
        PurchaseReceipt receipt = new PurchaseReceipt(
                Ids.next(),
                tx.caller().facility(),
                delivery.poId(),
                PurchaseReceipt.Status.RECEIVED,
                tallied.lines(),
                tallied.lines().stream().anyMatch(PurchaseReceipt.Line::overReceived),
                requireNonNullElse(delivery.policyRefs(), Map.of()));
        Stored<PurchaseReceipt> stored =
                tx.insert(PurchaseReceipt.KIND, Decision.of(receipt, new PurchaseReceipt.Recorded()));
        if (order == null) {
            return new RecordedDelivery(stored, null, null);
        }
        Stored<PurchaseOrder> moved = tx.update(
                order, Decision.of(requireNonNull(tallied.order()), new PurchaseOrder.Received(receipt.id())));
        return new RecordedDelivery(stored, moved.state().status(), moved);
    }
}
