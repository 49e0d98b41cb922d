package io.shelfwire.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Works on stock at one facility, and gives its commands one reason. */
public record Site(Api api, String id, String reason) {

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

    public Site(Api api, String id) {
        this(api, id, "a test");
    }

    public Site because(String why) {
        return new Site(api, id, why);
    }

    public static Site of(Tenant tenant) {
        return new Site(tenant.api(), tenant.facility());
    }

    /** A further facility of the same org. */
    public Site another() {
        return another("F" + UUID.randomUUID().toString().substring(0, 8));
    }

    public Site another(String code) {
        String facility = Tenant.newFacility(api, code);
        return new Site(api.with("x-logical-guid", facility), facility);
    }

    public Response post(String route, Object... fields) {
        return api.post("/ics/" + route, fields);
    }

    /** Posts the fields inside an object of this name, with the reason, context and policies that some routes require. */
    public Response command(String route, String name, Object... fields) {
        ObjectNode payload = Fields.of("policy_versions", POLICIES, "request_context", Map.of())
                .setAll(Fields.of(fields));
        return api.post(route.startsWith("/") ? route : "/ics/" + route, name, payload, "reason", reason);
    }

    public Response receive(String variant, Object qty, Object... more) {
        return command("receive/record", "receipt", Fields.with(more, "lines", lines(variant, qty)));
    }

    public Response ship(String variant, Object qty, Object... more) {
        return command("ship/record", "shipment", Fields.with(more, "lines", lines(variant, qty)));
    }

    public Response hold(String type, String variant, Object qty, Object... more) {
        return command(type + "/create", type, Fields.with(more, "lines", lines(variant, qty)));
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
                Fields.with(more, "variant_id", variant, "qty", qty, "to_zone_code", zone, "to_bin_code", bin));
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
                Fields.with(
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
                Fields.with(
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
        api.awaitReadTables();
        return api.drain("/ics/stock/card/list", "ledger", Fields.with(more, "variant_id", variant));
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
