package io.shelfwire.e2e.stock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Site;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Routes;
import io.shelfwire.e2e.harness.Transfers;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A warehouse manager's three workflows, sent as the staff app sends them: with a session, and roles held at the facility. */
class ShiftTest extends EndToEnd {

    private static final Tenant TENANT = newTenant();
    private static final Platform.Person MANAGER = join(TENANT);
    private static final Api APP = TENANT.api().with("x-session-guid", MANAGER.session());

    private final Site books = Site.of(TENANT);
    private final String tea = TENANT.newProduct(unique(), "Tea");

    @BeforeAll
    static void assign() {
        TENANT.api()
                .post(
                        "/ofm/member/assign-logical",
                        "user_guid",
                        MANAGER.userId(),
                        "logical_guid",
                        TENANT.facility(),
                        "role_profile_id",
                        "warehouse_manager")
                .data();
    }

    @Test
    void aPurchaseOrderIsReceivedInspectedPutAwayAndPartlyReturned() throws Exception {
        JsonNode draft = books.command(
                        "/pcm/po/create",
                        "po",
                        "vendor_ref",
                        Fields.of("vendor_id", TENANT.vendor()),
                        "lines",
                        Site.lines(tea, 100))
                .data()
                .path("po");
        TENANT.api()
                .post("/pcm/po/approve", "po_id", draft.path("po_id"), "expected_revision", 1)
                .data();
        APP.post("/pcm/po/issue", "po_id", draft.path("po_id"), "expected_revision", 2)
                .data();

        JsonNode order =
                APP.post("/pcm/po/list", "status", "issued", "limit", 50).data().at("/pos/0");
        assertThat(APP.post("/pcm/receipt/list", "po_id", order.path("po_id"))
                        .data()
                        .path("receipts"))
                .isEmpty();
        String variant = scan("4006381333931");
        ObjectNode line = Fields.of(
                "po_line_id",
                order.at("/lines/0/po_line_id"),
                "variant_id",
                variant,
                "qty",
                each(60),
                "rejected_qty",
                3,
                "rejection_reason",
                "RECEIVING.DAMAGED");
        JsonNode delivery = send(
                "/pcm/receipt/record",
                "receipt",
                "po_id",
                order.path("po_id"),
                "request_context",
                context(),
                "lines",
                List.of(line),
                "policy_refs",
                policy("receipt"));
        JsonNode receipt = send(
                        "/ics/receive/record",
                        "receipt",
                        "lines",
                        Site.lines(variant, each(60)),
                        "receiving_zone_code",
                        "RECEIVING",
                        "receiving_bin_code",
                        "RECEIVING-01",
                        "qc_required",
                        false,
                        "policy_versions",
                        policy("receiving"))
                .path("receipt");
        send(
                "/ics/qc/complete",
                "qc",
                "receipt_id",
                receipt.path("receipt_id"),
                "lines",
                List.of(Fields.of(
                        "line_id", receipt.at("/lines/0/line_id"), "passed_qty", each(58), "failed_qty", each(2))));
        send(
                "/ics/putaway/record",
                "putaway",
                "variant_id",
                variant,
                "qty",
                each(58),
                "to_zone_code",
                "STOCKROOM",
                "to_bin_code",
                "STOCKROOM-02");
        JsonNode rtv = send(
                        "/pcm/rtv/create",
                        "rtv",
                        "vendor_ref",
                        Fields.of("vendor_code", order.at("/vendor_ref/vendor_code")),
                        "request_context",
                        context(),
                        "lines",
                        List.of(Fields.of(
                                "variant_id", variant, "qty", 2, "reason_code", "RECEIVING.DAMAGED", "reason", "Torn")))
                .path("rtv");

        assertThat(order.has("issued_at")).isTrue();
        assertThat(delivery.path("po_status").asText()).isEqualTo("partially_received");
        assertThat(books.places(tea)).containsExactly("RECEIVING/RECEIVING-01 2", "STOCKROOM/STOCKROOM-02 58");
        APP.post("/pcm/rtv/fulfill", "rtv_id", rtv.path("rtv_id"), "expected_revision", 1)
                .data();
        assertThat(books.places(tea)).containsExactly("STOCKROOM/STOCKROOM-02 58");
    }

    @Test
    void anInboundTransferIsReceivedShortAndFlagged() throws Exception {
        Site depot = books.another();
        depot.receive(tea, 20).data();
        JsonNode transfer = send(
                        "/ics/transfer/request/create",
                        "transfer",
                        "request_context",
                        context(),
                        "source_logical_guid",
                        depot.id(),
                        "dest_logical_guid",
                        books.id(),
                        "lines",
                        Site.lines(tea, 20),
                        "policy_refs",
                        policy("transfer"))
                .path("transfer");
        APP.post("/ics/transfer/request/submit", "transfer_id", transfer.path("transfer_id"), "expected_revision", 1)
                .data();
        APP.post("/ics/transfer/request/approve", "transfer_id", transfer.path("transfer_id"), "expected_revision", 2)
                .data();
        assertRefused(
                new Site(APP.with("x-logical-guid", depot.id()), depot.id()).dispatch(transfer, Site.lines(tea, 20)),
                403,
                "forbidden-facility");
        depot.dispatch(transfer, Site.lines(tea, each(20))).data();

        JsonNode shipment = APP.post("/ics/transfer/shipment/list", "status", "shipped", "limit", 20)
                .data()
                .at("/shipments/0");
        ObjectNode line = Fields.of(
                "line_id", shipment.at("/lines/0/line_id"), "variant_id", scan("5901234123457"), "qty", each(17));
        JsonNode received = APP.post(
                        "/ics/transfer/shipment/receive",
                        "shipment_id",
                        shipment.path("shipment_id"),
                        "expected_revision",
                        1,
                        "received_lines",
                        List.of(line))
                .data();
        APP.post(
                        "/ics/comment",
                        "target_type",
                        "transfer_shipment",
                        "target_id",
                        shipment.path("shipment_id"),
                        "body",
                        "One carton is missing")
                .data();

        assertThat(received.at("/shipment/exceptions/0/reason_code").asText()).isEqualTo("FULFILLMENT.SHORT");
        assertThat(books.buckets(tea)).isEqualTo("on_hand 17, available 17");
    }

    @Test
    void aShelfCountIsAdjustedAndFlagged() {
        books.receive(tea, 50).data();

        String variant = scan("012345678905");
        assertThat(APP.post("/ics/stock/get", "variant_id", variant)
                        .data()
                        .path("on_hand")
                        .asInt())
                .isEqualTo(50);
        send(
                "/ics/adjustment/create",
                "adjustment",
                "variant_id",
                variant,
                "delta_qty",
                each(-3),
                "reason_code",
                "INVENTORY.SHRINK",
                "policy_versions",
                policy("adjustment"));
        JsonNode comment = APP.post(
                        "/ics/comment",
                        "target_type",
                        "stock",
                        "target_id",
                        variant,
                        "body",
                        "Three fewer than the books",
                        "hashtags",
                        List.of("discrepancy"))
                .data();

        APP.awaitReadTables();
        JsonNode entry = books.card(tea).get(0);
        assertThat(Stream.of("movement_type", "qty_delta", "on_hand_after", "reason_code", "actor_ref")
                        .map(field -> entry.path(field).asText()))
                .containsExactly("adjustment", "-3", "47", "INVENTORY.SHRINK", MANAGER.userId());
        assertThat(comment.at("/comment/author_guid").asText()).isEqualTo(MANAGER.userId());
    }

    /** The routes that a role opens are a pattern, with {@code !} for "or". A request that gets in is refused only for its input. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ics_view             | ics/.*(get!list!report)
            finance_audit        | .*(get!list!report)
            ics_cost_admin       | ics/.*(get!list!report)
            ics_count            | ics/(.*(get!list!report)!count/record)
            ics_adjust           | ics/(.*(get!list!report)!adjustment/.*!stock/transition!comment.*)
            ics_transfer_approve | ics/(.*(get!list!report)!transfer/request/(submit!approve!cancel))
            ics_planner          | ics/(.*(get!list!report)!comment.*!.*/suggest!.*/policy/set!(zone!bin!reservation!allocation!commit)/create!hold/release)
            ics_operator         | ics/.*(?<!submit)(?<!approve)(?<!policy/set)(?<!count/record)
            pcm_view             | pcm/.*(get!list)
            pcm_buyer            | pcm/.*(?<!approve)(?<!apply)
            pcm_po_approve       | pcm/.*(get!list!approve!cancel!apply)
            """)
    void aRoleHeldAtAFacilityOpensItsOwnRoutesThere(String role, String open) {
        JsonNode account =
                TENANT.api().post("/usm/service_account/create").data().path("service_account_guid");
        TENANT.api()
                .post(
                        "/ofm/service-account/assign-logical",
                        "service_account_guid",
                        account,
                        "logical_guid",
                        TENANT.facility(),
                        "grants",
                        List.of(role))
                .data();
        Api holder = TENANT.api()
                .without("x-session-guid")
                .with(
                        "x-api-key",
                        TENANT.api()
                                .post("/usm/api_key/create", "service_account_guid", account)
                                .data()
                                .path("api_key")
                                .asText());
        List<Routes.Route> routes = Routes.of(PLATFORM).stream()
                .filter(route -> route.path().matches("/(ics|pcm)/.*"))
                .toList();

        assertThat(routes).hasSize(59).allSatisfy(route -> assertThat(
                        route.call(holder, "{broken").status())
                .as(route.path())
                .isEqualTo(route.path().matches("/" + open.replaceAll("(?<!<)!", "|")) ? 400 : 403));
        assertRefused(
                holder.with("x-logical-guid", books.another().id()).post("/ics/stock/list"), 403, "forbidden-facility");
    }

    private String scan(String barcode) {
        Catalog catalog = new Catalog(TENANT);
        catalog.under(catalog.read("variant", tea), "barcode/add", "value", barcode)
                .data();
        return APP.get("/pvm/barcode/resolve", "orgcode", TENANT.orgcode(), "value", barcode)
                .data()
                .at("/owner/variant_id")
                .asText();
    }

    private static JsonNode send(String path, String name, Object... fields) {
        return APP.post(
                        path,
                        name,
                        Fields.of(fields),
                        "reason",
                        "From the app",
                        "source_refs",
                        List.of(Fields.of("kind", "webapp", "id", "stock")),
                        "idempotency_key",
                        unique())
                .data();
    }

    private static ObjectNode context() throws Exception {
        return Fields.of(
                "session_guid",
                MANAGER.session(),
                "orgcode",
                TENANT.orgcode(),
                "actor",
                MANAGER.userId(),
                "context_source",
                "session",
                "logical_guid",
                TENANT.facility(),
                "session_fingerprint",
                Transfers.hex("SHA-256", ("session_guid:" + MANAGER.session()).getBytes(UTF_8)));
    }

    private static ObjectNode policy(String name) {
        return Fields.of(name + "_policy_version", "default");
    }

    private static ObjectNode each(int qty) {
        return Fields.of("qty", qty, "uom", "EACH");
    }
}
