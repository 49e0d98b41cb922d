package io.shelfwire.storefront.shop;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.qute.RawString;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.sfm.Language;
import io.shelfwire.core.sfm.ShopItem;
import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.storefront.Money;
import io.shelfwire.storefront.Screen;
import io.shelfwire.storefront.Words;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What search engines read: structured data, the sitemap and robots.txt. */
final class Seo {
    private static final String SCHEMA = "https://schema.org";

    private Seo() {}

    static RawString business(Visit visit) {
        ShopProfile shop = visit.shop().profile();
        ObjectNode data = thing(
                        "LocalBusiness",
                        shop.name(),
                        shop.description(),
                        Theme.branding(shop).logoUrl())
                .put("url", visit.url("/"))
                .put("currenciesAccepted", shop.currency().getCurrencyCode());
        Optional.ofNullable(shop.contact()).ifPresent(contact -> data.put("telephone", contact.phone())
                .put("email", contact.email())
                .put("address", contact.address()));
        for (ShopProfile.Opening opening : requireNonNullElse(shop.schedule(), List.<ShopProfile.Opening>of())) {
            data.withArrayProperty("openingHoursSpecification")
                    .addObject()
                    .put("@type", "OpeningHoursSpecification")
                    .put("dayOfWeek", Words.in(Language.EN).say(Json.word(opening.day())))
                    .put("opens", opening.open())
                    .put("closes", opening.close());
        }
        return script(data);
    }

    static RawString product(Offer offer, Visit visit) {
        ShopItem.Display display = offer.entry().display();
        Currency currency = visit.shop().profile().currency();
        ObjectNode data = thing("Product", offer.title(), display.description(), display.imageUrl())
                .put("sku", display.sku());
        data.putObject("offers")
                .put("@type", "Offer")
                .put("price", Money.major(offer.dueMinor(), currency).toPlainString())
                .put("priceCurrency", currency.getCurrencyCode())
                .put("availability", SCHEMA + (offer.has(1) ? "/InStock" : "/OutOfStock"));
        return script(data);
    }

    /** Every part of these addresses is of letters, digits and dashes. */
    static Screen sitemap(Visit visit, List<Offer> offers) {
        Shelf shelf = visit.shop().shelf();
        String urls = Stream.of(
                        Stream.of("/", "/products", "/about", "/hours", "/contact"),
                        shelf.sections().stream().map(section -> "/categories/" + section.slug()),
                        offers.stream().map(offer -> "/products/" + shelf.nameOf(offer.entry())))
                .flatMap(Function.identity())
                .map(page -> "<url><loc>" + visit.url(page) + "</loc></url>\n")
                .collect(Collectors.joining());
        return new Screen(
                200,
                "application/xml",
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<urlset xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n"
                        + urls + "</urlset>\n",
                Map.of());
    }

    static Screen robots(Visit visit) {
        String closed = Stream.of("/cart", "/checkout", "/account", "/orders", "/search")
                .map(page -> "Disallow: " + visit.path(page) + "\n")
                .collect(Collectors.joining());
        return new Screen(
                200,
                "text/plain",
                "User-agent: *\n" + closed + "Sitemap: " + visit.url("/sitemap.xml") + "\n",
                Map.of());
    }

    private static ObjectNode thing(String type, String name, @Nullable String description, @Nullable String image) {
        return Json.PUBLIC
                .createObjectNode()
                .put("@context", SCHEMA)
                .put("@type", type)
                .put("name", name)
                .put("description", description)
                .put("image", image);
    }

    /** With no angle bracket in it, no text can end its element. */
    private static RawString script(ObjectNode data) {
        data.properties().removeIf(field -> field.getValue().isNull());
        return new RawString(data.toString().replace("<", "\\u003c").replace(">", "\\u003e"));
    }
}
