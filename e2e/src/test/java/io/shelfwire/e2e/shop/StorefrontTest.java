package io.shelfwire.e2e.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Merchant;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Routes;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StorefrontTest extends Shopping {
    private final Merchant merchant = Merchant.ready(PLATFORM);
    private final Api agent = merchant.agent();

    @Test
    void aPatchMergesObjectsReplacesArraysAndClearsWithNull() {
        JsonNode shop = create(
                List.of(
                        product("Taco", 25, "stock", 5, "imageUrl", "https://example.com/taco.jpg"),
                        product("Agua", 9.5)),
                "delivery",
                Fields.of("fee", 30, "minimumOrder", 100),
                "categories",
                List.of(Fields.of("title", "A"), Fields.of("title", "B")),
                "description",
                "Old");
        String path = Merchant.path(shop);
        String taco = path + "/products/" + shop.at("/products/0/id").asText();

        JsonNode patched = agent.patch(
                        path,
                        "delivery",
                        Fields.of("fee", 50),
                        "categories",
                        List.of(Fields.of("title", "C")),
                        "description",
                        null)
                .body()
                .path("storefront");
        JsonNode product = agent.patch(taco, "price", 28, "salePrice", 25.5, "imageUrl", null)
                .body()
                .path("product");

        assertThat(patched.path("delivery").toString()).isEqualTo("{\"fee\":50,\"minimumOrder\":100,\"pickup\":null}");
        assertThat(each(patched.path("categories"), "/title")).containsExactly("C");
        assertThat(patched.get("description").isNull()
                        && patched.at("/_links/publicUrl").isNull())
                .isTrue();
        assertThat(Stream.of("title", "price", "salePrice", "imageUrl", "stock", "position")
                        .map(field -> product.get(field).asText()))
                .containsExactly("Taco", "28", "25.5", "null", "5", "1");
        assertThat(agent.patch(taco, "stock", 2).body().at("/product/stock").asInt())
                .isEqualTo(2);
        assertThat(agent.patch(taco, "stock", null).body().at("/product/stock").isNull())
                .isTrue();
        assertThat(agent.post(path + "/products", product("Flan", 12))
                        .body()
                        .at("/product/position")
                        .asInt())
                .isEqualTo(3);

        invalid(agent.patch(path, "name", null), "name");
        invalid(agent.patch(path, "currency", "JPY"), "products[0].salePrice");
        invalid(agent.patch(taco, "price", -1), "price");
        invalid(
                agent.patch(
                        taco,
                        "extraProductsCategory",
                        List.of(Fields.of(
                                "title", "Size", "options", Collections.nCopies(2, Fields.of("title", "Large"))))),
                "extraProductsCategory[0].options[1].title");
        assertThat(agent.patch(path, "currency", "EUR")
                        .body()
                        .at("/storefront/products/1/price")
                        .asText())
                .isEqualTo("9.5");
        List<JsonNode> kept = List.of(patched.at("/products/1"), product("Churro", 3));
        assertThat(each(agent.patch(path, "products", kept).body().at("/storefront/products"), "/title"))
                .containsExactly("Agua", "Churro");
        denied(agent.patch(taco, "price", 1), 404, "product_not_found");
        denied(agent.patch(path + "/products/7"), 400, "invalid_product_id");
        denied(agent.get("/v1/storefronts/7"), 400, "invalid_storefront_id");
        denied(agent.patch(path, "blocks", List.of()), 422, "blocks_explicit_not_supported");
        denied(agent.patch(path, "themePreset", "dark"), 422, "theme_preset_not_supported");
    }

    @Test
    void noOddValueInAnyFieldBreaksTheServer() {
        JsonNode shop = create(List.of(product("A", 1)));
        Fields.parse(Routes.fetch(PLATFORM, "/v1/openapi.json")).path("paths").forEachEntry((template, item) -> item.at(
                        "/patch/requestBody/content/application~1json/schema/properties")
                .fieldNames()
                .forEachRemaining(field -> {
                    String path = template.replace(
                                    "{storefrontId}", shop.path("id").asText())
                            .replace("{productId}", shop.at("/products/0/id").asText());
                    for (String odd : List.of("true", "-1", "1e17", "\" \"", "[null]", "[{}]", "{\"fee\": []}")) {
                        Response answer = agent.patch(path, field, Fields.parse(odd));
                        assertThat(answer.status() == 200
                                        || answer.envelope()
                                                .at("/error/param")
                                                .asText()
                                                .startsWith(field))
                                .as(field + " " + odd + answer.envelope())
                                .isTrue();
                    }
                }));
        invalid(
                agent.patch(
                        Merchant.path(shop), "branding", Fields.of("colors", Fields.of("primary", "red;}</style>"))),
                "branding.colors.primary");
        invalid(
                agent.patch(
                        Merchant.path(shop),
                        "branding",
                        Fields.of("fonts", Fields.of("body", "a\";background:url(x)"))),
                "branding.fonts.body");
        invalid(
                agent.patch(Merchant.path(shop), "branding", Fields.of("logoUrl", "javascript:alert(1)")),
                "branding.logoUrl");
    }

    @Test
    void planLimitsHoldUnderConcurrentCreates() throws Exception {
        List<Response> shops = atOnce(
                4,
                turn -> agent.post(
                        "/v1/storefronts", manifest(Collections.nCopies(27, product("A", 1, "sku", "same")))));
        assertThat(shops).extracting(Response::status).containsExactlyInAnyOrder(201, 402, 402, 402);
        String path = Merchant.path(shops.stream()
                .filter(shop -> shop.status() == 201)
                .findFirst()
                .orElseThrow()
                .body()
                .path("storefront"));

        assertThat(atOnce(8, turn -> agent.post(path + "/products", product("B", 1))
                        .status()))
                .containsOnly(201, 402)
                .filteredOn(status -> status == 201)
                .hasSize(3);

        Api retrying = agent.with("idempotency-key", "retried");
        assertThat(denied(retrying.post(path + "/products", product("C", 1)), 402, "plan_max_products_reached")
                        .at("/upgrade/requiredPlan")
                        .asText())
                .isEqualTo("basic");
        merchant.byOperator("planset", "plan", "basic").data();
        retrying.post(path + "/products", product("C", 1)).body();
        Response partial = agent.post(
                "/v1/storefronts",
                manifest(IntStream.range(0, 62)
                        .mapToObj(number -> product("P" + number, 1))
                        .toList()));
        assertThat(partial.status()).isEqualTo(207);
        assertThat(partial.body().at("/storefront/products")).hasSize(60);
        assertThat(partial.body().at("/errors/0/recovery/skippedProducts").toString())
                .isEqualTo("[{\"index\":60,\"title\":\"P60\"},{\"index\":61,\"title\":\"P61\"}]");
    }

    @Test
    void aRefusalIsRememberedAndAnAnswerThatIsTooLargeIsNot() {
        merchant.byOperator("planset", "plan", "basic").data();
        Response refused = agent.with("idempotency-key", "bad").post("/v1/storefronts", "name", "");
        ObjectNode large = manifest(Collections.nCopies(52, product("A", 1, "description", "x".repeat(2000))));

        assertThat(agent.with("idempotency-key", "bad")
                        .post("/v1/storefronts", "name", "")
                        .envelope())
                .isEqualTo(refused.envelope());
        denied(
                agent.with("idempotency-key", "bad").post("/v1/storefronts", "name", "Good"),
                409,
                "idempotency_conflict");
        agent.with("idempotency-key", "large").post("/v1/storefronts", large).body();
        denied(
                agent.with("idempotency-key", "large").post("/v1/storefronts", large),
                410,
                "idempotency_snapshot_unavailable");
    }

    @Test
    void publishingPassesItsGatesInOrder() {
        Merchant fresh = Merchant.bootstrap(PLATFORM, merchant.developer());
        fresh.verify(fresh.code()).body();
        JsonNode foreign = create(List.of());
        JsonNode own = fresh.agent()
                .post("/v1/storefronts", manifest(List.of()))
                .body()
                .path("storefront");
        Supplier<Response> publish =
                () -> fresh.agent().with("idempotency-key", "go").post(Merchant.path(own) + "/publish");

        fresh.byOperator("planset", "plan", "none").data();
        denied(fresh.publish(foreign), 402, "plan_blocks_publish");
        fresh.byOperator("planset", "plan", "free").data();
        denied(fresh.publish(foreign), 404, "storefront_not_found");
        denied(fresh.agent().patch(Merchant.path(foreign), "name", "Mine"), 404, "storefront_not_found");
        denied(fresh.agent().post(Merchant.path(foreign) + "/products", product("A", 1)), 404, "storefront_not_found");
        assertThat(denied(publish.get(), 422, "no_products")
                        .at("/nextActions/0/url")
                        .asText())
                .isEqualTo(Merchant.path(own) + "/products");
        fresh.agent().post(Merchant.path(own) + "/products", product("A", 1)).body();
        assertThat(denied(publish.get(), 451, "tos_required")
                        .at("/nextActions/0/url")
                        .asText())
                .contains("/console/");
        fresh.byOperator("termsaccept").data();

        assertThat(publish.get().body()).isEqualTo(fresh.publish(own).body());
    }

    @Test
    void thePublicSeesOnlyThePublishedVersionAndWhatPmcHasOnline() {
        Api console = merchant.logIn();
        JsonNode first = merchant.open(
                manifest(List.of(product("Tea", 4), product("Secret", 1, "hide", true), product("Cake", 3))));
        Shopper shopper = at(first);
        agent.patch(
                        Merchant.path(first) + "/products/"
                                + first.at("/products/0/id").asText(),
                        "price",
                        5,
                        "description",
                        "Newly worded")
                .body();
        JsonNode draft =
                agent.patch(Merchant.path(first), "name", "Renamed").body().path("storefront");
        agent.post(Merchant.path(first) + "/products", product("Scone", 2)).body();

        assertThat(shopper.get("").body()).contains("$4.00", "Cake").doesNotContain("Secret", "Scone", "Renamed");
        assertThat(shopper.get("products/secret").statusCode()).isEqualTo(404);
        Shopper previewer = at(draft.at("/_links/previewUrl").asText() + "/");
        assertThat(previewer.get("").body()).contains("$5.00", "Scone", "Renamed");
        assertThat(previewer.post("cart", previewer.fill("products/tea")).statusCode())
                .isEqualTo(403);
        assertThat(at(draft.at("/_links/previewUrl").asText().replaceFirst("(pv_.{32}).", "$1f"))
                        .get("")
                        .statusCode())
                .isEqualTo(404);

        assertThat(merchant.publish(first).body().at("/storefront/_links/publicUrl"))
                .isEqualTo(first.at("/_links/publicUrl"));
        assertThat(shopper.get("products/tea").body()).contains("$5.00", "Newly worded", "Renamed");
        assertThat(each(agent.get(Merchant.path(first) + "/versions").body().path("versions"), "/published"))
                .containsExactly("true", "false");
        denied(merchant.publish(first, "versionId", "ver_none"), 404, "version_not_found");
        merchant.publish(first, "versionId", first.path("versionId")).body();
        assertThat(shopper.get("").body()).contains("$4.00").doesNotContain("Scone", "Renamed");

        JsonNode cake = console.get(
                        "/pvm/variant/get",
                        "variant_id",
                        guid(first.at("/products/2/id").asText()))
                .data();
        console.post(
                        "/pvm/variant/status",
                        "style_id",
                        cake.path("style_id"),
                        "variant_id",
                        cake.path("variant_id"),
                        "status",
                        "inactive",
                        "expected_revision",
                        cake.path("revision"))
                .data();
        Eventually.holds(
                () -> assertThat(shopper.get("").body()).contains("Tea").doesNotContain("Cake"));
    }

    @Test
    void aReplacedListKeepsStockThatItDoesNotMentionAndHandsOnSkus() {
        Api console = merchant.logIn();
        JsonNode shop = create(List.of(product("Tea", 1, "stock", 0), product("Cake", 1, "sku", "CAKE")));
        ObjectNode tea = product("Tea", 2, "id", shop.at("/products/0/id"));

        JsonNode products = agent.patch(
                        Merchant.path(shop), "products", List.of(tea, product("New cake", 1, "sku", "CAKE")))
                .body()
                .at("/storefront/products");

        assertThat(each(products, "/stock")).containsExactly("0", "null");
        assertThat(console.get(
                                "/pvm/variant/get",
                                "variant_id",
                                guid(products.at("/1/id").asText()))
                        .data()
                        .path("sku")
                        .asText())
                .isEqualTo("CAKE");
    }

    @Test
    void theMailedLinkDoesNotCloseAShopWhoseTermsAreAccepted() {
        denied(
                PLATFORM.anonymous()
                        .send(
                                "DELETE",
                                "/public/v1/bootstrap/"
                                        + merchant.made().path("previewToken").asText(),
                                new byte[0]),
                410,
                "token_expired");
        agent.get("/v1/me").body();
    }

    private JsonNode create(List<ObjectNode> products, Object... more) {
        return agent.post("/v1/storefronts", manifest(products, more)).body().path("storefront");
    }
}
