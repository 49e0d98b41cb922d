package io.shelfwire.storefront.shop;

import io.shelfwire.core.sfm.ShopVersion;
import io.shelfwire.storefront.Records;
import io.shelfwire.storefront.Screen;
import io.shelfwire.storefront.Tag;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** The cart. Nothing here is stored, and no stock is held until checkout. */
@Singleton
final class CartPages {
    public record Row(String key, Card card, Receipt line, boolean enough) {}

    private final Records records;
    private final BrowsePages browse;

    CartPages(Records records, BrowsePages browse) {
        this.records = records;
        this.browse = browse;
    }

    static Uni<TillRules.Bill> bill(Visit visit, Shop.Source source) {
        Shop shop = visit.shop();
        Cart cart = visit.cart();
        List<ShopVersion.Entry> entries = cart.lines().stream()
                .flatMap(line -> shop.shelf().entry(Tag.PRD.on(line.variantId())).stream())
                .toList();
        return shop.offers(source, entries)
                .map(offers -> TillRules.bill(cart, offers, shop.profile().currency()));
    }

    Uni<Screen> show(Visit visit) {
        return show(visit, 200, "");
    }

    /** What can no longer be had is taken out, and the shopper is told. */
    Uni<Screen> show(Visit visit, int status, String trouble) {
        return bill(visit, records::select).map(bill -> {
            boolean shrunk = !bill.cart().equals(visit.cart());
            if (shrunk) {
                visit.keep(bill.cart());
            }
            List<Row> rows = bill.lines().stream()
                    .map(billed -> new Row(
                            billed.key(),
                            Card.of(billed.offer(), visit),
                            Receipt.of(billed.line(), visit.shop().profile().currency(), visit.language()),
                            billed.enough()))
                    .toList();
            return visit.form(
                    status,
                    "cart",
                    visit.words().say("cart"),
                    Map.of(
                            "rows",
                            rows,
                            "subtotal",
                            visit.money(bill.subtotalMinor()),
                            "ready",
                            bill.isInStock(),
                            "trouble",
                            shrunk ? visit.words().say("cart_shrunk") : trouble));
        });
    }

    Uni<Screen> add(Visit visit) {
        return browse.offer(visit, visit.field("product")).map(offer -> {
            List<String> choices = visit.call()
                    .body()
                    .propertyStream()
                    .filter(field -> field.getKey().startsWith("extras"))
                    .map(field -> field.getValue().asText())
                    .toList();
            Cart.Line line = new Cart.Line(
                    offer.entry().variantId(), choices, visit.field("qty").isEmpty() ? 1 : visit.number("qty", 0));
            Cart cart = visit.cart().plus(line.variantId(), choices, line.qty());
            String trouble = line.qty() < 1 || line.qty() > Cart.MAX_QTY
                    ? visit.words().say("check_field", visit.words().say("qty"))
                    : TillRules.price(line, offer, visit.shop().profile().currency())
                                    .isEmpty()
                            ? visit.words().say("check_choices")
                            : cart.lines().size() > Cart.MAX_LINES
                                    ? visit.words().say("cart_full", Cart.MAX_LINES)
                                    : "";
            if (!trouble.isEmpty()) {
                return browse.product(visit, offer, 400, trouble);
            }
            visit.keep(cart);
            return visit.redirect("/cart");
        });
    }

    Uni<Screen> change(Visit visit) {
        int qty = visit.number("qty", -1);
        if (qty < 0) {
            return show(
                    visit, 400, visit.words().say("check_field", visit.words().say("qty")));
        }
        visit.keep(visit.cart().with(visit.field("line"), qty));
        return Uni.createFrom().item(visit.redirect("/cart"));
    }
}
