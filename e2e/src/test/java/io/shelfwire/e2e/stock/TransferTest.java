package io.shelfwire.e2e.stock;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Site;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TransferTest extends EndToEnd {

    private static final Tenant TENANT = newTenant();

    private final Site depot = Site.of(TENANT).another();
    private final Site shop = depot.another();
    private final String tea = TENANT.newProduct(unique(), "Tea");

    @BeforeEach
    void stockTheDepot() {
        depot.receive(tea, 0, "lines", List.of(Fields.of("variant_id", tea, "qty", 30, "unit_cost_minor", 250)))
                .data();
    }

    @Test
    void aTransferGoesInPartsAndEndsWhenTheLastIsReceived() {
        JsonNode transfer = depot.approved(shop, Site.lines(tea, 20));
        assertRefused(shop.dispatch(transfer, Site.lines(tea, 1)), 403, "forbidden-facility");
        assertRefused(
                depot.dispatch(transfer, Site.lines(stocked(TENANT, 1), 1)),
                400,
                "validation-error",
                "shipment.lines[0].variant_id");

        JsonNode first = depot.dispatch(transfer, Site.lines(tea, 12)).data().path("shipment");

        assertThat(status(transfer)).isEqualTo("partially_shipped");
        assertThat(List.of(depot.buckets(tea), shop.buckets(tea)))
                .containsExactly("on_hand 18, available 18", "in_transit 12");
        assertRefused(depot.dispatch(transfer, Site.lines(tea, 5, tea, 4)), 409, "invalid-state", "shipment.lines[1]");
        assertRefused(depot.unload(first), 403, "forbidden-facility");
        shop.unload(first, "receiving_zone_code", "DOCK").data();
        JsonNode second = depot.dispatch(transfer, Site.lines(tea, 8)).data().path("shipment");
        assertThat(status(transfer)).isEqualTo("shipped");
        assertThat(shop.post("transfer/shipment/list", "status", "shipped", "direction", "inbound")
                        .data()
                        .path("shipments"))
                .containsExactly(second);
        assertThat(shop.post("transfer/shipment/list", "direction", "outbound")
                        .data()
                        .path("shipments"))
                .isEmpty();

        shop.unload(second).data();

        assertThat(status(transfer)).isEqualTo("received");
        assertThat(shop.buckets(tea)).isEqualTo("on_hand 20, available 20");
        assertThat(shop.stock(tea).path("average_cost_minor").asInt()).isEqualTo(250);
        assertRefused(
                depot.another().post("transfer/request/get", "transfer_id", transfer.path("transfer_id")),
                404,
                "not-found",
                "transfer_id");
    }

    @Test
    void whatIsShortOrDamagedBecomesAnExceptionAndLeavesTransit() {
        JsonNode shipment = shipped(10);
        JsonNode line = shipment.at("/lines/0/line_id");
        assertRefused(
                shop.unload(shipment, "received_lines", Site.lines(tea, 11)),
                400,
                "validation-error",
                "received_lines[0].qty");
        assertRefused(
                shop.unload(shipment, "received_lines", List.of(Fields.of("line_id", tea, "qty", 1))),
                400,
                "validation-error",
                "received_lines[0].line_id");
        assertRefused(
                shop.unload(
                        shipment, "received_lines", List.of(Fields.of("line_id", line, "qty", 1, "damaged_qty", 2))),
                400,
                "validation-error",
                "received_lines[0].damaged_qty");

        JsonNode received = shop.unload(
                        shipment, "received_lines", List.of(Fields.of("line_id", line, "qty", 7, "damaged_qty", 2)))
                .data()
                .path("shipment");

        assertThat(received.path("exceptions")
                        .valueStream()
                        .map(one -> one.path("reason_code").asText() + " " + one.at("/qty/qty")))
                .containsExactly("FULFILLMENT.SHORT 3", "FULFILLMENT.DAMAGED 2");
        assertThat(shop.buckets(tea)).isEqualTo("on_hand 7, available 5, damaged 2");
        assertThat(depot.post("transfer/shipment/get", "shipment_id", shipment.path("shipment_id"))
                        .data()
                        .path("shipment"))
                .isEqualTo(received);
        assertThat(depot.post(
                                "comment/list",
                                "target_type",
                                "transfer_shipment",
                                "target_id",
                                shipment.path("shipment_id"))
                        .data()
                        .at("/comments/0/body")
                        .asText())
                .contains("3 of", "did not arrive");
    }

    @Test
    void aShipmentIsReceivedOnce() throws Exception {
        JsonNode shipment = shipped(10);
        assertRefused(shop.unload(shipment, "received_lines", List.of()), 400, "validation-error", "received_lines");
        JsonNode facility = shop.api()
                .post("/ofm/facility/logical/get", "logical_guid", shop.id())
                .data();
        assertRefused(
                change(shop.api(), "/ofm/facility/logical/status", facility, "status", "doomed"),
                409,
                "invalid-state",
                "status");
        assertRefused(shop.unload(shipment, "expected_revision", null), 428, "expected-revision-required");

        assertThat(atOnce(8, clerk -> shop.unload(shipment).status()))
                .containsOnly(200, 409)
                .containsOnlyOnce(200);

        assertRefused(shop.unload(shipment, "expected_revision", 2), 409, "invalid-state");
        assertThat(shop.buckets(tea)).isEqualTo("on_hand 10, available 10");
    }

    @Test
    void aRequestMovesOneStepAtATimeAndIsCancelledUntilItShips() {
        assertRefused(depot.request(depot, Site.lines(tea, 1)), 400, "validation-error", "transfer.dest_logical_guid");
        assertRefused(
                new Site(Site.of(TENANT).api(), depot.id()).request(shop, Site.lines(tea, 1)),
                403,
                "forbidden-facility");
        JsonNode requested = new Site(shop.api(), depot.id())
                .request(shop, Site.lines(tea, 40))
                .data()
                .path("transfer");
        assertRefused(depot.decide("approve", requested), 409, "invalid-state", "status");
        assertRefused(depot.dispatch(requested, Site.lines(tea, 1)), 409, "invalid-state", "shipment.transfer_id");
        JsonNode submitted = depot.decide("submit", requested).data().path("transfer");
        assertRefused(depot.decide("approve", requested), 409, "conflict");
        assertThat(shop.post("transfer/request/list", "status", "submitted")
                        .data()
                        .path("transfers"))
                .containsExactly(submitted);
        JsonNode approved = depot.decide("approve", submitted).data().path("transfer");
        assertRefused(depot.dispatch(approved, Site.lines(tea, 31)), 409, "insufficient-stock", "shipment.lines[0]");

        JsonNode cancelled = shop.decide("cancel", approved).data().path("transfer");

        assertRefused(depot.dispatch(cancelled, Site.lines(tea, 1)), 409, "invalid-state");
        assertThat(shop.buckets(tea)).isEmpty();
    }

    @Test
    void onlyTheRestOfAPartlyShippedTransferIsCancelled() {
        JsonNode partly = depot.dispatch(depot.approved(shop, Site.lines(tea, 20)), Site.lines(tea, 5))
                .data();
        assertRefused(depot.decide("cancel", partly.path("transfer")), 409, "invalid-state", "cancel_remainder");

        JsonNode closed = depot.decide("cancel", partly.path("transfer"), "cancel_remainder", true)
                .data()
                .path("transfer");

        assertRefused(depot.dispatch(closed, Site.lines(tea, 1)), 409, "invalid-state");
        assertRefused(depot.decide("cancel", closed, "cancel_remainder", true), 409, "invalid-state");
        assertThat(shop.unload(partly.path("shipment"))
                        .data()
                        .at("/transfer/status")
                        .asText())
                .isEqualTo("received");
    }

    @Test
    void suggestionsTopUpToTheMaximumFromWhatOthersCanSpare() {
        Site outlet = depot.another();
        outlet.receive(tea, 4).data();
        shop.receive(tea, 3).data();
        assertRefused(
                shop.command("stock/policy/set", "policy", "variant_id", tea, "min_qty", 5, "max_qty", 4),
                400,
                "validation-error",
                "policy.max_qty");
        shop.command("stock/policy/set", "policy", "variant_id", tea, "min_qty", 5, "max_qty", 20)
                .data();
        depot.command("stock/policy/set", "policy", "variant_id", tea, "min_qty", 20)
                .data();
        assertThat(shop.post("stock/policy/get", "variant_id", tea)
                        .data()
                        .at("/policy/max_qty")
                        .asInt())
                .isEqualTo(20);

        assertThat(suggestions()).containsExactly(depot.id() + " 10", outlet.id() + " 4", " 3");
        assertThat(suggestions("source_logical_guid", outlet.id())).containsExactly(outlet.id() + " 4", " 13");

        JsonNode transfer = depot.approved(shop, Site.lines(tea, 10));
        assertThat(suggestions()).isEmpty();
        depot.dispatch(transfer, Site.lines(tea, 10)).data();
        assertThat(suggestions()).isEmpty();
    }

    @Test
    void theReportAddsUpEachVariantInEachDirection() {
        shop.unload(shipped(10), "received_lines", Site.lines(tea, 9)).data();
        shipped(4);
        depot.decide("cancel", depot.approved(shop, Site.lines(tea, 100))).data();
        shop.request(depot, Site.lines(tea, 2)).data();

        Eventually.holds(() -> assertThat(shop.api().drain("/ics/transfer/report", "items", "limit", 1))
                .containsExactly(
                        Fields.of(
                                "variant_id",
                                tea,
                                "direction",
                                "outbound",
                                "requested_qty",
                                2,
                                "shipped_qty",
                                0,
                                "received_qty",
                                0,
                                "short_qty",
                                0,
                                "in_transit_qty",
                                0),
                        Fields.of(
                                "variant_id",
                                tea,
                                "direction",
                                "inbound",
                                "requested_qty",
                                14,
                                "shipped_qty",
                                14,
                                "received_qty",
                                9,
                                "short_qty",
                                1,
                                "in_transit_qty",
                                4)));
        assertThat(each(
                        shop.post("transfer/report", "direction", "inbound")
                                .data()
                                .path("by_status"),
                        "/status"))
                .containsExactly("cancelled", "received", "shipped");
        assertThat(shop.post("transfer/report", "to_utc", "2020-01-01T00:00:00Z")
                        .data()
                        .path("items"))
                .isEmpty();
    }

    private JsonNode shipped(int units) {
        return depot.dispatch(depot.approved(shop, Site.lines(tea, units)), Site.lines(tea, units))
                .data()
                .path("shipment");
    }

    private String status(JsonNode transfer) {
        return shop.post("transfer/request/get", "transfer_id", transfer.path("transfer_id"))
                .data()
                .at("/transfer/status")
                .asText();
    }

    private List<String> suggestions(Object... filter) {
        return shop.post("transfer/suggest", filter)
                .data()
                .path("suggestions")
                .valueStream()
                .map(one -> one.path("source_logical_guid").asText() + " " + one.at("/qty/qty"))
                .toList();
    }
}
