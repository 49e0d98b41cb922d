package io.shelfwire.storefront.shop;

import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.access.RateLimit;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.sfm.Language;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.Screen;
import io.shelfwire.storefront.Words;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a shop's requests come in. The shop is found once, and every form is checked here, so that no page can forget either. */
@Singleton
final class Door {
    private static final int AFTER_THE_EDGE = -5;
    private static final String PATHS =
            "/(|robots\\.txt|sitemap\\.xml|storefront|(storefront|stores|platforms|preview)/.*)";
    private static final int FORMS_A_MINUTE = 1200;

    private record Page(boolean posted, Pattern path, BiFunction<Visit, Matcher, Uni<Screen>> screen) {}

    private final RateLimit forms = new RateLimit(FORMS_A_MINUTE, Duration.ofMinutes(1));
    private final List<Page> pages = new ArrayList<>();
    private final Shops shops;
    private final Route.Platform platform;
    private final String scheme;
    private final Vault vault;

    Door(
            Shops shops,
            BrowsePages browse,
            CartPages carts,
            CheckoutPages checkout,
            OrderPages orders,
            CustomerPages customers,
            ContactPages contact,
            Addresses addresses,
            Vault vault) {
        this.shops = shops;
        this.platform = new Route.Platform(Route.nameIn(addresses.platform().getHost()), addresses.domains());
        this.scheme = addresses.platform().getScheme();
        this.vault = vault;
        show("", visit -> visit.redirect("/"));
        get("/", browse::home);
        get("/products/?", browse::products);
        add(false, "/products/([^/]+)", (visit, path) -> browse.product(visit, path.group(1)));
        add(false, "/categories/([^/]+)", (visit, path) -> browse.category(visit, path.group(1)));
        get("/search", browse::search);
        show("/about", browse::about);
        show("/hours", browse::hours);
        show("/shop.css", BrowsePages::styles);
        get("/sitemap.xml", browse::sitemap);
        show("/robots.txt", Seo::robots);
        show("/contact", contact::show);
        show("/contact/sent", visit -> visit.notice(200, "sent"));
        post("/contact", contact::submit);
        get("/cart", carts::show);
        post("/cart", carts::add);
        post("/cart/change", carts::change);
        get("/checkout", checkout::show);
        post("/checkout", checkout::submit);
        add(
                false,
                "/orders/([0-9]{1,15})/([\\w-]+)",
                (visit, path) -> orders.track(visit, Long.parseLong(path.group(1)), path.group(2)));
        show("/account/login", visit -> customers.door(visit, "log_in", 200, ""));
        post("/account/login", customers::logIn);
        show("/account/register", visit -> customers.door(visit, "register", 200, ""));
        post("/account/register", customers::register);
        get(
                "/account(/|/dashboard|/orders)?",
                visit -> customers.forCustomer(visit, customer -> orders.history(visit, customer)));
        get(
                "/account/profile",
                visit -> customers.forCustomer(
                        visit, customer -> Uni.createFrom().item(customers.profile(visit, customer))));
        post(
                "/account/profile",
                visit -> customers.forCustomer(visit, customer -> customers.saveProfile(visit, customer)));
        post("/account/logout", visit -> customers.forCustomer(visit, customer -> customers.logOut(visit, customer)));
    }

    /** Query nodes show pages, and command nodes take forms too. */
    void install(@Observes Router router, Settings settings) {
        if (settings.plays(Side.COMMAND) || settings.plays(Side.QUERY)) {
            io.vertx.ext.web.Route route = router.routeWithRegex(PATHS)
                    .order(AFTER_THE_EDGE)
                    .method(HttpMethod.GET)
                    .method(HttpMethod.HEAD);
            (settings.plays(Side.COMMAND) ? route.method(HttpMethod.POST) : route).handler(this::enter);
            router.get("/public/plain.css")
                    .handler(routing -> Screen.answer(routing, Language.EN, () -> Uni.createFrom()
                            .item(new Screen(200, "text/css", Theme.SHARED, Map.of()))));
        }
    }

    private void enter(RoutingContext routing) {
        Call call = Call.current();
        String authority = routing.request().getHeader("host");
        String host = Route.nameIn(authority);
        if (platform.isAt(host) && call.path().equals("/")) {
            routing.next();
            return;
        }
        Screen.answer(
                routing,
                Words.best(Words.wanted(routing.request().getHeader("accept-language")))
                        .orElse(Language.EN),
                () -> {
                    Route route = Route.of(host, call.path(), platform).orElseThrow(Shops::none);
                    boolean posted = routing.request().method().equals(HttpMethod.POST);
                    return shops.find(route)
                            .map(shop -> new Visit(
                                    routing,
                                    call,
                                    shop,
                                    route,
                                    scheme + "://" + authority.toLowerCase(Locale.ROOT),
                                    vault))
                            .chain(visit -> Uni.createFrom()
                                    .deferred(() -> serve(visit, route.page(), posted))
                                    .onFailure(failure -> failure instanceof Refusal refusal
                                            && refusal.problem() == Problem.NOT_FOUND)
                                    .recoverWithItem(() -> visit.notice(404, "missing")));
                });
    }

    private Uni<Screen> serve(Visit visit, String path, boolean posted) {
        if (posted && (visit.shop().isPreview() || !visit.isOwnForm())) {
            return Uni.createFrom().item(visit.notice(403, visit.shop().isPreview() ? "preview" : "stale_form"));
        }
        if (posted && !path.startsWith("/cart")) {
            forms.take(visit.shop().id().toString(), visit.call());
        }
        for (Page page : pages) {
            Matcher match = page.path().matcher(path);
            if (page.posted() == posted && match.matches()) {
                return page.screen().apply(visit, match);
            }
        }
        throw Shops.none();
    }

    private void show(String path, Function<Visit, Screen> screen) {
        get(path, visit -> Uni.createFrom().item(screen.apply(visit)));
    }

    private void get(String path, Function<Visit, Uni<Screen>> screen) {
        add(false, path, (visit, match) -> screen.apply(visit));
    }

    private void post(String path, Function<Visit, Uni<Screen>> screen) {
        add(true, path, (visit, match) -> screen.apply(visit));
    }

    private void add(boolean posted, String path, BiFunction<Visit, Matcher, Uni<Screen>> screen) {
        pages.add(new Page(posted, Pattern.compile(path), screen));
    }
}
