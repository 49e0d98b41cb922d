package io.shelfwire.e2e.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Merchant;
import io.shelfwire.client.Receiver;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Requests;
import io.shelfwire.e2e.harness.Routes;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OrderTest extends Shopping {
    private final Merchant merchant = Merchant.ready(PLATFORM);
    private final Api console = merchant.logIn();
    private final JsonNode shop = merchant.open(manifest(
            List.of(
                    product("Tea", 0.1, "stock", 5),
                    product("Pot", 20, "salePrice", 17.5, "stock", 1),
                    product("Advice", 2, "cartProduct", false),
                    product(
                            "Coffee",
                            3,
                            "extraProductsCategory",
                            List.of(Fields.of(
                                    "title",
                                    "Size",
                                    "required",
                                    true,
                                    "maxOptions",
                                    1,
                                    "options",
                                    List.of(Fields.of("title", "Large", "price", 0.75)))))),
            "delivery",
            Fields.of("fee", 4.2, "minimumOrder", 10)));

    @Test
    void anOrderIsPricedOnTheServerReservesItsStockAndIsToldAtEachStep() throws Exception {
        try (Listener listener = new Listener()) {
            JsonNode hook = console.post(
                            "/sfm/webhook/create",
                            "storefront_id",
                            guid(shop.path("id").asText()),
                            "target_url",
                            listener.url(),
                            "events",
                            List.of("order.created", "order.status_updated", "order.paid"))
                    .data();
            String secret = hook.path("signing_secret").asText();
            Shopper shopper = at(shop).add("tea", 3).add("pot", 1);
            String large = Pattern.compile("name=\"extras0\" value=\"(\\w+)")
                    .matcher(shopper.get("products/coffee").body())
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            assertThat(shopper.post("cart", shopper.fill("products/coffee")).statusCode())
                    .isEqualTo(400);
            shopper.post("cart", shopper.fill("products/coffee", "extras0", large, "price", "0"));
            assertThat(shopper.post("checkout", shopper.checkout("handover", "delivery"))
                            .body())
                    .contains("Check this field: Address");

            String page = shopper.order("handover", "delivery", "address", "1 Main Street", "total", "0");

            assertThat(shopper.get(page).body()).contains("Order 1", "$25.75", "Large");
            assertThat(at(shop).get(page + "x").statusCode()).isEqualTo(404);
            Receiver.Arrival created = listener.await("order.created", secret);
            assertThat(Stream.of(
                                    "totalPrice",
                                    "subtotalPrice",
                                    "publicOrderId",
                                    "orderStatus",
                                    "customer/name",
                                    "delivery/address",
                                    "items/2/variants/0/extras/0")
                            .map(field -> created.json().at("/data/" + field).asText()))
                    .containsExactly("25.75", "21.55", "1", "pending", "A shopper", "1 Main Street", "Large");
            assertThat(created.header("x-marea-event-id"))
                    .isEqualTo(created.json().path("eventId").asText())
                    .matches(".{14}4.*");
            assertThat(stock(0)).isEqualTo("5 on hand, 2 available");

            assertRefused(
                    console.post("/sfm/order/status/set", "order_id", order().path("order_id"), "status", "ready"),
                    428,
                    "expected-revision-required");
            assertThat(move("status", "status", "preparing").data().path("shop_name"))
                    .isEqualTo(shop.path("name"));
            move("paid").data();
            assertRefused(move("paid"), 409, "invalid-state");
            move("status", "status", "completed").data();

            assertThat(stock(0)).isEqualTo("2 on hand, 2 available");
            assertRefused(move("status", "status", "cancelled"), 409, "invalid-state");
            assertThat(listener.await("order.status_updated", secret).body())
                    .contains("\"previousOrderStatus\":\"pending\",\"orderStatus\":\"inProgress\"")
                    .doesNotContain("A shopper");
            assertThat(listener.await("order.paid", secret)
                            .json()
                            .at("/data/paymentStatus")
                            .asText())
                    .isEqualTo("completed");
            Eventually.holds(() -> assertThat(listener.types())
                    .containsExactly("order.created", "order.status_updated", "order.paid", "order.status_updated"));
            console.post("/ipm/webhook/test", "webhook_id", hook.at("/webhook/webhook_id"))
                    .data();
            assertThat(listener.each("/data/__test")).endsWith("true");
        }
    }

    @Test
    void shoppersRacingForTheLastUnitGetOneOrderAndCancellingItFreesTheUnit() throws Exception {
        List<Shopper> shoppers =
                Stream.generate(() -> at(shop).add("pot", 1)).limit(4).toList();
        List<Map<String, String>> forms =
                shoppers.stream().map(Shopper::checkout).toList();

        List<HttpResponse<String>> answers =
                atOnce(4, turn -> shoppers.get(turn).post("checkout", forms.get(turn)));

        assertThat(answers).extracting(HttpResponse::statusCode).containsExactlyInAnyOrder(303, 409, 409, 409);
        assertThat(answers).filteredOn(answer -> answer.statusCode() == 409).allMatch(answer -> answer.body()
                .contains("Sold out"));
        assertThat(console.post("/sfm/order/list").data().path("items")).hasSize(1);
        move("status", "status", "cancelled").data();
        assertThat(stock(1)).isEqualTo("1 on hand, 1 available");
        assertThat(console.post("/sfm/order/list", "open", true).data().path("items"))
                .isEmpty();
    }

    @Test
    void aFormThatIsSentAgainGivesTheSameOrder() throws Exception {
        Shopper shopper = at(shop).add("pot", 1);
        Map<String, String> form = shopper.checkout();

        List<HttpResponse<String>> answers = new ArrayList<>(atOnce(3, turn -> shopper.post("checkout", form)));
        answers.add(shopper.post("checkout", form));

        assertThat(answers.stream()
                        .map(answer -> answer.headers().firstValue("location").orElseThrow())
                        .distinct())
                .hasSize(1);
        shopper.add("tea", 1).post("checkout", form);
        assertThat(shopper.get("cart").body()).contains("Tea");
        form.put("name", "Another name");
        assertThat(shopper.post("checkout", form).body()).contains("already been placed");
        assertThat(console.post("/sfm/order/list").data().path("items")).hasSize(1);
    }

    @Test
    void nothingIsOrderedOnOtherTermsThanTheShopperSaw() {
        Shopper shopper = at(shop).add("tea", 1);
        assertThat(shopper.post("checkout", shopper.checkout("handover", "delivery", "address", "Far"))
                        .statusCode())
                .isEqualTo(400);
        assertThat(shopper.post("cart", shopper.fill("products/tea", "product", "advice"))
                        .statusCode())
                .isEqualTo(400);
        Map<String, String> form = shopper.checkout();
        merchant.agent()
                .patch(
                        Merchant.path(shop) + "/products/"
                                + shop.at("/products/0/id").asText(),
                        "price",
                        9)
                .body();
        merchant.publish(shop).body();

        assertThat(shopper.post("checkout", form).body()).contains("The shop has changed", "$9.00");

        form = shopper.checkout();
        merchant.byOperator("planset", "plan", "none").data();
        assertThat(shopper.post("checkout", form).body()).contains("not taking orders");
        assertThat(console.post("/sfm/order/list").data().path("items")).isEmpty();
    }

    @Test
    void noRouteFindsAnotherMerchantsIds() {
        at(shop).add("tea", 1).order();
        String storefront = guid(shop.path("id").asText());
        Requests requests = new Requests(Fields.of(
                "storefront_id",
                storefront,
                "order_id",
                order().path("order_id"),
                "target_url",
                STACK.runtime().url(),
                "domain_id",
                console.post("/sfm/domain/attach", "storefront_id", storefront, "domain", "a.example.com")
                        .data()
                        .at("/attachment/domain_id"),
                "key_id",
                console.post("/sfm/account/get").data().at("/keys/0/agent_key/key_id")));
        Api rival = Merchant.ready(PLATFORM).logIn();

        assertThat(Routes.of(PLATFORM))
                .filteredOn(route -> route.path().startsWith("/sfm/")
                        && route.fields().stream().anyMatch(Requests::isId))
                .hasSizeGreaterThan(9)
                .allSatisfy(route -> {
                    Response answer = route.call(rival, requests.of(route.request(), List.of("storefront_id")));
                    assertThat(answer.status() == 404
                                    || (route.path().endsWith("/list")
                                            && answer.data().path("items").isEmpty()))
                            .as(route.path())
                            .isTrue();
                });
    }

    private JsonNode order() {
        return console.post("/sfm/order/list").data().at("/items/0/order");
    }

    private Response move(String what, Object... fields) {
        JsonNode order = console.post("/sfm/order/get", "order_id", order().path("order_id"))
                .data()
                .path("order");
        return console.post(
                "/sfm/order/" + what + "/set",
                with(fields, "order_id", order.path("order_id"), "expected_revision", order.path("revision")));
    }

    private String stock(int product) {
        JsonNode stock = console.with(
                        "x-logical-guid", order().path("logical_guid").asText())
                .post(
                        "/ics/stock/get",
                        "variant_id",
                        guid(shop.path("products").path(product).path("id").asText()))
                .data();
        return stock.path("on_hand") + " on hand, " + stock.path("available") + " available";
    }
}
