package io.shelfwire.storefront.shop;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.ics.hold.Fulfilment;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Errand;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.SourceRef;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.sfm.Customer;
import io.shelfwire.core.sfm.ShopOrder;
import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Ids;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.Money;
import io.shelfwire.storefront.Records;
import io.shelfwire.storefront.Screen;
import io.shelfwire.storefront.catalog.Draft;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns a cart into an order, priced and with its stock reserved in one transaction. The form carries an idempotency key, so sending it twice gives one order. */
@Singleton
final class CheckoutPages {
    public record Way(String value, String title, String total, boolean chosen) {}

    record Placed(UUID orderId, long number, String cart) {}

    private record Choice(
            ShopOrder.Handover handover, @Size(max = 64) String attempt) {}

    private final Commands commands;
    private final Records records;
    private final Fulfilment stock;
    private final CartPages carts;
    private final Logins logins;
    private final Addresses addresses;
    private final Vault vault;

    CheckoutPages(
            Commands commands,
            Records records,
            Fulfilment stock,
            CartPages carts,
            Logins logins,
            Addresses addresses,
            Vault vault) {
        this.commands = commands;
        this.records = records;
        this.stock = stock;
        this.carts = carts;
        this.logins = logins;
        this.addresses = addresses;
        this.vault = vault;
    }

    Uni<Screen> show(Visit visit) {
        return logins.customerOf(visit)
                .chain(customer -> form(
                        visit,
                        200,
                        "",
                        customer.map(known -> Map.of(
                                        "name",
                                        known.login().name(),
                                        "email",
                                        known.login().email(),
                                        "phone",
                                        requireNonNullElse(known.login().phone(), ""),
                                        "address",
                                        requireNonNullElse(known.login().address(), ""),
                                        "comment",
                                        ""))
                                .orElseGet(() -> typed(visit))));
    }

    Uni<Screen> submit(Visit visit) {
        return logins.customerOf(visit)
                .map(customer -> customer.map(Customer::id))
                .chain(customer -> commands.run(
                        new Errand(
                                visit.shopper(customer.orElse(null)),
                                "checkout",
                                visit.formToken() + visit.field("attempt"),
                                "checkout",
                                visit.call().body()),
                        Placed.class,
                        tx -> place(tx, visit, customer.orElse(null)),
                        UnaryOperator.identity()))
                .map(placed -> {
                    if (visit.cart().text().equals(placed.cart())) {
                        visit.keep(Cart.EMPTY);
                    }
                    return visit.redirect(OrderPages.path(placed.number(), addresses.trackingToken(placed.orderId())));
                })
                .onFailure(Refusal.class)
                .recoverWithUni(refusal -> switch (refusal.problem()) {
                    case VALIDATION_ERROR -> form(visit, 400, visit.complaint(refusal), typed(visit));
                    case CONFLICT -> form(visit, 409, visit.words().say("prices_changed"), typed(visit));
                    case IDEMPOTENCY_CONFLICT -> Uni.createFrom().item(visit.notice(409, "already_ordered"));
                    case INSUFFICIENT_STOCK ->
                        carts.show(visit, 409, visit.words().say("not_enough"));
                    default -> Uni.createFrom().failure(refusal);
                });
    }

    private Uni<Screen> form(Visit visit, int status, String trouble, Map<String, String> values) {
        ShopProfile shop = visit.shop().profile();
        return CartPages.bill(visit, records::select).chain(bill -> {
            if (bill.lines().isEmpty()
                    || !bill.isInStock()
                    || !bill.cart().equals(visit.cart())
                    || !visit.shop().open()) {
                return carts.show(visit, status, "");
            }
            Map<ShopOrder.Handover, Long> fees = TillRules.handovers(shop, bill.subtotalMinor());
            List<Way> ways = new ArrayList<>();
            fees.forEach((way, fee) -> ways.add(new Way(
                    Json.word(way),
                    visit.words().say(Json.word(way)) + (fee == 0 ? "" : " (+" + visit.money(fee) + ")"),
                    visit.money(bill.subtotalMinor() + fee),
                    ways.isEmpty() || Json.word(way).equals(visit.field("handover")))));
            boolean delivers = fees.containsKey(ShopOrder.Handover.DELIVERY);
            String minimum = shop.delivery() == null || delivers
                    ? ""
                    : visit.words()
                            .say(
                                    "minimum_order",
                                    visit.money(Money.minor(shop.delivery().minimumOrder(), shop.currency())));
            return Uni.createFrom()
                    .item(visit.form(
                            status,
                            "checkout",
                            visit.words().say("checkout"),
                            Map.of(
                                    "trouble",
                                    trouble,
                                    "typed",
                                    values,
                                    "ways",
                                    ways,
                                    "delivers",
                                    delivers,
                                    "minimum",
                                    minimum,
                                    "lines",
                                    bill.lines().stream()
                                            .map(billed -> Receipt.of(billed.line(), shop.currency(), shop.language()))
                                            .toList(),
                                    "subtotal",
                                    visit.money(bill.subtotalMinor()),
                                    "quote",
                                    quote(visit, bill),
                                    "attempt",
                                    Secrets.token())));
        });
    }

    /** A publishing locks the account, so it cannot come between the pricing and the order. */
    private Uni<Placed> place(Transaction tx, Visit visit, @Nullable UUID customerId) {
        Shop shop = visit.shop();
        ShopOrder.Handover handover = visit.call().bind(Choice.class).handover();
        ShopOrder.Buyer buyer = visit.call().bind(ShopOrder.Buyer.class);
        if (handover == ShopOrder.Handover.DELIVERY) {
            Refusal.required(buyer.address(), "address");
        }
        return Logins.enter(tx, shop)
                .chain(() -> tx.get(Storefront.KIND, shop.id(), "storefront_id"))
                .chain(storefront -> CartPages.bill(visit, tx.working()::select).invoke(bill -> {
                    if (!shop.open()
                            || bill.lines().isEmpty()
                            || !shop.shelf()
                                    .version()
                                    .id()
                                    .equals(storefront.state().versionId())
                            || !Secrets.same(quote(visit, bill), visit.field("quote"))) {
                        throw new Refusal(Problem.CONFLICT, "The cart is not what the shopper saw.");
                    }
                }))
                .chain(bill -> {
                    long fee = Refusal.required(
                            TillRules.handovers(shop.profile(), bill.subtotalMinor())
                                    .get(handover),
                            "handover");
                    return number(tx, shop).chain(number -> reserve(tx, shop, bill, number)
                            .map(hold -> new ShopOrder(
                                    Ids.next(),
                                    shop.id(),
                                    shop.facility(),
                                    number,
                                    ShopOrder.Stage.RECEIVED,
                                    bill.lines().stream()
                                            .map(TillRules.Billed::line)
                                            .toList(),
                                    shop.profile().currency(),
                                    bill.subtotalMinor(),
                                    fee,
                                    handover,
                                    visit.language(),
                                    hold.orElse(null),
                                    customerId,
                                    null,
                                    buyer)));
                })
                .map(order -> new Placed(
                        tx.insert(ShopOrder.KIND, Decision.created(order)).id(),
                        order.number(),
                        visit.cart().text()));
    }

    private Uni<Optional<UUID>> reserve(Transaction tx, Shop shop, TillRules.Bill bill, long number) {
        tx.cite(new SourceRef("order", Long.toString(number)));
        return bill.stocked().isEmpty()
                ? Uni.createFrom().item(Optional.empty())
                : stock.reserve(tx, shop.facility(), bill.stocked()).map(Optional::of);
    }

    private static Uni<Long> number(Transaction tx, Shop shop) {
        return tx.takeTurn("orders of " + shop.id())
                .chain(() -> tx.firstBy(ShopOrder.KIND, Draft.itemsOf(shop.id()), "number desc"))
                .map(last -> last.map(order -> order.state().number()).orElse(0L) + 1);
    }

    /** Stands for everything that the shopper was shown of the price. */
    private String quote(Visit visit, TillRules.Bill bill) {
        ShopProfile shop = visit.shop().profile();
        return vault.sign(Json.store(List.of(
                bill.lines().stream().map(TillRules.Billed::line).toList(),
                shop.currency(),
                TillRules.handovers(shop, bill.subtotalMinor()))));
    }

    private static Map<String, String> typed(Visit visit) {
        return visit.typed("name", "phone", "email", "address", "comment");
    }
}
