package io.shelfwire.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Receiver;
import io.shelfwire.client.Response;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.catalog.CatalogTest;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Routes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest extends EndToEnd {

    private static final Tenant TENANT = newTenant();
    private static final String VARIANT = stocked(TENANT, 10);

    private static final List<String> ODD_VALUES = List.of(
            "null",
            "true",
            "-1",
            "0.5",
            "99999999999",
            "\"\"",
            "\" \"",
            "\"x\"",
            "\"" + "y".repeat(3000) + "\"",
            "[]",
            "[null]",
            "[[]]",
            "{}",
            "{\"\": null}");

    private int eventsBefore;

    @BeforeEach
    void countEvents() {
        eventsBefore = TENANT.feed().size();
    }

    @Test
    void everyRouteRefusesWhatIsNotWellFormed() {
        Map<String, Integer> bodies = Map.of(
                "{\"reason\": ",
                400,
                "{\"" + "n".repeat(1100) + "\": 1}",
                400,
                "{} {}",
                400,
                "{\"reason\": \"a\", \"reason\": \"b\"}",
                400,
                "{\"reason\": \"a\\u0000b\"}",
                400,
                "{\"reason\": \"\\ud800\"}",
                400,
                "{\"limit\": 1e999999999}",
                400,
                "{\"limit\": " + "9".repeat(5000) + "}",
                400,
                "{\"a\": " + "[".repeat(64) + "]".repeat(64) + "}",
                400);
        Set<String> services = new HashSet<>();

        for (Routes.Route route : Routes.of(PLATFORM)) {
            if (route.method().equals("POST")) {
                Api api = route.schemes().contains("operator") ? PLATFORM.operator() : TENANT.api();
                bodies.forEach((body, status) -> {
                    Response response = route.call(api, body);
                    assertThat(response.status())
                            .as(route.path() + " " + response.envelope())
                            .isEqualTo(status);
                    assertThat(response.field()).isNotEmpty();
                });
                if (services.add(route.path().split("/", -1)[1])) {
                    assertThat(route.call(api, "{\"a\": \"" + "x".repeat(1 << 20) + "\"}")
                                    .status())
                            .as(route.path())
                            .isEqualTo(413);
                }
            }
        }
        assertNothingChanged();
    }

    @Test
    void noOddValueInAnyFieldOfAnyRouteBreaksTheServer() {
        Api member = newTenant().api();
        for (Routes.Route route : Routes.of(PLATFORM)) {
            Api api = route.schemes().contains("operator") ? PLATFORM.operator() : member;
            for (String field : route.fields()) {
                for (String value : List.of("true", "-1", "\"\"", "[null]", "{}")) {
                    Response response = route.method().equals("GET")
                            ? api.get(route.path(), field, Fields.parse(value))
                            : api.post(route.path(), field, Fields.parse(value));
                    assertThat(response.status())
                            .as(route.path() + " " + field + " " + value)
                            .isLessThan(500);
                }
            }
        }
    }

    @Test
    void noOddValueInAValidSetUpRequestBreaksTheServer() throws IOException {
        Tenant tenant = newTenant();
        String user = tenant.owner().userId();
        ObjectNode grant = Fields.of(
                "role_profile_id", "buyer", "grants", List.of("pvv"), "effective_from", "2026-01-01T00:00:00Z");
        List<ObjectNode> nothing = List.of(Fields.of("service", "none", "logical_guid", tenant.facility()));
        JsonNode style = tenant.api().post("/pvm/style", tenant.style()).data().path("style_id");
        SandboxQueue queue = new SandboxQueue(STACK.runtime().sqsEndpoint(), unique(), Map.of());
        try (Receiver receiver = new Receiver(0, arrival -> Receiver.Reply.ACCEPTED)) {
            Map<String, ObjectNode> requests = Map.of(
                    "/pvm/variant",
                            Fields.of(
                                    "style_id",
                                    style,
                                    "selections",
                                    List.of(),
                                    "sku",
                                    "A",
                                    "code_pattern",
                                    "V??",
                                    "kit_type",
                                    "standard",
                                    "custom_dimensions",
                                    Map.of("a", 1),
                                    "template_overrides",
                                    Fields.of(
                                            "econ",
                                            Fields.of("currency", "USD"),
                                            "uom_dims",
                                            Fields.of("base_uom", "ea"))),
                    "/pmc/publish/run/start",
                            Fields.of(
                                    "reason",
                                    "r",
                                    "style_id",
                                    style,
                                    "channel_code",
                                    "WEB",
                                    "control_type",
                                    "lot",
                                    "pack_refs",
                                    List.of(),
                                    "region_code",
                                    "AB"),
                    "/ipm/webhook/create",
                            Fields.of(
                                    "webhook",
                                    Fields.of(
                                            "target_url",
                                            receiver.url(),
                                            "filters",
                                            nothing,
                                            "signature_scheme",
                                            "t-v1")),
                    "/rbs/subscription/register", queue.registration().set("filters", Fields.JSON.valueToTree(nothing)),
                    "/ofm/member/invite/create",
                            Fields.of("invitee_user_guid", user).setAll(grant),
                    "/ofm/member/assign-logical",
                            Fields.of("user_guid", user, "logical_guid", tenant.facility())
                                    .setAll(grant),
                    "/ofm/org/create",
                            Fields.of(
                                    "orgcode",
                                    unique(),
                                    "invitation_code",
                                    PLATFORM.newInvitation(),
                                    "user_guid",
                                    user,
                                    "timezone",
                                    "UTC",
                                    "org_currency",
                                    "GBP",
                                    "fiscal_calendar",
                                    Fields.of("code", "c", "start_month", 2)));

            requests.forEach((path, valid) -> {
                tenant.api().post(path, valid).data();
                ODD_VALUES.forEach(odd -> assertThat(withOneValueReplaced(valid, Fields.parse(odd)))
                        .allSatisfy(request -> assertThat(
                                        tenant.api().post(path, request).status())
                                .isLessThan(500)));
            });
        }
    }

    @Test
    void noOddValueAtAnyDepthOfAValidRequestBreaksTheServer() {
        Tenant tenant = newTenant();
        String variant = stocked(tenant, 1000);
        ObjectNode line =
                Fields.of("variant_id", variant, "qty", Fields.of("qty", 1, "uom", "EACH"), "unit_cost_minor", 5);
        Map<String, ObjectNode> requests = Map.of(
                "/pvm/style", tenant.style().setAll((ObjectNode) Fields.parse(CatalogTest.TERMS)),
                "/ics/adjustment/create", Tenant.adjustment(variant, line.path("qty")),
                "/ics/ship/record",
                        Fields.of(
                                "shipment",
                                Fields.of("lines", List.of(line)),
                                "source_refs",
                                List.of(Fields.of("kind", "a", "id", "b"))),
                "/ics/receive/record",
                        Fields.of(
                                "receipt",
                                Fields.of(
                                        "lines",
                                        List.of(line),
                                        "policy_versions",
                                        Map.of("a", "b"),
                                        "receiving_zone_code",
                                        "Z")),
                "/ofm/sales-channel/create",
                        Fields.of(
                                "logical_guid",
                                tenant.facility(),
                                "channel_code",
                                "POS",
                                "market_code",
                                "US",
                                "locale_codes",
                                List.of("en-US")),
                "/ipm/cdc/list",
                        Fields.of(
                                "limit",
                                1,
                                "cursor",
                                null,
                                "filters",
                                List.of(Fields.of("action", "a")),
                                "from_utc",
                                "2026-01-01T00:00:00Z"));

        requests.forEach((path, valid) -> {
            tenant.api().post(path, valid).data();
            for (String odd : ODD_VALUES) {
                for (JsonNode request : withOneValueReplaced(valid, Fields.parse(odd))) {
                    Response response = tenant.api().post(path, request);
                    assertThat(response.status()).as(path + " " + request).isLessThan(500);
                    assertThat(response.status() == 200 || !response.field().isEmpty())
                            .as(response.envelope().toString())
                            .isTrue();
                }
            }
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"shipment": []}                                                           | shipment
            {"shipment": {"lines": {}}}                                                | shipment.lines
            {"shipment": {"lines": []}}                                                | shipment.lines
            {"shipment": {"lines": [null]}}                                            | shipment.lines[0]
            {"shipment": {"lines": [{"qty": 1}]}}                                      | shipment.lines[0].variant_id
            {"shipment": {"lines": [{"variant_id": 7, "qty": 1}]}}                     | shipment.lines[0].variant_id
            {"shipment": {"lines": [{"variant_id": "V", "qty": "1"}]}}                 | shipment.lines[0].qty
            {"shipment": {"lines": [{"variant_id": "V", "qty": 0}]}}                   | shipment.lines[0].qty
            {"shipment": {"lines": [{"variant_id": "V", "qty": 1e12}]}}                | shipment.lines[0].qty
            {"shipment": {"lines": [{"variant_id": "V", "qty": 1e400}]}}               | shipment.lines[0].qty
            {"shipment": {"lines": [{"variant_id": "V", "qty": 1e-9}]}}                | shipment.lines[0].qty
            {"shipment": {"lines": [{"variant_id": "V", "qty": {"qty": 1, "uom": "kg"}}]}} | shipment.lines[0].qty.uom
            {"shipment": {"lines": [{"variant_id": "V", "qty": 1}]}, "reason": 5}      | reason
            {"shipment": {"lines": [{"variant_id": "V", "qty": 1}]}, "reason": "\\u0000"} | reason
            """)
    void aRefusalNamesTheField(String body, String field) {
        Response response = TENANT.api()
                .send(
                        "POST",
                        "/ics/ship/record",
                        body.replace("\"V\"", '"' + VARIANT + '"').getBytes(UTF_8));

        assertRefused(response, 400, "validation-error", field);
        assertNothingChanged();
    }

    @Test
    void queryParametersAreCheckedLikeFields() {
        assertRefused(TENANT.api().get("/pmc/product/list", "limit", "many"), 400, "invalid-input", "limit");
        assertRefused(
                TENANT.api().get("/pmc/product/list", "online_state", "maybe"), 400, "invalid-input", "online_state");
        assertRefused(TENANT.api().get("/pmc/product/list", "sku", "a\0b"), 400, "invalid-input", "sku");
        assertRefused(TENANT.api().get("/pvm/style/get"), 400, "invalid-input", "style_id");
    }

    @Test
    void anUnknownRouteAndAWrongMethodGetTheEnvelope() {
        assertRefused(TENANT.api().get("/pvm/nothing"), 404, "not-found");
        assertRefused(TENANT.api().get("/elsewhere"), 404, "not-found");
        assertRefused(TENANT.api().get("/ics/ship/record"), 405, "method-not-allowed");
    }

    @Test
    void unknownFieldsAndTheContentTypeDoNotMatter() {
        Api sloppy = TENANT.api()
                .with("content-type", "application/x-www-form-urlencoded")
                .with("accept", "text/html");
        String nestedToTheLimit = "[".repeat(63) + "]".repeat(63);

        JsonNode stock = sloppy.post("/ics/stock/get", "variant_id", VARIANT, "extra", Fields.parse(nestedToTheLimit))
                .data();

        assertThat(stock.path("on_hand").asInt()).isEqualTo(10);
    }

    private void assertNothingChanged() {
        assertThat(TENANT.feed()).hasSize(eventsBefore);
    }

    private static List<JsonNode> withOneValueReplaced(JsonNode node, JsonNode odd) {
        List<JsonNode> variations = new ArrayList<>();
        node.forEachEntry((name, value) -> Stream.concat(Stream.of(odd), withOneValueReplaced(value, odd).stream())
                .forEach(changed -> variations.add(node.<ObjectNode>deepCopy().set(name, changed))));
        if (node.isArray() && !node.isEmpty()) {
            withOneValueReplaced(node.get(0), odd)
                    .forEach(changed ->
                            variations.add(Fields.JSON.createArrayNode().add(changed)));
        }
        return variations;
    }
}
