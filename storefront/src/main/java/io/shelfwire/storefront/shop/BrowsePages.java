package io.shelfwire.storefront.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.json.Json;
import io.shelfwire.core.sfm.ShopItem;
import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.core.sfm.ShopVersion;
import io.shelfwire.storefront.Money;
import io.shelfwire.storefront.Records;
import io.shelfwire.storefront.Screen;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pages that only show. */
@Singleton
final class BrowsePages {
    private static final int PAGE = 24;
    private static final int MAX_QUERY = 100;

    public record Option(String value, String title, String price) {}

    public record Group(
            String name, String title, boolean required, boolean single, String hint, List<Option> options) {}

    public record Hours(String day, String times) {}

    private final Records records;

    BrowsePages(Records records) {
        this.records = records;
    }

    Uni<Screen> home(Visit visit) {
        return listing(
                visit,
                visit.shop().shelf().entries(),
                visit.shop().profile().name(),
                Map.of("home", true, "data", Seo.business(visit)));
    }

    Uni<Screen> products(Visit visit) {
        return listing(visit, visit.shop().shelf().entries(), visit.words().say("products"), Map.of());
    }

    Uni<Screen> category(Visit visit, String slug) {
        Shelf.Section section = visit.shop().shelf().section(slug).orElseThrow(Shops::none);
        String about = section.description();
        return listing(
                visit,
                section.entries(),
                section.title(),
                about == null ? Map.of("current", slug) : Map.of("current", slug, "lead", about, "about", about));
    }

    Uni<Screen> search(Visit visit) {
        String query = visit.field("q");
        return listing(
                visit,
                query.length() > MAX_QUERY ? List.of() : visit.shop().shelf().search(query),
                visit.words().say("search"),
                Map.of("q", query, "indexed", false));
    }

    Uni<Screen> product(Visit visit, String name) {
        return offer(visit, name).map(offer -> product(visit, offer, 200, ""));
    }

    Uni<Offer> offer(Visit visit, String name) {
        return visit.shop()
                .offers(
                        records::select,
                        visit.shop().shelf().entry(name).stream().toList())
                .map(found -> found.stream().findFirst().orElseThrow(Shops::none));
    }

    Screen product(Visit visit, Offer offer, int status, String trouble) {
        Card card = Card.of(offer, visit);
        List<Group> groups = IntStream.range(0, offer.extras().size())
                .mapToObj(i -> group(visit, "extras" + i, offer.extras().get(i)))
                .toList();
        return visit.form(
                status,
                "product",
                offer.title(),
                Map.of(
                        "card",
                        card,
                        "groups",
                        groups,
                        "canonical",
                        "/products/" + visit.shop().shelf().nameOf(offer.entry()),
                        "trouble",
                        trouble,
                        "indexed",
                        true,
                        "image",
                        card.image(),
                        "about",
                        card.description().isEmpty() ? card.title() : card.description(),
                        "data",
                        Seo.product(offer, visit)));
    }

    Screen about(Visit visit) {
        return visit.page(
                200, "about", visit.words().say("about"), Map.of("indexed", true, "data", Seo.business(visit)));
    }

    Screen hours(Visit visit) {
        List<ShopProfile.Opening> schedule =
                requireNonNullElse(visit.shop().profile().schedule(), List.of());
        List<Hours> days = Stream.of(ShopProfile.Day.values())
                .filter(day -> !schedule.isEmpty())
                .map(day -> new Hours(
                        visit.words().say(Json.word(day)),
                        schedule.stream()
                                .filter(opening -> opening.day() == day)
                                .map(opening -> opening.open() + "–" + opening.close())
                                .collect(Collectors.joining(", "))))
                .toList();
        return visit.page(
                200,
                "hours",
                visit.words().say("hours"),
                Map.of("days", days, "indexed", true, "data", Seo.business(visit)));
    }

    Uni<Screen> sitemap(Visit visit) {
        return visit.shop()
                .offers(records::select, visit.shop().shelf().entries())
                .map(offers -> Seo.sitemap(visit, offers));
    }

    /** Its address names the version, so it can be kept. */
    static Screen styles(Visit visit) {
        return new Screen(
                200,
                "text/css",
                Theme.styles(visit.shop().profile()),
                visit.shop().isPreview() ? Map.of() : Map.of("cache-control", "public, max-age=3600"));
    }

    private Uni<Screen> listing(Visit visit, List<ShopVersion.Entry> entries, String title, Map<String, ?> own) {
        int page = Math.max(1, visit.number("page", 1));
        String query = visit.field("q");
        String link = "?" + (query.isEmpty() ? "" : "q=" + URLEncoder.encode(query, UTF_8) + "&") + "page=";
        return visit.shop()
                .offers(
                        records::select,
                        entries.stream().skip((page - 1L) * PAGE).limit(PAGE).toList())
                .map(offers -> {
                    Map<String, Object> values = new HashMap<>(Map.of(
                            "cards",
                            offers.stream().map(offer -> Card.of(offer, visit)).toList(),
                            "home",
                            false,
                            "canonical",
                            visit.asked() + (page > 1 ? link + page : ""),
                            "current",
                            "",
                            "lead",
                            "",
                            "q",
                            "",
                            "indexed",
                            true,
                            "previous",
                            page > 1 ? link + (page - 1) : "",
                            "next",
                            page * PAGE < entries.size() ? link + (page + 1) : ""));
                    values.putAll(own);
                    return visit.page(200, "listing", title, values);
                });
    }

    private static Group group(Visit visit, String name, ShopItem.Extras extras) {
        boolean required = Boolean.TRUE.equals(extras.required());
        int most = requireNonNullElse(extras.maxOptions(), Integer.MAX_VALUE);
        return new Group(
                name,
                extras.title(),
                required,
                required && most == 1,
                !(required && most == 1) && most < extras.options().size()
                        ? visit.words().say("up_to", most)
                        : "",
                extras.options().stream()
                        .map(option -> {
                            long price = Money.minor(
                                    option.price(), visit.shop().profile().currency());
                            return new Option(
                                    extras.idOf(option), option.title(), price == 0 ? "" : "+" + visit.money(price));
                        })
                        .toList());
    }
}
