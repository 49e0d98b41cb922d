package io.shelfwire.storefront.order;

import io.shelfwire.command.ics.hold.Fulfilment;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.SourceRef;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.sfm.ShopOrder;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.storefront.account.Accounts;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import java.util.function.BiFunction;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class OrderRoutes {
    public record MoveShopOrder(
            UUID orderId, ShopOrder.Stage status, @Nullable Revision expectedRevision) {}

    public record MarkPaid(UUID orderId, @Nullable Revision expectedRevision) {}

    private final Commands commands;
    private final Fulfilment stock;

    OrderRoutes(Commands commands, Fulfilment stock) {
        this.commands = commands;
        this.stock = stock;
    }

    @POST
    @Path("/sfm/order/status/set")
    @Access(Permission.HANDLE_ORDERS)
    @Operation(summary = "Move a shop's order on; completing it ships its reservation, and cancelling it releases that")
    public Uni<Envelope<ShownOrder>> move(MoveShopOrder request) {
        return change(request.orderId(), request.expectedRevision(), (tx, order) -> {
            ShopOrder before = order.state();
            tx.cite(new SourceRef("order", Long.toString(before.number())));
            Stored<ShopOrder> moved = tx.update(
                    order,
                    Decision.moved(ShopOrder.Stage.MACHINE, before.status(), request.status(), before::withStatus));
            return settle(tx, moved.state()).replaceWith(moved);
        });
    }

    @POST
    @Path("/sfm/order/paid/set")
    @Access(Permission.HANDLE_ORDERS)
    @Operation(summary = "Record that a shop's order has been paid for")
    public Uni<Envelope<ShownOrder>> markPaid(MarkPaid request) {
        return change(request.orderId(), request.expectedRevision(), (tx, order) -> {
            if (order.state().paidAt() != null || order.state().status() == ShopOrder.Stage.CANCELLED) {
                throw Refusal.about(
                        Problem.INVALID_STATE, "order_id", "names an order that is paid already, or cancelled");
            }
            return Uni.createFrom()
                    .item(tx.update(order, Decision.of(order.state().withPaidAt(tx.now()), new ShopOrder.Paid())));
        });
    }

    private Uni<?> settle(Transaction tx, ShopOrder order) {
        UUID hold = order.holdId();
        if (hold != null && order.status() == ShopOrder.Stage.COMPLETED) {
            return stock.ship(tx, hold);
        }
        return hold != null && order.status() == ShopOrder.Stage.CANCELLED
                ? stock.release(tx, hold)
                : Uni.createFrom().voidItem();
    }

    /** The answer names the shopper and may be remembered, so the account's deletion must wait for it. */
    private Uni<Envelope<ShownOrder>> change(
            UUID id,
            @Nullable Revision expected,
            BiFunction<Transaction, Stored<ShopOrder>, Uni<Stored<ShopOrder>>> work) {
        return commands.run(tx -> Accounts.share(tx)
                .chain(() -> tx.lock(ShopOrder.KIND, id, "order_id", expected))
                .chain(order -> work.apply(tx, order))
                .chain(order -> ShownOrder.read(tx, order)));
    }
}
