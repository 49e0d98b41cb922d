package io.shelfwire.e2e.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Tenant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An org with one of every kind of record. */
public record Showroom(Tenant tenant, SandboxQueue queue) {

    public Showroom(Tenant tenant, RuntimeFile runtime) {
        this(tenant, new SandboxQueue(runtime.sqsEndpoint(), EndToEnd.unique(), Map.of()));
        Api api = tenant.api();
        String variant = tenant.newProduct("SHOWN", "Shown");
        tenant.receive(new Tenant.Line(variant, 5)).data();
        tenant.publishAll();
        List<ObjectNode> nothing = List.of(Fields.of("service", "none"));
        JsonNode webhook = api.post(
                        "/ipm/webhook/create", "webhook", Fields.of("target_url", nowhere(tenant), "filters", nothing))
                .data();
        api.post("/rbs/subscription/register", queue.registration()).data();
        api.post("/ofm/team/create").data();
        api.post("/ipm/webhook/test", "webhook_id", webhook.path("webhook_id")).data();
    }

    /** The id of each kind of record under its usual name, and values for the fields that have a form of their own. */
    public ObjectNode fields() {
        ObjectNode fields = Fields.of(
                "policy_versions",
                Map.of("policy_version", "default"),
                "reason_code",
                "INVENTORY.ADJUST",
                "target_url",
                nowhere(tenant),
                "scope",
                "facility",
                "bucket_end",
                "2026-02-02T00:00:00Z",
                "parent_category_id",
                tenant.category());
        // No record of these kinds can be made.
        Stream.of("brand_id", "ogm_id", "group_id", "option_id", "pack_id", "hold_id")
                .forEach(id -> fields.put(id, tenant.category()));
        for (JsonNode event : tenant.feed()) {
            event.path("data")
                    .propertyStream()
                    .filter(field ->
                            Requests.isId(field.getKey()) && field.getValue().isTextual())
                    .forEach(field -> fields.putIfAbsent(field.getKey(), field.getValue()));
            fields.set("event_id", event.path("event_id"));
        }
        fields.setAll(queue.registration());
        return fields;
    }

    private static String nowhere(Tenant tenant) {
        return tenant.api().url() + "/nowhere";
    }
}
