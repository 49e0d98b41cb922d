package io.shelfwire.storefront.shop;

import io.shelfwire.core.json.Json;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.sfm.Customer;
import io.shelfwire.core.sfm.ShopOrder;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.Money;
import io.shelfwire.storefront.Records;
import io.shelfwire.storefront.Screen;
import io.shelfwire.storefront.catalog.Draft;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** An order, for whoever has its link; and a customer's own orders. */
@Singleton
final class OrderPages {
    private static final int PAGE = 20;

    public record Step(String title, boolean reached) {}

    public record Summary(String path, String title, String date, String stage, String total) {}

    private final Records records;
    private final Addresses addresses;

    OrderPages(Records records, Addresses addresses) {
        this.records = records;
        this.addresses = addresses;
    }

    static String path(long number, String token) {
        return "/orders/" + number + "/" + token;
    }

    Uni<Screen> track(Visit visit, long number, String token) {
        return records.in(visit.shop().orgGuid())
                .find(ShopOrder.KIND, Draft.itemsOf(visit.shop().id()).and("number = ?", number))
                .map(found -> found.map(Stored::state)
                        .filter(order -> Secrets.same(token, addresses.trackingToken(order.id())))
                        .orElseThrow(Shops::none))
                .map(order -> {
                    LongFunction<String> money = minor -> Money.show(minor, order.currency(), visit.language());
                    boolean cancelled = order.status() == ShopOrder.Stage.CANCELLED;
                    List<Step> steps = Stream.of(ShopOrder.Stage.values())
                            .filter(stage -> (stage == ShopOrder.Stage.CANCELLED) == cancelled)
                            .map(stage ->
                                    new Step(visit.words().say(Json.word(stage)), stage.compareTo(order.status()) <= 0))
                            .toList();
                    return visit.page(
                            200,
                            "order",
                            visit.words().say("order_number", number),
                            Map.of(
                                    "steps",
                                    steps,
                                    "buyer",
                                    order.buyer(),
                                    "handover",
                                    visit.words().say(Json.word(order.handover())),
                                    "lines",
                                    order.lines().stream()
                                            .map(line -> Receipt.of(line, order.currency(), visit.language()))
                                            .toList(),
                                    "fee",
                                    order.deliveryMinor() == 0 ? "" : money.apply(order.deliveryMinor()),
                                    "total",
                                    money.apply(order.totalMinor()),
                                    "payment",
                                    order.paidAt() != null
                                            ? visit.words().say("paid")
                                            : cancelled
                                                    ? ""
                                                    : visit.words().say("pay_on_" + Json.word(order.handover()))));
                });
    }

    Uni<Screen> history(Visit visit, Customer customer) {
        int before = visit.number("before", Integer.MAX_VALUE);
        DateTimeFormatter days = DateTimeFormatter.ofLocalizedDate(FormatStyle.MEDIUM)
                .withLocale(Locale.forLanguageTag(visit.language().tag()))
                .withZone(ZoneOffset.UTC);
        return records.in(visit.shop().orgGuid())
                .list(
                        ShopOrder.KIND,
                        Where.of("customer_id = ? and number < ?", customer.id(), (long) before),
                        "id desc",
                        PAGE + 1)
                .map(found -> {
                    List<Summary> orders = found.stream()
                            .limit(PAGE)
                            .map(record -> new Summary(
                                    visit.path(path(record.state().number(), addresses.trackingToken(record.id()))),
                                    visit.words()
                                            .say("order_number", record.state().number()),
                                    days.format(record.createdAt()),
                                    visit.words().say(Json.word(record.state().status())),
                                    Money.show(
                                            record.state().totalMinor(),
                                            record.state().currency(),
                                            visit.language())))
                            .toList();
                    return visit.form(
                            200,
                            "account",
                            customer.login().name(),
                            Map.of(
                                    "orders",
                                    orders,
                                    "next",
                                    found.size() > PAGE
                                            ? "?before="
                                                    + found.get(PAGE - 1)
                                                            .state()
                                                            .number()
                                            : ""));
                });
    }
}
