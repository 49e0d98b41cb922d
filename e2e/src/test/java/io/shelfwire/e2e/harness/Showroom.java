package io.shelfwire.e2e.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Site;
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
        api.post("/ipm/bulk/import/create", "kind", "catalog").data();
        api.post("/pmc/pack/create", "pack_kind", "copy", "content_type", "application/json", "payload", List.of())
                .data();
        stock(Site.of(tenant), variant);
        Catalog catalog = new Catalog(tenant);
        JsonNode shown = catalog.read("variant", variant);
        catalog.brand();
        catalog.group("COLOR", "RED");
        Stream.of("season", "ogm").forEach(noun -> catalog.post(noun).data());
        catalog.under(shown, "barcode/add", "value", "4006381333931").data();
        catalog.post("comment", "target_type", "style", "target_id", shown.path("style_id"), "text", "Shown")
                .data();
        catalog.post(
                        "recommendation/rule/set",
                        "recommendation_rule",
                        Fields.of("rule_type", "upsell"),
                        "reason",
                        "shown",
                        "source_refs",
                        List.of())
                .data();
        api.post("/ipm/webhook/test", "webhook_id", webhook.path("webhook_id")).data();
    }

    /** The id of each kind of record under its usual name, and values for the fields that have a form of their own. */
    public ObjectNode fields() {
        ObjectNode fields = Fields.of(
                "policy_versions",
                Map.of("policy_version", "default"),
                "policy_refs",
                Map.of("policy_version", "default"),
                "reason_code",
                "INVENTORY.ADJUST",
                "target_url",
                nowhere(tenant),
                "scope",
                "facility",
                "to_bucket",
                "damaged",
                "to_zone_code",
                "A",
                "rejection_reason",
                "RECEIVING.OTHER",
                "bucket_end",
                "2026-02-02T00:00:00Z",
                "value",
                "4006381333931",
                "target_type",
                "style",
                "q",
                "shown",
                "status",
                "doomed",
                "dimension",
                "style_id");
        for (JsonNode event : tenant.feed()) {
            event.path("data")
                    .propertyStream()
                    .filter(field ->
                            Requests.isId(field.getKey()) && field.getValue().isTextual())
                    .forEach(field -> fields.putIfAbsent(field.getKey(), field.getValue()));
            fields.set("event_id", event.path("event_id"));
        }
        fields.set("job_id", tenant.api().post("/ipm/bulk/job/list").data().at("/items/0/job_id"));
        fields.put("kind", "stock");
        fields.set("target_id", fields.path("style_id"));
        fields.set("line_id", tenant.feed("action", "receipt-recorded").get(0).at("/data/lines/0/line_id"));
        fields.set("group_id", fields.path("option_group_id"));

        fields.set("rev_id", fields.path("online_rev_id"));
        fields.setAll(queue.registration());
        return fields;
    }

    private void stock(Site site, String variant) {
        Site other = site.another();
        List<ObjectNode> one = Site.lines(variant, 1);
        ObjectNode vendor = Fields.of("vendor_id", tenant.vendor());
        site.hold("reservation", variant, 1).data();
        site.dispatch(site.approved(other, Site.lines(variant, 2)), one).data();
        site.command("/pcm/po/create", "po", "vendor_ref", vendor, "lines", one).data();
        site.command("/pcm/rtv/create", "rtv", "vendor_ref", vendor, "lines", one)
                .data();
    }

    private static String nowhere(Tenant tenant) {
        return tenant.api().url() + "/nowhere";
    }
}
