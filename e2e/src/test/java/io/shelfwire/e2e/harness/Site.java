package io.shelfwire.e2e.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Works on stock at one facility. */
public record Site(Api api, String id) {

    private static final Map<String, String> POLICIES = Map.of("policy_version", "default");
    private static final List<String> BUCKETS = List.of(
            "on_hand",
            "available",
            "reserved",
            "allocated",
            "committed",
            "in_transit",
            "quarantine",
            "damaged",
            "consignment");

    public static Site of(Tenant tenant) {
        return new Site(tenant.api(), tenant.facility());
    }

    /** A further facility of the same org. */
    public Site another() {
        String facility = Tenant.newFacility(api, EndToEnd.unique());
        return new Site(api.with("x-logical-guid", facility), facility);
    }

    public Response post(String route, Object... fields) {
        return api.post("/ics/" + route, fields);
    }

    /** Posts the fields inside an object of this name, with the reason, context and policies that some routes require. */
    public Response command(String route, String name, Object... fields) {
        ObjectNode payload = Fields.of("policy_versions", POLICIES, "request_context", Map.of())
                .setAll(Fields.of(fields));
        return api.post(route.startsWith("/") ? route : "/ics/" + route, name, payload, "reason", "a test");
    }

    public Response receive(String variant, Object qty, Object... more) {
        return command("receive/record", "receipt", EndToEnd.with(more, "lines", lines(variant, qty)));
    }

    public Response ship(String variant, Object qty, Object... more) {
        return command("ship/record", "shipment", EndToEnd.with(more, "lines", lines(variant, qty)));
    }

    public Response hold(String type, String variant, Object qty, Object... more) {
        return command(type + "/create", type, EndToEnd.with(more, "lines", lines(variant, qty)));
    }

    public Response transition(String variant, Object qty, String from, String to) {
        return command(
                "stock/transition",
                "transition",
                "variant_id",
                variant,
                "qty",
                qty,
                "from_bucket",
                from,
                "to_bucket",
                to,
                "reason_code",
                "INVENTORY.DAMAGE");
    }

    public Response putAway(String variant, Object qty, String zone, String bin, Object... more) {
        return command(
                "putaway/record",
                "putaway",
                EndToEnd.with(more, "variant_id", variant, "qty", qty, "to_zone_code", zone, "to_bin_code", bin));
    }

    public Response request(Site destination, List<ObjectNode> lines) {
        return command(
                "transfer/request/create",
                "transfer",
                "source_logical_guid",
                id,
                "dest_logical_guid",
                destination.id,
                "lines",
                lines);
    }

    /** Submits, approves or cancels a transfer as it was last seen. */
    public Response decide(String action, JsonNode transfer, Object... more) {
        return post(
                "transfer/request/" + action,
                EndToEnd.with(
                        more,
                        "transfer_id",
                        transfer.path("transfer_id"),
                        "expected_revision",
                        transfer.path("revision")));
    }

    /** An approved transfer from here. */
    public JsonNode approved(Site destination, List<ObjectNode> lines) {
        JsonNode transfer = request(destination, lines).data().path("transfer");
        return decide("approve", decide("submit", transfer).data().path("transfer"))
                .data()
                .path("transfer");
    }

    public Response dispatch(JsonNode transfer, List<ObjectNode> lines) {
        return command(
                "transfer/shipment/record", "shipment", "transfer_id", transfer.path("transfer_id"), "lines", lines);
    }

    public Response unload(JsonNode shipment, Object... more) {
        return post(
                "transfer/shipment/receive",
                EndToEnd.with(
                        more,
                        "shipment_id",
                        shipment.path("shipment_id"),
                        "expected_revision",
                        shipment.path("revision")));
    }

    public JsonNode stock(String variant) {
        return post("stock/get", "variant_id", variant).data();
    }

    /** The buckets that are not zero, as in "on_hand 5, available 3, reserved 2". */
    public String buckets(String variant) {
        return describe(stock(variant));
    }

    /** What is on hand at each place, as in "DOCK/D1 5". */
    public List<String> places(String variant) {
        return stock(variant)
                .path("bins")
                .valueStream()
                .map(bin -> bin.path("zone_code").asText() + "/"
                        + bin.path("bin_code").asText() + " " + bin.path("on_hand"))
                .toList();
    }

    /** Newest first. */
    public List<JsonNode> card(String variant, Object... more) {
        Eventually.until(() -> !post("stock/list").data().path("stale").asBoolean());
        return api.drain("/ics/stock/card/list", "ledger", EndToEnd.with(more, "variant_id", variant));
    }

    public static String describe(JsonNode position) {
        return BUCKETS.stream()
                .filter(bucket -> position.path(bucket).decimalValue().signum() != 0)
                .map(bucket -> bucket + " " + position.path(bucket))
                .collect(Collectors.joining(", "));
    }

    /** Lines from variants and quantities in turn. */
    public static List<ObjectNode> lines(Object... variantsAndAmounts) {
        return IntStream.range(0, variantsAndAmounts.length / 2)
                .mapToObj(i -> Fields.of("variant_id", variantsAndAmounts[2 * i], "qty", variantsAndAmounts[2 * i + 1]))
                .toList();
    }
}
