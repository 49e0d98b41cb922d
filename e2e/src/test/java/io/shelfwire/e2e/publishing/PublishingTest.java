package io.shelfwire.e2e.publishing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PublishingTest extends EndToEnd {

    private final Tenant tenant = newTenant();
    private final Api api = tenant.api();

    @Test
    void eachPublishStampsANewRevisionAndPutsItOnline() {
        String variant = tenant.newProduct("MUG-1", "Mug");
        assertRefused(
                api.get("/pmc/product/get", "variant_id", variant, "channel_guid", tenant.channel()), 404, "not-found");
        tenant.publishAll();

        JsonNode run = start(
                        "reason",
                        "spring range",
                        "category_id",
                        tenant.category(),
                        "taxonomy_version",
                        "V2",
                        "region_code",
                        "WEST",
                        "biz_unit_code",
                        "HOME",
                        "country_code",
                        "US")
                .data();
        JsonNode report = step(run, 8).data();

        JsonNode served = api.get("/pmc/product/get", "product_id", report.at("/results/0/product_id"))
                .data();
        assertThat(served.at("/product/online_rev").asInt()).isEqualTo(2);
        assertThat(served.at("/product/taxonomy_version").asText()).isEqualTo("V2");
        assertThat(served.at("/online_revision/rev_id")).isEqualTo(served.at("/product/online_rev_id"));
        assertThat(served.at("/online_revision/publish_reason").asText()).isEqualTo("spring range");
        assertThat(served.at("/online_revision/pvm/variant/caption").asText()).isEqualTo("Mug");
        assertThat(api.get("/pmc/product/list").data().path("items")).containsExactly(served.path("product"));
        assertThat(each(tenant.feed("action", "product-published"), "/reason"))
                .containsExactly("publish everything", "spring range");
    }

    @Test
    void aRunSkipsWhatCannotBeSoldAndCountsWhy() {
        Tenant.newChannel(api, tenant.facility(), "POS");
        tenant.newProduct("FINE", "Fine");
        tenant.newProduct("RECALLED", "Recalled", "compliance", Fields.of("recall", Fields.of("status", "active")));
        JsonNode dormant = api.post("/pvm/style", tenant.style()).data().path("style_id");
        Tenant.inStatus(api, "variant", "active", Fields.of("style_id", dormant, "selections", List.of()));
        api.post(
                        "/pvm/variant",
                        "style_id",
                        Tenant.inStatus(api, "style", "active", tenant.style()),
                        "selections",
                        List.of())
                .data();

        JsonNode run = start("reason", "all", "confirm_all", true).data();
        JsonNode first = step(run, 3).data();
        assertThat(first.path("status").asText()).isEqualTo("running");
        assertRefused(step(run, 3), 409, "conflict");
        JsonNode last = step(first, 3).data();

        assertThat(api.get("/pmc/publish/run/get", "run_id", run.path("run_id"))
                        .data()
                        .path("counts"))
                .isEqualTo(Fields.parse("""
                {"variants_processed": 4, "publish_ok": 2, "publish_skipped": 6,
                 "skipped_reasons": {"not_sellable": 2, "style_not_active": 2, "variant_not_active": 2}}"""));
        assertRefused(step(last, 3), 409, "invalid-state");
        assertThat(skus("online_state", "online")).containsExactly("FINE", "FINE");
    }

    @Test
    void aRunTakesOneSelectorAndAnyChannelScope() {
        String pos = Tenant.newChannel(api, tenant.facility(), "POS");
        String vendor = Tenant.inStatus(api, "vendor", "verified", Fields.of());
        tenant.newProduct("USUAL", "Usual");
        tenant.newProduct("OTHER", "Other", "vendor_ids", List.of(tenant.vendor(), vendor));

        assertRefused(start("confirm_all", true), 400, "invalid-input", "reason");
        assertRefused(start("reason", "r"), 400, "invalid-input", "confirm_all");
        assertRefused(start("reason", "r", "variant_id", vendor), 400, "invalid-input", "style_id");
        assertRefused(
                start("reason", "r", "vendor_id", vendor, "category_id", tenant.category()),
                400,
                "invalid-input",
                "selector");
        assertRefused(start("reason", "r", "vendor_id", vendor, "market_code", "FR"), 409, "invalid-state");
        assertThat(step(
                                start("reason", "r", "confirm_all", true, "kit_flag", true)
                                        .data(),
                                8)
                        .data()
                        .path("processed")
                        .asInt())
                .isZero();
        step(
                        start(
                                        "reason",
                                        "r",
                                        "vendor_id",
                                        vendor,
                                        "channel_code",
                                        "pos",
                                        "control_type",
                                        "none",
                                        "service_flag",
                                        false)
                                .data(),
                        8)
                .data();

        assertThat(skus()).containsExactly("OTHER");
        assertThat(skus("channel_guid", pos)).containsExactly("OTHER");
    }

    @Test
    void aStepMayHoldOldAndNewProducts() {
        tenant.newProduct("OLD", "Old");
        tenant.publishAll();
        tenant.newProduct("NEW", "New");

        assertThat(each(tenant.publishAll().path("results"), "/rev")).containsExactly("2", "1");
    }

    @Test
    void aRecordHasASizeLimitAndLargeOnesMakeStepsShorter() {
        Function<Integer, ObjectNode> bulk =
                items -> Fields.of("attributes", Fields.of("a", Collections.nCopies(items, "x".repeat(250))));
        assertRefused(
                api.post(
                        "/pvm/style", tenant.style("compliance", bulk.apply(256).set("battery", bulk.apply(20)))),
                413,
                "payload-too-large");
        IntStream.range(0, 75)
                .forEach(number -> tenant.newProduct("BIG" + number, "Big", "compliance", bulk.apply(120)));

        JsonNode first =
                step(start("reason", "r", "confirm_all", true).data(), 256).data();

        assertThat(first.path("processed").asInt()).isLessThan(75);
        assertThat(step(first, 256).data().at("/counts/publish_ok").asInt()).isEqualTo(75);
    }

    @Test
    void twoRunsAtOnceGiveEachProductTwoRevisions() throws Exception {
        IntStream.range(0, 6).forEach(number -> tenant.newProduct("P" + number, "Product"));

        atOnce(2, run -> tenant.publishAll());

        assertThat(each(api.get("/pmc/product/list").data().path("items"), "/max_rev"))
                .hasSize(6)
                .containsOnly("2");
    }

    @Test
    void theListTakesOneExactFilterAndPagesWithACursorOfItsOwn() {
        IntStream.range(0, 10).forEach(number -> tenant.newProduct("P_" + number, "Product"));
        tenant.publishAll();

        assertThat(skus("sku", " p_3 ")).containsExactly("P_3");
        assertThat(skus("sku", "P%")).isEmpty();
        assertThat(skus("identifier_type", "SKU", "identifier_value", "P_4")).containsExactly("P_4");
        assertThat(skus("online_state", "offline")).isEmpty();
        assertThat(skus("locale_code", "en-US", "limit", 9999)).hasSize(10);
        assertThat(skus("limit", 0)).hasSize(1);
        assertRefused(
                api.get("/pmc/product/list", "sku", "A", "market_code", "US"), 400, "invalid-input", "market_code");
        assertRefused(api.get("/pmc/product/list", "alias_tag", "a"), 400, "invalid-input", "alias_value");

        JsonNode first = api.get("/pmc/product/list").data();
        JsonNode token = first.path("next_token");
        JsonNode second = api.get("/pmc/product/list", "next_token", token).data();
        assertThat(token.isObject()).isTrue();
        assertThat(first.path("items")).hasSize(8).doesNotContainAnyElementsOf(second.path("items"));
        assertThat(second.path("items")).hasSize(2);
        assertThat(second.get("next_token").isNull()).isTrue();
        assertRefused(
                newTenant().api().get("/pmc/product/list", "next_token", token), 400, "invalid-input", "next_token");
        assertRefused(api.post("/ics/stock/list", "next_token", token), 400, "validation-error", "next_token");
    }

    private Response start(Object... fields) {
        return api.post("/pmc/publish/run/start", fields);
    }

    private Response step(JsonNode run, int limit) {
        return api.post(
                "/pmc/publish/run/step",
                "run_id",
                run.path("run_id"),
                "expected_revision",
                run.path("revision"),
                "limit",
                limit);
    }

    private List<String> skus(Object... filter) {
        return each(api.get("/pmc/product/list", filter).data().path("items"), "/sku");
    }
}
