package io.shelfwire.command.pcm.order;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Recipes;
import io.shelfwire.core.pcm.PurchaseOrder;
import io.shelfwire.core.pcm.PurchaseOrderBuilder;
import io.shelfwire.core.pcm.VendorRef;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class OrderRoutes {

    /** {@code unitCostMinor} is the cost of one base unit, in the org's currency. */
    public record OrderLine(
            UUID variantId,
            Quantity qty,
            @PositiveOrZero @Nullable Long unitCostMinor) {}

    public record NewOrder(
            VendorRef vendorRef,
            @Size(min = 1, max = PurchaseOrder.MAX_LINES) List<OrderLine> lines,

            @Pattern(regexp = "[A-Za-z0-9][A-Za-z0-9_./-]{0,63}") @Nullable String poCode,

            @Nullable Instant expectedAt,
            @Size(max = 2000) @Nullable String notes) {}

    public record CreateOrder(NewOrder po) {}

    public record NameOrder(UUID poId, @Nullable Revision expectedRevision) {}

    public record CancelOrder(
            @JsonUnwrapped NameOrder name, @Nullable Boolean cancelRemainder) {}

    private record Numbering(long number, String code) {}

    private final Commands commands;

    OrderRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pcm/po/create")
    @Access(Permission.BUY)
    @Operation(summary = "Draft a purchase order for the facility, from a verified vendor")
    public Uni<Envelope<PurchaseOrder.One>> create(CreateOrder request) {
        NewOrder order = request.po();
        return commands.run(tx -> order.vendorRef()
                .find(tx, "po.vendor_ref")
                .invoke(OrderRules::requireVerified)
                .chain(vendor -> Recipes.plain(
                                tx,
                                order.lines().stream().map(OrderLine::variantId).toList())
                        .map(recipes -> OrderRules.lines(order.lines(), recipes))
                        .chain(lines -> number(tx, order.poCode()).map(numbering -> PurchaseOrderBuilder.builder()
                                .poId(Ids.next())
                                .poCode(numbering.code())
                                .number(numbering.number())
                                .logicalGuid(tx.caller().facility())
                                .vendorRef(VendorRef.of(vendor))
                                .status(PurchaseOrder.Status.DRAFT)
                                .lines(lines)
                                .notes(order.notes())
                                .expectedAt(order.expectedAt())
                                .build())))
                .map(draft -> new PurchaseOrder.One(tx.insert(PurchaseOrder.KIND, Decision.created(draft)))));
    }

    @POST
    @Path("/pcm/po/approve")
    @Access(Permission.APPROVE_PURCHASES)
    @Operation(summary = "Approve a draft purchase order")
    public Uni<Envelope<PurchaseOrder.One>> approve(NameOrder request) {
        return commands.run(tx -> change(
                tx,
                request,
                order -> OrderRules.approve(order, tx.caller().context().actor(), tx.now())));
    }

    @POST
    @Path("/pcm/po/issue")
    @Access(Permission.BUY)
    @Operation(summary = "Issue an approved purchase order to its vendor, who must still be verified")
    public Uni<Envelope<PurchaseOrder.One>> issue(NameOrder request) {
        return commands.run(tx -> change(tx, request, order -> OrderRules.issue(order, tx.now()))
                .call(issued ->
                        issued.po().state().vendorRef().find(tx, "vendor_ref").invoke(OrderRules::requireVerified)));
    }

    @POST
    @Path("/pcm/po/cancel")
    @Access(Permission.CANCEL_PURCHASES)
    @Operation(summary = "Cancel a purchase order, or with cancel_remainder the rest of one that is partly received")
    public Uni<Envelope<PurchaseOrder.One>> cancel(CancelOrder request) {
        return commands.run(tx -> change(
                tx,
                request.name(),
                order -> OrderRules.cancel(order, Boolean.TRUE.equals(request.cancelRemainder()), tx.now())));
    }

    private static Uni<PurchaseOrder.One> change(
            Transaction tx, NameOrder request, Function<PurchaseOrder, Decision<PurchaseOrder>> rule) {
        return tx.lock(PurchaseOrder.KIND, tx.caller().here(request.poId()), "po_id")
                .map(order -> new PurchaseOrder.One(
                        tx.update(order.expecting(request.expectedRevision()), rule.apply(order.state()))));
    }

    /** An order that brings its own code takes no number. */
    private static Uni<Numbering> number(Transaction tx, @Nullable String given) {
        return tx.takeTurn("order codes")
                .chain(() -> given != null
                        ? Uni.createFrom().item(new Numbering(0, Code.canonical(given)))
                        : tx.firstBy(PurchaseOrder.KIND, Where.of("number > 0"), "number desc")
                                .chain(last -> firstFree(
                                        tx,
                                        last.map(order -> order.state().number())
                                                        .orElse(0L)
                                                + 1)));
    }

    private static Uni<Numbering> firstFree(Transaction tx, long number) {
        String code = OrderRules.code(number, tx.now());
        return tx.count(PurchaseOrder.KIND, Where.of("po_code = ?", code))
                .chain(taken ->
                        taken > 0 ? firstFree(tx, number + 1) : Uni.createFrom().item(new Numbering(number, code)));
    }
}
