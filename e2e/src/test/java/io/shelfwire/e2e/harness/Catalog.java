package io.shelfwire.e2e.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Works on an org's catalog as its owner. A record is the {@code data} of an earlier answer. */
public record Catalog(Tenant tenant) {

    public Response post(String route, Object... fields) {
        return tenant.api().post("/pvm/" + route, fields);
    }

    public Response get(String route, Object... fields) {
        return tenant.api().get("/pvm/" + route, fields);
    }

    /** Posts the record's own ids and revision, with these fields on top. */
    public Response on(JsonNode record, String route, Object... fields) {
        ObjectNode request = Fields.of("expected_revision", record.path("revision"));
        record.propertyStream()
                .filter(field -> field.getKey().endsWith("_id"))
                .forEach(field -> request.set(field.getKey(), field.getValue()));
        return tenant.api().post("/pvm/" + route, request.<ObjectNode>setAll(Fields.of(fields)));
    }

    /** Posts to a route that adds something to the variant. */
    public Response under(JsonNode variant, String route, Object... fields) {
        ObjectNode request = Fields.of("style_id", variant.path("style_id"), "variant_id", variant.path("variant_id"));
        return tenant.api().post("/pvm/" + route, request.<ObjectNode>setAll(Fields.of(fields)));
    }

    public Response move(String noun, JsonNode record, String status) {
        return on(record, noun + "/status", "status", status);
    }

    public JsonNode active(String noun, JsonNode record) {
        return move(noun, record, "active").data();
    }

    /** The record of this kind and id as it is now. */
    public JsonNode read(String noun, Object id) {
        return get(noun + "/get", noun + "_id", id).data();
    }

    public Response tryStyle(Object... fields) {
        return tenant.api().post("/pvm/style", tenant.style(fields));
    }

    public JsonNode style(Object... fields) {
        return tryStyle(fields).data();
    }

    public Response tryVariant(JsonNode style, Object... fields) {
        ObjectNode request = Fields.of("style_id", style.path("style_id"), "selections", List.of());
        return tenant.api().post("/pvm/variant", request.<ObjectNode>setAll(Fields.of(fields)));
    }

    /** An inactive variant of a new, active style. */
    public JsonNode variant(Object... fields) {
        return tryVariant(active("style", style()), fields).data();
    }

    /** A new option group with options of these codes. */
    public JsonNode group(String code, String... options) {
        JsonNode group = post("option_group", "code", code).data();
        Stream.of(options).forEach(option -> post("option", "group_code", code, "code", option)
                .data());
        return group;
    }

    /** A new brand that the org's usual suppliers may supply. */
    public JsonNode brand() {
        JsonNode brand = post("brand").data();
        Map.of("vendor", tenant.vendor(), "manufacturer", tenant.manufacturer()).forEach((type, supplier) -> {
            on(brand, "brand/link/add", "supplier_type", type, "supplier_id", supplier)
                    .data();
            on(brand, "brand/link/set_primary", "supplier_type", type, "supplier_id", supplier)
                    .data();
        });
        return brand;
    }

    /** Every item of a list, read two at a time. */
    public List<JsonNode> list(String route, Object... filters) {
        return tenant.api().drainGet("/pvm/" + route, Fields.of(filters).put("limit", 2));
    }
}
