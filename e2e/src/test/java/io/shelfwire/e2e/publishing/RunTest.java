package io.shelfwire.e2e.publishing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Transfers;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

/** A run's profiles, manifests and cancellation. */
class RunTest extends EndToEnd {

    private final Tenant tenant = newTenant();
    private final Api api = tenant.api();
    private final Catalog catalog = new Catalog(tenant);

    @Test
    void aProfileSaysWhatAVariantNeedsOnItsChannels() {
        Tenant.newChannel(api, tenant.facility(), "POS");
        List<JsonNode> variants = List.of(
                catalog.variant(),
                catalog.variant("sku", "A"),
                catalog.variant("sku", "B"),
                catalog.variant("sku", "C"));
        variants.subList(2, 4)
                .forEach(variant -> catalog.under(variant, "identifier/add", "type", "plu", "value", unique())
                        .data());
        catalog.under(variants.get(3), "alias/set", "tag", "Shop", "value", "c").data();
        variants.forEach(variant -> catalog.active("variant", variant));
        assertThat(api.get("/pmc/publish-profile/get", "channel_code", "web").data())
                .isEqualTo(Fields.of("channel_code", "WEB"));
        assertRefused(
                api.post("/pmc/publish-profile/set", "channel_code", "FAX"), 400, "invalid-input", "channel_code");

        assertRefused(
                api.post("/pmc/publish-profile/set", "channel_code", "WEB", "required_alias_tags", List.of("a b")),
                400,
                "invalid-input",
                "required_alias_tags");
        JsonNode first = api.post(
                        "/pmc/publish-profile/set",
                        "channel_code",
                        "web",
                        "required_sku",
                        true,
                        "required_identifier_types",
                        List.of("plu"))
                .data();
        assertRefused(api.post("/pmc/publish-profile/set", "channel_code", "WEB"), 428, "expected-revision-required");
        JsonNode second = api.post(
                        "/pmc/publish-profile/set",
                        "channel_code",
                        "WEB",
                        "required_alias_tags",
                        List.of("SHOP"),
                        "expected_revision",
                        first.at("/profile/revision"))
                .data();

        assertThat(api.get("/pmc/publish-profile/get", "channel_code", "WEB").data())
                .isEqualTo(second);
        JsonNode report = tenant.publishAll();
        assertThat(report.path("skipped_reasons"))
                .isEqualTo(Fields.of("missing_sku", 1, "missing_identifier", 1, "missing_alias", 1));
        assertThat(report.path("publish_ok").asInt()).isEqualTo(5);
    }

    @Test
    void eachStepLeavesAManifestAndACancelledRunTakesNoMore() throws Exception {
        IntStream.range(0, 5).forEach(number -> tenant.newProduct("P" + number, "Product"));
        JsonNode run = api.post("/pmc/publish/run/start", "confirm_all", true, "reason", "r")
                .data();
        JsonNode second = on(on(run, "step").data(), "step").data();
        assertRefused(on(run, "cancel"), 409, "conflict");

        JsonNode cancelled = on(second, "cancel").data();

        assertThat(cancelled.path("status").asText()).isEqualTo("canceled");
        assertRefused(on(cancelled, "step"), 409, "invalid-state");
        assertRefused(on(cancelled, "cancel"), 409, "invalid-state");
        assertThat(api.get("/pmc/product/list", "online_state", "online").data().path("items"))
                .hasSize(4);
        List<JsonNode> parts =
                api.drainGet("/pmc/publish/run/manifest/list", Fields.of("run_id", run.path("run_id"), "limit", 1));
        assertThat(each(parts, "/manifest_part")).containsExactly("1", "2");
        byte[] zipped = Transfers.get(manifest(run, "part_number", 2).data().path("download_url"))
                .body();
        assertThat(parts.get(1).path("manifest_hash").asText()).isEqualTo(Transfers.hex("SHA-256", zipped));
        assertThat(new String(new GZIPInputStream(new ByteArrayInputStream(zipped)).readAllBytes(), UTF_8)
                        .lines()
                        .map(Fields::parse))
                .containsExactlyElementsOf(second.path("results"));
        manifest(run, "part", 1).data();
        assertRefused(manifest(run, "part", 3), 404, "not-found", "part");
    }

    @Test
    void eachSelectorPublishesOnlyItsOwn() {
        String maker = Tenant.inStatus(api, "manufacturer", "verified", Fields.of());
        JsonNode brand = catalog.brand().path("brand_id");
        JsonNode shelf = catalog.on(catalog.read("category", tenant.category()), "category")
                .data()
                .path("category_id");
        String branded = tenant.newProduct("A", "A", "brand_id", brand);
        String made = tenant.newProduct("B", "B", "manufacturer_ids", List.of(maker), "primary_manufacturer_id", maker);
        String shelved = tenant.newProduct("C", "C", "category_id", shelf);
        String tracked =
                tenant.newProduct("D", "D", "uom_dims_defaults", Fields.of("base_uom", "ea", "control_type", "lot"));
        JsonNode kit = catalog.active("variant", catalog.variant("kit_flag", true));
        String kitId = kit.path("variant_id").asText();

        assertThat(published("brand_id", brand)).containsExactly(branded);
        assertThat(published("manufacturer_id", maker)).containsExactly(made);
        assertThat(published("category_id", shelf, "logical_guid", tenant.facility()))
                .containsExactly(shelved);
        assertThat(published("confirm_all", true, "control_type", "lot")).containsExactly(tracked);
        assertThat(published("vendor_id", tenant.vendor(), "kit_flag", true)).containsExactly(kitId);
        assertThat(published("style_id", kit.path("style_id"), "variant_id", kitId, "channel_guid", tenant.channel()))
                .containsExactly(kitId);
    }

    @Test
    void aRunSkipsAChannelThatHasSinceBeenDeactivated() {
        tenant.newProduct("A", "A");
        JsonNode doomed =
                catalog.move("style", catalog.style(), "doomed").data().path("style_id");
        assertRefused(
                api.post("/pmc/publish/run/start", "reason", "r", "style_id", doomed),
                409,
                "invalid-state",
                "style_id");
        assertRefused(
                api.post("/pmc/publish/run/start", "reason", "r", "confirm_all", true, "region_code", "w"),
                400,
                "invalid-input",
                "region_code");
        JsonNode run = api.post("/pmc/publish/run/start", "reason", "r", "confirm_all", true)
                .data();

        change(
                        api,
                        "/ofm/sales-channel/status",
                        api.post("/ofm/sales-channel/get", "channel_guid", tenant.channel())
                                .data(),
                        "status",
                        "inactive")
                .data();

        assertThat(on(run, "step").data().path("skipped_reasons")).isEqualTo(Fields.of("channel_not_active", 1));
    }

    @Test
    void pagingWhileProductsArePublishedNeitherRepeatsNorSkips() {
        IntStream.range(0, 6).forEach(number -> tenant.newProduct("OLD" + number, "Old"));
        tenant.publishAll();
        List<String> seen = new ArrayList<>();

        JsonNode token = null;
        do {
            JsonNode page = api.get("/pmc/product/list", "limit", 3, "next_token", token)
                    .data();
            seen.addAll(each(page.path("items"), "/sku"));
            token = page.path("next_token");
            tenant.newProduct(unique(), "New");
            tenant.publishAll();
        } while (!token.isNull());

        assertThat(seen)
                .doesNotHaveDuplicates()
                .filteredOn(sku -> sku.startsWith("OLD"))
                .hasSize(6);
    }

    @Test
    void theBuildIsToldToAnyCredentialWithNoOrg() {
        assertThat(tenant.owner()
                        .api()
                        .get("/pmc/build/stats")
                        .data()
                        .path("service")
                        .asText())
                .isEqualTo("pmc");
    }

    /** It is published by a service account, whose key's fingerprint the revision then has. */
    private List<String> published(Object... selector) {
        JsonNode run = api.post("/pmc/publish/run/start", with(selector, "reason", "r"))
                .data();
        Api publisher = tenant.newServiceAccount("pmc_publish");
        JsonNode results = publisher
                .post("/pmc/publish/run/step", "run_id", run.path("run_id"), "expected_revision", run.path("revision"))
                .data()
                .path("results");
        assertThat(api.get("/pmc/product/get", "product_id", results.at("/0/product_id"))
                        .data()
                        .path("online_revision")
                        .has("api_key_fingerprint"))
                .isTrue();
        return each(results, "/variant_id");
    }

    private Response on(JsonNode run, String action) {
        return api.post(
                "/pmc/publish/run/" + action,
                "run_id",
                run.path("run_id"),
                "expected_revision",
                run.path("revision"),
                "limit",
                2);
    }

    private Response manifest(JsonNode run, String field, int part) {
        return api.get("/pmc/publish/run/manifest/presign", "run_id", run.path("run_id"), field, part);
    }
}
