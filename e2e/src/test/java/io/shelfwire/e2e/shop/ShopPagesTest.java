package io.shelfwire.e2e.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Merchant;
import io.shelfwire.e2e.harness.Dns;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShopPagesTest extends Shopping {
    private static final String HOSTILE = "</script><img src=x onerror=alert(1)>\"'{title}";

    private final Merchant merchant = Merchant.ready(PLATFORM);

    @Test
    void aShopIsFoundBySubdomainOrPathAndNeverUnderAnotherName() {
        String name = "Café " + unique();
        JsonNode shop = merchant.open(manifest(List.of(product("Mine", 1)), "name", name));
        JsonNode twin = Merchant.ready(PLATFORM).open(manifest(List.of(product("Theirs", 1)), "name", name));
        String slug = name.toLowerCase(Locale.ROOT).replace("é ", "e-");
        String platform = STACK.runtime().url();

        assertThat(shop.at("/_links/publicUrl").asText()).startsWith("http://" + slug + ".shops.localhost:");
        assertThat(Stream.of(
                        "http://" + slug + ".other.localhost/storefront/",
                        "http://" + slug.toUpperCase(Locale.ROOT) + ".shops.localhost./storefront/products",
                        platform + "/stores/" + slug + "/storefront/",
                        platform + "/platforms/other/stores/" + slug + "/storefront/"))
                .allSatisfy(url ->
                        assertThat(at(url).get(url).body()).contains("Mine").doesNotContain("Theirs"));
        assertThat(at(shop).get("/").headers().firstValue("location")).contains("/storefront/");
        assertThat(at(twin).get("").body()).contains("Theirs");
        assertThat(Stream.of(
                        "http://nobody.shops.localhost/storefront/",
                        "http://a." + slug + ".shops.localhost/storefront/",
                        "http://" + slug + ".example.com/storefront/",
                        "http://unknown.example.com/",
                        "http://unknown.example.com/stores/" + slug + "/storefront/",
                        platform + "/storefront/",
                        platform + "/platforms/none/stores/" + slug + "/storefront/",
                        twin.at("/_links/publicUrl")
                                .asText()
                                .replace("/storefront/", "/stores/" + slug + "/storefront/"),
                        twin.at("/_links/publicUrl").asText() + "products/"
                                + shop.at("/products/0/id").asText()))
                .allSatisfy(
                        url -> assertThat(at(url).get(url).statusCode()).as(url).isEqualTo(404));
    }

    @Test
    void aDomainServesTheShopOnceItsTxtRecordIsThere() {
        Api console = merchant.logIn();
        String storefront = guid(
                merchant.open(manifest(List.of(product("Mine", 1)))).path("id").asText());
        String domain = unique().toLowerCase(Locale.ROOT) + ".example.com";
        Shopper visitor = at("http://" + domain + "/storefront/");
        assertRefused(
                console.post("/sfm/domain/attach", "storefront_id", storefront, "domain", "other.shops.localhost"),
                400,
                "validation-error",
                "domain");
        assertRefused(
                console.post("/sfm/domain/attach", "storefront_id", storefront, "domain", "a b.com"),
                400,
                "validation-error",
                "domain");

        JsonNode attached = console.post(
                        "/sfm/domain/attach", "storefront_id", storefront, "domain", domain.toUpperCase(Locale.ROOT))
                .data();
        Object[] named = {"domain_id", attached.at("/attachment/domain_id")};
        assertRefused(console.post("/sfm/domain/verify", named), 409, "invalid-state", "domain_id");
        assertThat(visitor.get("").statusCode()).isEqualTo(404);

        Dns.SHARED.publish(
                attached.at("/instructions/1/name").asText(),
                attached.at("/instructions/1/value").asText());
        console.post("/sfm/domain/verify", named).data();
        assertThat(visitor.get("/sitemap.xml").body())
                .contains("<loc>http://" + domain + "/storefront/products/mine</loc>");
        assertThat(each(
                        console.post("/sfm/domain/list", "storefront_id", storefront)
                                .data()
                                .path("items"),
                        "/attachment/status"))
                .containsExactly("active");

        Merchant rival = Merchant.ready(PLATFORM);
        Api theirs = rival.logIn();
        JsonNode claim = theirs.post(
                        "/sfm/domain/attach",
                        "storefront_id",
                        guid(rival.open(manifest(List.of(product("Theirs", 1))))
                                .path("id")
                                .asText()),
                        "domain",
                        domain)
                .data();
        assertRefused(
                theirs.post("/sfm/domain/verify", "domain_id", claim.at("/attachment/domain_id")),
                409,
                "invalid-state");
        assertRefused(theirs.post("/sfm/domain/remove", named), 404, "not-found");
        Dns.SHARED.publish(
                claim.at("/instructions/1/name").asText(),
                claim.at("/instructions/1/value").asText());
        Object[] sold = {"domain_id", claim.at("/attachment/domain_id")};
        theirs.post("/sfm/domain/verify", sold).data();
        assertThat(visitor.get("").body()).contains("Theirs");
        theirs.post("/sfm/domain/remove", sold).data();
        assertThat(visitor.get("").statusCode()).isEqualTo(404);
    }

    @Test
    void aMerchantsAndAShoppersTextStaysTextOnEveryPage() {
        ObjectNode extras = Fields.of("title", HOSTILE, "options", List.of(Fields.of("title", HOSTILE)));
        Shopper shopper = at(merchant.open(manifest(
                List.of(product(
                        HOSTILE,
                        1,
                        "slug",
                        "it",
                        "description",
                        HOSTILE,
                        "category",
                        HOSTILE,
                        "sku",
                        HOSTILE,
                        "extraProductsCategory",
                        List.of(extras))),
                "name",
                HOSTILE,
                "description",
                HOSTILE,
                "contact",
                Fields.of("address", HOSTILE),
                "delivery",
                Fields.of())));
        shopper.submit("account/register", "name", HOSTILE, "email", "a@example.com", "password", "long enough");
        String order = shopper.add("it", 1).order("name", HOSTILE, "address", HOSTILE);
        shopper.add("it", 1);

        assertThat(Stream.of(
                        "",
                        "products",
                        "products/it",
                        "search?q=" + URLEncoder.encode(HOSTILE, UTF_8),
                        "cart",
                        "checkout",
                        order,
                        "about",
                        "hours",
                        "contact",
                        "account",
                        "account/profile",
                        "nothing"))
                .allSatisfy(page -> {
                    HttpResponse<String> shown = shopper.get(page);
                    assertThat(shown.body().replaceAll("ld\\+json\">[^<]*</script>", ""))
                            .as(page)
                            .contains("&lt;/script&gt;&lt;img")
                            .doesNotContain("<img src=x", "\"'{");
                    assertThat(shown.headers()
                                    .firstValue("content-security-policy")
                                    .orElseThrow())
                            .startsWith("default-src 'none'");
                });
        String data = Pattern.compile("ld\\+json\">(.*?)</script>")
                .matcher(shopper.get("products/it").body())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        assertThat(Fields.parse(data).path("name").asText()).isEqualTo(HOSTILE);
    }

    @Test
    void thePagesAreMadeOfTheMerchantsOwnDetailsInTheShopsLanguage() {
        List<ObjectNode> products = IntStream.range(0, 26)
                .mapToObj(number -> product(
                        number == 25 ? "Jalapeño" : "Taco " + number,
                        25,
                        "category",
                        number == 25 ? "Salsas" : "Tacos"))
                .toList();
        Shopper shopper = at(merchant.open(manifest(
                products,
                "language",
                "es",
                "currency",
                "MXN",
                "schedule",
                List.of(Fields.of("day", "mon", "open", "08:00", "close", "22:00")),
                "contact",
                Fields.of("phone", "+525512345678"),
                "branding",
                Fields.of("colors", Fields.of("primary", "#fe0"), "fonts", Fields.of("heading", "Open Sans, serif")))));

        assertThat(shopper.get("").body())
                .contains(
                        "lang=\"es\"",
                        "$25.00",
                        "Taco 23",
                        "rel=\"next\"",
                        "rel=\"canonical\"",
                        "\"dayOfWeek\":\"Monday\"")
                .doesNotContain("Taco 24");
        assertThat(shopper.get("products?page=2").body()).contains("Taco 24").doesNotContain("rel=\"next\"");
        assertThat(List.of("categories/salsas", "search?q=JALAPENO"))
                .allSatisfy(page -> assertThat(shopper.get(page).body())
                        .contains("Jalapeño")
                        .doesNotContain("Taco 1"));
        assertThat(shopper.get("hours").body()).contains("Lunes", "08:00–22:00", "Cerrado");
        assertThat(shopper.get("contact").body()).contains("tel:+525512345678");
        assertThat(shopper.get("shop.css").body())
                .contains("--primary: #fe0; --on-primary: #1d1f1e", "--heading: \"Open Sans\", serif");
        assertThat(shopper.get("/robots.txt").body()).contains("/storefront/sitemap.xml");
        assertThat(shopper.get("search?q=%00").statusCode()).isEqualTo(400);
    }

    @Test
    void aCustomerHasOrdersAndCookiesAtOneShopOnly() {
        merchant.byOperator("planset", "plan", "basic").data();
        JsonNode shop = merchant.open(manifest(List.of(product("Tea", 4))));
        Shopper customer = at(shop);
        Shopper elsewhere = at(merchant.open(manifest(List.of(product("Tea", 4)))));
        assertThat(customer.get("account/orders").headers().firstValue("location"))
                .contains("/storefront/account/login");
        assertThat(customer.submit("account/register", "name", "A", "email", "a@example.com", "password", "short")
                        .statusCode())
                .isEqualTo(400);
        at(shop).add("tea", 1).order("email", "a@example.com");

        HttpResponse<String> registered =
                customer.submit("account/register", "name", "A", "email", "A@example.com", "password", "long enough");
        customer.submit("account/profile", "name", "A customer", "phone", "555");

        assertThat(registered.headers().firstValue("set-cookie").orElseThrow())
                .startsWith("customer_token=")
                .contains("Path=/storefront;", "HTTPOnly", "SameSite=Lax")
                .doesNotContain("Domain");
        assertThat(customer.add("tea", 2).get("checkout").body()).contains("value=\"A customer\"", "value=\"555\"");
        customer.order();
        assertThat(customer.get("account/orders").body())
                .contains("Order 2", "$8.00")
                .doesNotContain("Order 1");
        elsewhere.cookies.putAll(customer.cookies);
        assertThat(elsewhere.get("account/orders").statusCode()).isEqualTo(303);
        assertThat(elsewhere.post("cart", customer.fill("products/tea")).statusCode())
                .isEqualTo(403);
        assertThat(at(shop).submit("account/register", "name", "B", "email", "a@example.com", "password", "long enough")
                        .statusCode())
                .isEqualTo(409);

        Shopper phone = at(shop);
        assertThat(phone.submit("account/login", "email", "a@example.com", "password", "not this one")
                        .statusCode())
                .isEqualTo(401);
        assertThat(phone.submit("account/login", "email", "b@example.com", "password", "long enough")
                        .statusCode())
                .isEqualTo(401);
        assertThat(phone.submit("account/login", "email", "a@example.com", "password", "long enough")
                        .statusCode())
                .isEqualTo(303);
        customer.post("account/logout", customer.fill("account"));
        assertThat(phone.get("account").statusCode()).isEqualTo(303);
    }

    @Test
    void noFormIsTakenWithoutItsToken() {
        JsonNode shop = merchant.open(manifest(List.of(product("Tea", 4))));
        Shopper victim = at(shop).add("tea", 1);
        Map<String, String> anothers = at(shop).add("tea", 1).checkout();

        assertThat(List.of(
                        "cart",
                        "cart/change",
                        "checkout",
                        "contact",
                        "account/login",
                        "account/register",
                        "account/profile",
                        "account/logout"))
                .allSatisfy(page -> {
                    assertThat(victim.post(page, anothers).statusCode()).isEqualTo(403);
                    assertThat(victim.post(page, Map.of()).statusCode()).isEqualTo(403);
                });
    }

    @Test
    void theContactFormPublishingAndAPingReachASiteWebhook() throws Exception {
        Api console = merchant.logIn();
        try (Listener listener = new Listener()) {
            assertRefused(
                    console.post(
                            "/sfm/webhook/create",
                            "target_url",
                            listener.url(),
                            "events",
                            List.of("form.submit", "order.paid")),
                    400,
                    "validation-error",
                    "events");
            JsonNode hook = console.post(
                            "/sfm/webhook/create",
                            "target_url",
                            listener.url(),
                            "events",
                            List.of("form.submit", "site.complete", "site.revision_complete"))
                    .data();
            String secret = hook.path("signing_secret").asText();
            JsonNode shop = merchant.open(manifest(List.of(product("Tea", 4))));
            merchant.agent().patch(Merchant.path(shop), "description", "Newer").body();
            merchant.publish(shop).body();
            Shopper visitor = at(shop);
            assertThat(visitor.submit("contact", "name", "A", "email", "none", "message", "Kept")
                            .body())
                    .contains("Check this field: Email", "Kept");
            Map<String, String> form =
                    visitor.fill("contact", "name", "A", "email", "a@example.com", "message", "Are you open?");
            assertThat(List.of(visitor.post("contact", form), visitor.post("contact", form)))
                    .allMatch(answer -> answer.statusCode() == 303);

            assertThat(listener.await("site.complete", secret).json().at("/payload/deployment_url"))
                    .isEqualTo(shop.at("/_links/publicUrl"));
            listener.await("site.revision_complete", secret);
            assertThat(listener.await("form.submit", secret)
                            .json()
                            .at("/payload/raw_fields/message")
                            .asText())
                    .isEqualTo("Are you open?");
            assertThat(each(console.post("/sfm/form/list").data().path("items"), "/content/message"))
                    .containsExactly("Are you open?");
            console.post("/ipm/webhook/test", "webhook_id", hook.at("/webhook/webhook_id"))
                    .data();
            listener.await("webhook.test_ping", secret);
        }
    }
}
