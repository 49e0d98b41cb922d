package io.shelfwire.e2e.stock;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Response;
import io.shelfwire.client.Site;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PurchasingTest extends EndToEnd {

    private static final Tenant TENANT = newTenant();
    private static final ObjectNode VENDOR = Fields.of("vendor_id", TENANT.vendor());

    private final Site site = Site.of(TENANT).another();
    private final String tea = TENANT.newProduct(
            unique(),
            "Tea",
            "uom_dims_defaults",
            Fields.of("base_uom", "ea", "sell_uom", "case", "conversion_factor", 12));
    private final String mug = TENANT.newProduct(unique(), "Mug");

    @Test
    void anOrderIsApprovedThenIssuedThenReceivedInParts() {
        JsonNode draft = order(Site.lines(tea, Fields.of("qty", 2, "uom", "case"), mug, 5))
                .data()
                .path("po");
        assertThat(draft.path("po_code").asText()).matches("PO-\\d{4}-\\d{4}");
        assertRefused(move("issue", draft), 409, "invalid-state", "status");
        assertRefused(deliver(draft, Site.lines(mug, 1)), 409, "invalid-state", "receipt.po_id");
        assertRefused(move("approve", draft, "expected_revision", null), 428, "expected-revision-required");
        JsonNode issued =
                move("issue", move("approve", draft).data().path("po")).data().path("po");

        ObjectNode cases = Fields.of(
                "variant_id",
                tea,
                "qty",
                Fields.of("qty", 1, "uom", "case"),
                "rejected_qty",
                1,
                "rejection_reason",
                "RECEIVING.PACKAGING");
        JsonNode first = deliver(issued, List.of(cases, Fields.of("variant_id", mug, "qty", 7)))
                .data();

        assertThat(first.path("po_status").asText()).isEqualTo("partially_received");
        assertThat(each(first.at("/receipt/lines"), "/over_received")).containsExactly("false", "true");
        assertThat(each(first.at("/po/lines"), "/remaining_qty")).containsExactly("12", "0");
        assertThat(first.at("/po/lines/0/rejected_qty").asInt()).isEqualTo(12);
        assertThat(site.buckets(mug)).isEmpty();
        assertThat(deliver(issued, Site.lines(tea, 12)).data().path("po_status").asText())
                .isEqualTo("received");
        assertThat(deliver(issued, Site.lines(tea, 1))
                        .data()
                        .at("/receipt/over_received")
                        .asBoolean())
                .isTrue();
        assertThat(pcm("receipt/list", "po_id", draft.path("po_id")).data().path("receipts"))
                .hasSize(3)
                .endsWith(first.path("receipt"));
        assertThat(pcm("receipt/get", "receipt_id", first.at("/receipt/receipt_id"))
                        .data()
                        .path("receipt"))
                .isEqualTo(first.path("receipt"));
        assertRefused(move("cancel", current(draft)), 409, "invalid-state");
        assertRefused(TENANT.api().post("/pcm/po/get", "po_id", draft.path("po_id")), 404, "not-found", "po_id");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"qty": 1, "rejected_qty": 1}                                | rejection_reason
            {"qty": 1, "rejected_qty": 1, "rejection_reason": "damaged"} | rejection_reason
            {"qty": 0}                                                   | qty
            {"qty": -1}                                                  | qty
            {"qty": 1, "po_line_id": "other"}                            | po_line_id
            """)
    void aDeliverysLineIsChecked(String line, String field) {
        assertRefused(
                deliver(issued(Site.lines(mug, 5)), List.of(((ObjectNode) Fields.parse(line)).put("variant_id", mug))),
                400,
                "validation-error",
                "receipt.lines[0]." + field);
    }

    @Test
    void whatWasNotOrderedCanOnlyBeRejectedAndOneDeliveryMayFillTwoLines() {
        JsonNode order = issued(Site.lines(mug, 5, mug, 3));

        assertRefused(deliver(order, Site.lines(tea, 1)), 400, "validation-error", "receipt.lines[0].variant_id");
        JsonNode delivered = deliver(
                        order,
                        List.of(
                                Fields.of(
                                        "variant_id",
                                        tea,
                                        "qty",
                                        0,
                                        "rejected_qty",
                                        4,
                                        "rejection_reason",
                                        "RECEIVING.WRONG_ITEM"),
                                Fields.of("variant_id", mug, "qty", 8)))
                .data();

        assertThat(delivered.path("po_status").asText()).isEqualTo("received");
        assertThat(each(delivered.at("/receipt/lines"), "/qty/qty")).containsExactly("0", "5", "3");
        assertThat(delivered.at("/po/over_received").asBoolean()).isFalse();
        assertThat(site.command("/pcm/receipt/record", "receipt", "lines", Site.lines(tea, 1))
                        .data()
                        .has("po_status"))
                .isFalse();
    }

    @Test
    void simultaneousDeliveriesGiveTheRightStatus() throws Exception {
        JsonNode order = issued(Site.lines(mug, 12));

        List<String> statuses = atOnce(12, clerk -> deliver(order, Site.lines(mug, 1))
                .data()
                .path("po_status")
                .asText());

        assertThat(statuses).containsOnly("partially_received", "received").containsOnlyOnce("received");
        assertThat(current(order).at("/lines/0/received_qty").asInt()).isEqualTo(12);
        assertThat(pcm("po/list", "status", "received").data().path("pos")).containsExactly(current(order));
    }

    @Test
    void anOrderHasAVerifiedVendorAndACodeOfItsOwn() throws Exception {
        JsonNode unverified = TENANT.api().post("/pvm/vendor").data().path("code");
        assertRefused(
                order(Site.lines(mug, 1), "vendor_ref", Fields.of("vendor_code", unverified)),
                409,
                "invalid-state",
                "vendor_ref");
        assertRefused(
                order(Site.lines(mug, 1), "vendor_ref", Fields.of("vendor_code", "NOBODY")),
                404,
                "not-found",
                "po.vendor_ref.vendor_code");
        String last = order(Site.lines(mug, 1)).data().at("/po/po_code").asText();
        String next = last.substring(0, 8) + "%04d".formatted(Integer.parseInt(last.substring(8)) + 1);
        order(Site.lines(mug, 1), "po_code", next).data();

        assertRefused(order(Site.lines(mug, 1), "po_code", next), 409, "conflict", "po_code");
        assertThat(atOnce(5, buyer -> order(Site.lines(mug, 1))
                        .data()
                        .at("/po/po_code")
                        .asText()))
                .doesNotHaveDuplicates()
                .doesNotContain(next);
        assertThat(issued(Collections.nCopies(600, Fields.of("variant_id", mug, "qty", 1, "unit_cost_minor", 1)))
                        .path("lines"))
                .hasSize(600);
    }

    @Test
    void onlyTheRestOfAPartlyReceivedOrderIsCancelled() {
        JsonNode order = issued(Site.lines(mug, 5));
        move("cancel", order(Site.lines(mug, 1)).data().path("po")).data();
        deliver(order, Site.lines(mug, 2)).data();

        assertRefused(move("cancel", current(order)), 409, "invalid-state", "cancel_remainder");
        move("cancel", current(order), "cancel_remainder", true).data();

        assertRefused(deliver(order, Site.lines(mug, 2)), 409, "invalid-state", "receipt.po_id");
    }

    @Test
    void aReturnLowersStockOnceAndDamagedGoesFirst() throws Exception {
        site.receive(mug, 6).data();
        site.transition(mug, 2, "available", "damaged").data();
        JsonNode tooMany = vendorReturn(7).path("rtv");
        JsonNode rtv = vendorReturn(3).path("rtv");
        assertThat(site.buckets(mug)).isEqualTo("on_hand 6, available 4, damaged 2");
        assertRefused(fulfil(tooMany), 409, "insufficient-stock", "lines[0]");

        assertThat(atOnce(4, clerk -> fulfil(rtv).status()))
                .containsOnly(200, 409)
                .containsOnlyOnce(200);

        assertThat(site.buckets(mug)).isEqualTo("on_hand 3, available 3");
        assertRefused(fulfil(pcm("rtv/get", "rtv_id", rtv.path("rtv_id")).data().path("rtv")), 409, "invalid-state");
        assertThat(pcm("rtv/list", "status", "pending").data().path("rtvs")).containsExactly(tooMany);
    }

    @Test
    void aCreditIsOneVendorsIsAppliedOnceAndIsACost() {
        JsonNode rtv = vendorReturn(1).at("/rtv/rtv_id");
        JsonNode order = issued(List.of(Fields.of("variant_id", mug, "qty", 5, "unit_cost_minor", 300)));
        String other = Tenant.inStatus(TENANT.api(), "vendor", "verified", Fields.of());
        assertRefused(credit(), 400, "validation-error", "credit.vendor_ref");
        assertRefused(
                credit("rtv_id", rtv, "vendor_ref", Fields.of("vendor_id", other)),
                400,
                "validation-error",
                "credit.vendor_ref");
        assertRefused(credit("rtv_id", rtv, "currency", "EUR"), 400, "validation-error", "credit.currency");
        assertRefused(
                credit("po_id", order(Site.lines(mug, 1)).data().at("/po/po_id")),
                409,
                "invalid-state",
                "credit.po_id");

        credit("rtv_id", rtv, "po_id", order.path("po_id"), "reference", tea).data();

        assertRefused(credit("rtv_id", rtv, "reference", tea), 409, "conflict", "reference");
        assertThat(pcm("rtv/get", "rtv_id", rtv)
                        .data()
                        .at("/rtv/credited_amount_minor")
                        .asInt())
                .isEqualTo(900);
        assertThat(current(order).path("credited_amount_minor").asInt()).isEqualTo(900);
        Api viewer = TENANT.newServiceAccount("pcm_view", "integration_view");
        assertThat(viewer.drain("/ipm/cdc/list", "items", "service", "pcm").toString())
                .contains("po-created")
                .doesNotContain("_minor");
    }

    @Test
    void aDeliveryIntoStockIsBookedWithItsOrderOrNotAtAll() {
        JsonNode order =
                issued(Collections.nCopies(21, Fields.of("variant_id", mug, "qty", 2, "unit_cost_minor", 300)));
        List<ObjectNode> lines = order.path("lines")
                .valueStream()
                .map(line -> Fields.of("po_line_id", line.path("po_line_id"), "variant_id", mug, "qty", 2))
                .toList();
        ObjectNode request = Fields.of(
                "receipt",
                Fields.of(
                        "po_id",
                        order.path("po_id"),
                        "lines",
                        lines,
                        "into_stock",
                        Fields.of("receiving_zone_code", "DOCK")));
        Platform.Person buyer = join(TENANT, "grants", List.of("pcm_buyer"));
        site.api()
                .post("/ofm/member/assign-logical", "user_guid", buyer.userId(), "logical_guid", site.id())
                .data();

        assertRefused(
                site.api().with("x-session-guid", buyer.session()).post("/pcm/receipt/record", request),
                403,
                "forbidden-role");
        assertThat(current(order)).isEqualTo(order);

        assertThat(site.api()
                        .post("/pcm/receipt/record", request)
                        .data()
                        .path("po_status")
                        .asText())
                .isEqualTo("received");
        assertThat(site.places(mug)).containsExactly("DOCK/ 42");
        assertThat(site.stock(mug).path("average_cost_minor").asInt()).isEqualTo(300);
    }

    private Response pcm(String route, Object... fields) {
        return site.api().post("/pcm/" + route, fields);
    }

    private Response order(List<ObjectNode> lines, Object... more) {
        return site.command("/pcm/po/create", "po", with(more, "vendor_ref", VENDOR, "lines", lines));
    }

    private Response move(String action, JsonNode order, Object... more) {
        return pcm(
                "po/" + action, with(more, "po_id", order.path("po_id"), "expected_revision", order.path("revision")));
    }

    private JsonNode issued(List<ObjectNode> lines) {
        return move(
                        "issue",
                        move("approve", order(lines).data().path("po")).data().path("po"))
                .data()
                .path("po");
    }

    private JsonNode current(JsonNode order) {
        return pcm("po/get", "po_id", order.path("po_id")).data().path("po");
    }

    private Response deliver(JsonNode order, List<ObjectNode> lines) {
        return site.command("/pcm/receipt/record", "receipt", "po_id", order.path("po_id"), "lines", lines);
    }

    private JsonNode vendorReturn(int mugs) {
        return site.command(
                        "/pcm/rtv/create",
                        "rtv",
                        "vendor_ref",
                        VENDOR,
                        "lines",
                        List.of(Fields.of("variant_id", mug, "qty", mugs, "reason_code", "damaged")))
                .data();
    }

    private Response fulfil(JsonNode rtv) {
        return pcm("rtv/fulfill", "rtv_id", rtv.path("rtv_id"), "expected_revision", rtv.path("revision"));
    }

    private Response credit(Object... fields) {
        return site.command("/pcm/credit/apply", "credit", with(fields, "amount_minor", 900));
    }
}
