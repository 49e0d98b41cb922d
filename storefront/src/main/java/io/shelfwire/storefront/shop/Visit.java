package io.shelfwire.storefront.shop;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.access.Caller;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.sfm.Language;
import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.storefront.Money;
import io.shelfwire.storefront.Screen;
import io.shelfwire.storefront.Tag;
import io.shelfwire.storefront.Words;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One request to one shop. Its cookies are for that shop's host and path alone, and what they sign names the shop. */
final class Visit {
    private static final String FORM_COOKIE = "form_token";
    private static final String CART_COOKIE = "cart";
    private static final Duration MONTH = Duration.ofDays(30);

    /** What every page's frame shows. */
    public record Frame(
            String base,
            String url,
            ShopProfile shop,
            ShopProfile.Branding branding,
            List<Shelf.Section> sections,
            String styles,
            int inCart,
            boolean preview,
            boolean open) {}

    private final RoutingContext routing;
    private final Call call;
    private final Shop shop;
    private final Route route;
    private final String origin;
    private final Vault vault;
    private @Nullable String formSecret;

    Visit(RoutingContext routing, Call call, Shop shop, Route route, String origin, Vault vault) {
        this.routing = routing;
        this.call = call;
        this.shop = shop;
        this.route = route;
        this.origin = origin;
        this.vault = vault;
    }

    Shop shop() {
        return shop;
    }

    Call call() {
        return call;
    }

    Language language() {
        return shop.profile().language();
    }

    Words words() {
        return Words.in(language());
    }

    String money(long minor) {
        return Money.show(minor, shop.profile().currency(), language());
    }

    String path(String page) {
        return route.base() + page;
    }

    /** The part of the path that follows the shop's own. */
    String asked() {
        return route.page();
    }

    String url(String page) {
        return origin + path(page);
    }

    /** A field of the form or the query; empty if it is absent. */
    String field(String name) {
        return call.parameter(name).orElse("").strip();
    }

    /** The fallback if it is no whole number. */
    int number(String name, int fallback) {
        return field(name).matches("[0-9]{1,6}") ? Integer.parseInt(field(name)) : fallback;
    }

    /** What was typed in these fields. */
    Map<String, String> typed(String... names) {
        return Stream.of(names).collect(Collectors.toMap(Function.identity(), this::field));
    }

    Caller shopper(@Nullable UUID customerId) {
        return new Caller(
                RequestContext.of(
                        customerId == null ? "shopper" : "customer:" + customerId, RequestContext.Source.SYSTEM, null),
                null,
                null);
    }

    String cookie(String name) {
        return Optional.ofNullable(routing.request().getCookie(name))
                .map(io.vertx.core.http.Cookie::getValue)
                .orElse("");
    }

    /** An empty value deletes it. */
    void setCookie(String name, String value) {
        routing.response()
                .addCookie(io.vertx.core.http.Cookie.cookie(name, value)
                        .setPath(route.base())
                        .setHttpOnly(true)
                        .setSameSite(io.vertx.core.http.CookieSameSite.LAX)
                        .setSecure(origin.startsWith("https:"))
                        .setMaxAge(value.isEmpty() ? 0 : MONTH.toSeconds()));
    }

    Cart cart() {
        return Cart.parse(cookie(CART_COOKIE));
    }

    void keep(Cart cart) {
        setCookie(CART_COOKIE, cart.text());
    }

    /** For a hidden field. Another site can neither read the cookie that it goes with, nor sign one. */
    String formToken() {
        if (formSecret == null) {
            formSecret = cookie(FORM_COOKIE);
            if (formSecret.isEmpty()) {
                formSecret = Secrets.token();
                setCookie(FORM_COOKIE, formSecret);
            }
        }
        return vault.sign("form " + shop.id() + " " + formSecret);
    }

    boolean isOwnForm() {
        return !cookie(FORM_COOKIE).isEmpty()
                && Secrets.same(call.bodyText("csrf").orElse(""), formToken());
    }

    Screen redirect(String page) {
        return Screen.redirect(path(page));
    }

    Screen page(int status, String template, String title, Map<String, ?> values) {
        ShopProfile profile = shop.profile();
        Map<String, Object> data = new HashMap<>(Map.of(
                "title",
                title,
                "about",
                requireNonNullElse(profile.description(), profile.name()),
                "image",
                "",
                "data",
                "",
                "indexed",
                false,
                "canonical",
                route.page()));
        data.putAll(values);
        data.put(
                "frame",
                new Frame(
                        route.base(),
                        url(String.valueOf(data.get("canonical"))),
                        profile,
                        Theme.branding(profile),
                        shop.shelf().sections(),
                        Tag.hex(shop.shelf().version().id()),
                        cart().count(),
                        shop.isPreview(),
                        shop.open()));
        return Screen.of(status, template, language(), data);
    }

    /** A page with a form. */
    Screen form(int status, String template, String title, Map<String, ?> values) {
        Map<String, Object> data = new HashMap<>(Map.of("csrf", formToken(), "trouble", ""));
        data.putAll(values);
        return page(status, template, title, data);
    }

    /** A page with the title and the text of this name. */
    Screen notice(int status, String name) {
        return page(status, "notice", words().say(name + "_title"), Map.of("text", words().say(name + "_text")));
    }

    /** What to tell a shopper whose form was refused for one of its fields. */
    String complaint(Refusal refusal) {
        String field = String.valueOf(refusal.details().get("field"));
        return words().say("check_field", words().all().getOrDefault(field, field));
    }
}
