package io.shelfwire.e2e.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.GeneratedClient;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable(named = "PUBLISHED_OPENAPI", matches = ".+")
class PublishedClientTest extends EndToEnd {
    private static final JsonNode NOTHING = Fields.of();

    private final Tenant tenant = newTenant();
    private GeneratedClient client;

    @Test
    void everyRouteWorksThroughClientsGeneratedFromThePublishedFiles(@TempDir Path pvm, @TempDir Path pmc)
            throws Exception {
        Path published = Path.of(System.getenv("PUBLISHED_OPENAPI"));
        client = new GeneratedClient(published, "pvm", pvm, tenant.api());
        setUpRecords();
        JsonNode variant = variantOnAMatrix();
        names(variant);
        kits(variant);
        offers(new Catalog(tenant).variant());
        comments(variant);
        assertThat(client.uncalled()).isEmpty();

        client = new GeneratedClient(published, "pmc", pmc, tenant.api());
        products(publish(variant));
        packs();
        assertThat(client.uncalled()).isEmpty();
    }

    private void setUpRecords() {
        get("/stat", NOTHING);
        JsonNode parent = NOTHING;
        for (String noun : List.of(
                "division",
                "department",
                "category",
                "season",
                "vendor",
                "manufacturer",
                "option_group",
                "option",
                "brand")) {
            String at = "/" + noun;
            JsonNode created = post(at, parent, "code", "PUBLISHED", "caption", "First");
            JsonNode updated = post(at + "/update", created, "caption", "Second");
            String status = noun.matches("vendor|manufacturer") ? "verified" : "active";
            parent = post(at + "/status", updated, "status", status);
            assertThat(get(at + "/get", parent).path("caption").asText()).isEqualTo("Second");
            assertThat(get(at, parent, "status", status, "parent_category_id", null)
                            .toString())
                    .contains("Second");
        }
        Object[] vendor = {"supplier_type", "vendor", "supplier_id", tenant.vendor()};
        Object[] other = {
            "supplier_type", "vendor", "supplier_id", Tenant.inStatus(tenant.api(), "vendor", "verified", Fields.of())
        };
        post("/brand/link/add", parent, vendor);
        post("/brand/link/set_primary", parent, vendor);
        post("/brand/link/remove", post("/brand/link/add", parent, other), other);
        assertThat(get("/brand/link/list", parent).toString()).contains(tenant.vendor());

        JsonNode first = call("GET /vendor", NOTHING, "limit", 1, "status", "verified");
        JsonNode second = call(
                "GET /vendor", NOTHING, "limit", 1, "status", "verified", "next_token", first.findValue("next_token"));
        assertThat(second.findValue("vendor_id")).isNotNull().isNotEqualTo(first.findValue("vendor_id"));
    }

    private JsonNode variantOnAMatrix() {
        JsonNode ogm = post("/ogm", NOTHING, "groups", List.of(Fields.of("group_code", "PUBLISHED", "priority", 1)));
        JsonNode clone = post("/ogm/clone", ogm, "from_rev", 1);
        assertThat(get("/ogm/get", clone, "ogm_rev", 2).path("groups")).hasSize(1);
        post("/ogm/status", ogm, "ogm_rev", 1, "status", "active");
        post("/ogm/status", clone, "ogm_rev", 2, "status", "active");
        assertThat(get("/ogm/list", NOTHING, "status", "active").toString())
                .contains(ogm.path("ogm_id").asText());

        JsonNode style = post("/style", tenant.style(), "ogm_id", ogm.path("ogm_id"), "ogm_rev", 1);
        style = post(
                "/style/update",
                Fields.of("style_id", style.path("style_id"), "revision", style.path("revision")),
                "template_econ",
                Fields.of("currency", "USD", "template_expected_retail_minor", 1250));
        assertThat(each(style.path("vendor_ids"), "")).containsExactly(tenant.vendor());
        JsonNode stale = post(
                "/variant",
                style,
                "code",
                null,
                "selections",
                List.of(Fields.of("group_code", "PUBLISHED", "option_code", "PUBLISHED")));
        post("/style/ogm/set", style, "ogm_rev", 2);
        assertThat(get("/variant/stale/list", style).toString())
                .contains(stale.path("variant_id").asText());
        post("/variant/recreate", get("/variant/get", stale), "target_ogm_rev", 2);
        post("/style/status", get("/style/get", style), "status", "active");
        assertThat(get("/style", NOTHING, "status", "active").toString())
                .contains(style.path("style_id").asText());

        JsonNode variant = get("/variant/list", NOTHING, "style_id", style.path("style_id"), "status", "inactive")
                .at("/items/0");
        variant = post("/variant/update", variant, "sku", "published-1", "caption", "Green tea");
        aliases(variant);
        variant = post("/variant/status", get("/variant/get", variant), "status", "active");
        assertThat(get("/history/status", NOTHING, "target_type", "variant", "target_id", variant.path("variant_id"))
                        .toString())
                .contains("active");
        return variant;
    }

    private void aliases(JsonNode variant) {
        Object[] alias = {"tag", "old", "value", "tea-1"};
        JsonNode set = post("/alias/set", variant, alias);
        assertThat(get("/resolve/alias", NOTHING, alias).findValue("variant_id"))
                .isEqualTo(variant.path("variant_id"));
        assertThat(get("/alias/list", variant).toString()).containsIgnoringCase("tea-1");
        post("/alias/remove", variant, with(alias, "expected_revision", set.findValue("revision")));
    }

    private void names(JsonNode variant) {
        String id = variant.path("variant_id").asText();
        JsonNode barcode = post("/barcode/add", variant, "value", "4006381333931");
        Object[] holder = {"style_id", variant.path("style_id"), "variant_id", id};
        post("/barcode/set_primary", barcode, holder);

        JsonNode other = new Catalog(tenant).variant();
        Object[] identifier = {"type", "plu", "value", "4011"};
        JsonNode given = post("/identifier/add", other, identifier);
        post(
                "/identifier/transfer",
                given,
                with(
                        identifier,
                        "from_style_id",
                        other.path("style_id"),
                        "from_variant_id",
                        other.path("variant_id"),
                        "to_style_id",
                        variant.path("style_id"),
                        "to_variant_id",
                        id,
                        "reason",
                        "mistaken"));
        assertThat(List.of(
                        get("/barcode/resolve", barcode),
                        get("/resolve/barcode", barcode),
                        get("/barcode/list", variant),
                        get("/resolve/code", variant),
                        get("/identifier/resolve", NOTHING, identifier),
                        get("/identifier/history", NOTHING, identifier),
                        get("/identifier/list", variant),
                        post("/product/search", NOTHING, "q", "green"),
                        post("/product/compliance/check", NOTHING, "variant_ids", List.of(variant))))
                .allSatisfy(answer -> assertThat(answer.toString()).contains(id));

        post("/barcode/status", get("/barcode/get", barcode), with(holder, "status", "inactive"));
    }

    private void kits(JsonNode part) {
        Catalog catalog = new Catalog(tenant);
        JsonNode id = part.path("variant_id");
        JsonNode standard = catalog.variant("kit_flag", true, "kit_type", "standard");
        JsonNode kit = Fields.of(
                "style_id",
                standard.path("style_id"),
                "kit_variant_id",
                standard.path("variant_id"),
                "component_variant_id",
                id);
        post("/kit/component/add", kit, "qty", 2, "uom", "ea");
        assertThat(get("/kit/component/list", kit).toString()).contains(id.asText());
        post("/kit/component/remove", kit);

        kit = Fields.of(
                "kit_variant_id",
                catalog.variant("kit_flag", true, "kit_type", "configurable").path("variant_id"),
                "slot_code",
                "drink",
                "variant_id",
                id);
        JsonNode slot = post("/kit/slot/add", kit, "min_qty", 1, "max_qty", 1);
        post("/kit/slot/add", kit, "slot_code", "extra", "min_qty", 0, "max_qty", 2);
        JsonNode choice = post("/kit/slot/choice/add", kit);
        JsonNode rule = post(
                "/kit/rule/add",
                kit,
                "rule_id",
                "one",
                "rule_type",
                "qty_override",
                "trigger_slot",
                "drink",
                "trigger_variant_id",
                id,
                "target_slot",
                "extra",
                "target_qty_max",
                1);
        assertThat(List.of(get("/kit/slot/list", kit), get("/kit/slot/choice/list", kit), get("/kit/rule/list", kit)))
                .allSatisfy(answer -> assertThat(answer.toString()).contains("drink"));
        assertThat(post(
                                "/kit/configure/validate",
                                kit,
                                "configuration",
                                Map.of("drink", List.of(Fields.of("variant_id", id, "qty", 1))))
                        .path("valid")
                        .asBoolean())
                .isTrue();
        post("/kit/rule/remove", kit, "rule_id", "one", "expected_revision", rule.path("revision"));
        post("/kit/slot/choice/remove", kit, "expected_revision", choice.path("revision"));
        post("/kit/slot/remove", kit, "expected_revision", slot.path("revision"));
    }

    private void offers(JsonNode variant) {
        String other = tenant.newProduct(unique(), "Teapot");
        Object[] link = {
            "alt_variant_id", other, "sup_variant_id", other, "kind", "accessory", "priority", 1, "status", "active"
        };
        for (String at : List.of("/alternative", "/supplementary")) {
            JsonNode added = post(at + "/add", variant, link);
            post(
                    at + "/status",
                    variant,
                    with(new Object[] {"status", "doomed", "expected_revision", added.path("revision")}, link));
            assertThat(get(at + "/list", variant, "status", "doomed").toString())
                    .contains(other);
        }
        JsonNode rule = post(
                        "/recommendation/rule/set",
                        NOTHING,
                        "reason",
                        "more sales",
                        "recommendation_rule",
                        Fields.of(
                                "rule_type",
                                "upsell",
                                "source_variant_id",
                                variant.path("variant_id"),
                                "target_variant_ids",
                                List.of(other)))
                .path("recommendation_rule");
        post(
                "/recommendation/rule/status",
                get("/recommendation/rule/get", rule).path("recommendation_rule"),
                "status",
                "active",
                "reason",
                "ready");
        assertThat(List.of(
                        get("/recommendation/rule/list", NOTHING, "status", "active"),
                        post("/product/recommend", NOTHING, "variant_ids", List.of(variant.path("variant_id")))))
                .allSatisfy(answer -> assertThat(answer.toString()).contains(other));
    }

    private void comments(JsonNode variant) {
        JsonNode target = Fields.of("target_type", "variant", "target_id", variant.path("variant_id"));
        JsonNode comment = post("/comment", target, "text", "Smells of hay").path(0);
        assertThat(get("/comment/list", target).toString()).contains("Smells of hay");
        get("/comment/report", NOTHING);
        post(
                "/comment/status",
                target,
                "comment_id",
                comment.path("comment_id"),
                "expected_revision",
                comment.path("revision"),
                "status",
                "archived");
    }

    private JsonNode publish(JsonNode variant) {
        get("/build/stats", NOTHING);
        post("/publish-profile/set", NOTHING, "channel_code", "WEB", "required_sku", true);
        assertThat(get("/publish-profile/get", NOTHING, "channel_code", "WEB")
                        .findValue("required_sku")
                        .asBoolean())
                .isTrue();
        post("/publish/run/cancel", post("/publish/run/start", NOTHING, "reason", "all", "confirm_all", true));
        JsonNode run = post(
                "/publish/run/start",
                NOTHING,
                "reason",
                "one",
                "style_id",
                variant.path("style_id"),
                "variant_id",
                variant.path("variant_id"));
        post("/publish/run/step", run);
        assertThat(get("/publish/run/get", run).path("status").asText()).isEqualTo("completed");
        assertThat(get(
                                "/publish/run/manifest/presign",
                                run,
                                "part",
                                get("/publish/run/manifest/list", run).findValue("manifest_part"))
                        .toString())
                .contains("http");
        return get("/product/get", variant, "channel_guid", tenant.channel()).path("product");
    }

    private void products(JsonNode product) {
        JsonNode named = Fields.of(
                "product_id",
                product.path("product_id"),
                "pointer_kind",
                "staged",
                "rev",
                1,
                "rev_id",
                product.path("online_rev_id"));
        assertThat(List.of(
                        get("/product/list", NOTHING, "sku", "PUBLISHED-1"),
                        get("/product/search", NOTHING, "q", "green"),
                        get("/product/revision/list", named)))
                .allSatisfy(answer -> assertThat(answer.toString())
                        .contains(product.path("product_id").asText()));
        assertThat(post("/product/group", NOTHING, "dimension", "style_id").toString())
                .contains(product.path("style_id").asText());
        post("/product/online/clear", named, "expected_revision", product.path("revision"));
        post(
                "/product/online/set",
                named,
                "expected_revision",
                get("/product/get", named).at("/product/revision"));
        assertThat(get("/product/get", named).at("/product/online_rev").asInt()).isEqualTo(1);
        post("/product/pointer/set", named);
        post(
                "/product/pointer/clear",
                named,
                "expected_revision",
                get("/product/pointer/get", named).findValue("revision"));
    }

    private void packs() throws Exception {
        byte[] content = "Brew for three minutes.".getBytes(UTF_8);
        JsonNode created = post(
                "/pack/create",
                NOTHING,
                "pack_kind",
                "copy",
                "content_type",
                "text/plain",
                "size_bytes",
                content.length,
                "content_md5",
                HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(content)));
        HttpRequest.Builder upload = HttpRequest.newBuilder(
                URI.create(created.at("/presign/upload_url").asText()));
        created.at("/presign/headers").forEachEntry((name, value) -> upload.header(name, value.asText()));
        assertThat(Api.exchange(upload.PUT(HttpRequest.BodyPublishers.ofByteArray(content))
                                .build())
                        .statusCode())
                .isEqualTo(200);
        JsonNode pack = created.path("pack");
        post("/pack/complete", pack, "upload_token", created.at("/presign/upload_token"));
        assertThat(List.of(get("/pack/get", pack), get("/pack/list", pack)))
                .allSatisfy(answer -> assertThat(answer.toString()).contains("text/plain"));
    }

    private JsonNode get(String path, JsonNode record, Object... fields) {
        return call("GET " + path, record, fields).path("data");
    }

    private JsonNode post(String path, JsonNode record, Object... fields) {
        return call("POST " + path, record, fields).path("data");
    }

    /** Sends the record's own fields and revision, with these fields on top. */
    private JsonNode call(String route, JsonNode record, Object... fields) {
        ObjectNode request = Fields.of("x_orgcode", tenant.orgcode(), "expected_revision", record.get("revision"));
        request.setAll((ObjectNode) record);
        return client.call(route, request.setAll(Fields.of(fields)));
    }
}
