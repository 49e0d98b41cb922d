package io.shelfwire.e2e.publishing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OnlineTest extends EndToEnd {

    private final Tenant tenant = newTenant();
    private final Api api = tenant.api();
    private final Catalog catalog = new Catalog(tenant);

    @Test
    void aRollbackServesAndListsTheEarlierRevision() {
        JsonNode variant = catalog.active("variant", catalog.variant("sku", "OLD"));
        tenant.publishAll();
        JsonNode dormant = catalog.move("variant", variant, "inactive").data();
        catalog.active(
                "variant", catalog.on(dormant, "variant/update", "sku", "NEW").data());
        tenant.publishAll();
        Eventually.until(() -> product(variant).path("online_rev").asInt() == 2);
        List<JsonNode> revisions = revisions(variant, "both");
        assertThat(each(revisions, "/online")).containsExactly("true", "false");
        JsonNode first = revisions.get(1);
        assertRefused(
                on(
                        product(variant),
                        "online/set",
                        "rev",
                        1,
                        "rev_id",
                        revisions.get(0).path("rev_id")),
                404,
                "not-found",
                "rev_id");
        assertRefused(
                on(product(variant), "online/set", "rev", 1, "rev_id", first.path("rev_id"), "expected_revision", null),
                428,
                "expected-revision-required");

        JsonNode back = on(
                        product(variant),
                        "online/set",
                        "rev",
                        1,
                        "rev_id",
                        first.path("rev_id"),
                        "reason_code",
                        "ROLLBACK")
                .data()
                .path("product");

        assertThat(back.path("online_reason_code").asText()).isEqualTo("ROLLBACK");
        assertThat(back.path("max_rev").asInt()).isEqualTo(2);
        assertThat(api.get("/pmc/product/list", "sku", "OLD").data().path("items"))
                .containsExactly(back);
        assertThat(served(variant).at("/online_revision/pvm/variant/sku").asText())
                .isEqualTo("OLD");
        assertThat(each(revisions(variant, "offline"), "/rev")).containsExactly("2");

        JsonNode cleared =
                on(back, "online/clear", "reason_code", "PAUSE").data().path("product");
        assertRefused(on(back, "online/clear"), 409, "conflict");
        assertThat(served(variant)).isEqualTo(Fields.of("product", cleared));
        assertThat(revisions(variant, "online")).isEmpty();
        assertThat(api.get("/pmc/product/list", "only_online", true, "online_state", "both")
                        .data()
                        .path("items"))
                .isEmpty();
    }

    @Test
    void aPointerHasAWindowAndLeavesTheOnlineRevisionAlone() {
        JsonNode variant = catalog.active("variant", catalog.variant());
        JsonNode published = tenant.publishAll().at("/results/0");
        JsonNode head = product(variant);
        Object[] staged = {
            "pointer_kind",
            "staged",
            "product_id",
            head.path("product_id"),
            "rev",
            1,
            "rev_id",
            published.path("rev_id"),
            "reason",
            "Launch"
        };
        assertThat(api.get("/pmc/product/pointer/get", staged).data()).isEqualTo(Fields.of("pointer", null));
        assertRefused(
                pointer("set", staged, "effective_at", "2120-01-02T00:00:00Z", "expires_at", "2120-01-01T00:00:00Z"),
                400,
                "invalid-input",
                "expires_at");
        assertRefused(pointer("set", staged, "rev", 2), 404, "not-found", "rev");

        JsonNode future = pointer(
                        "set", staged, "effective_at", "2120-01-01T00:00:00Z", "expires_at", "2121-01-01T00:00:00Z")
                .data()
                .path("pointer");
        assertThat(api.get("/pmc/product/pointer/get", staged).data().path("pointer"))
                .isEqualTo(future);
        assertRefused(pointer("set", staged), 428, "expected-revision-required");
        JsonNode past = pointer(
                        "set",
                        staged,
                        "expires_at",
                        "2020-01-01T00:00:00Z",
                        "expected_revision",
                        future.path("revision"))
                .data()
                .path("pointer");
        JsonNode present = pointer("set", staged, "expected_revision", past.path("revision"))
                .data()
                .path("pointer");

        assertThat(each(List.of(future, past, present), "/in_effect")).containsExactly("false", "false", "true");
        assertThat(product(variant)).isEqualTo(head);
        assertRefused(pointer("clear", staged), 428, "expected-revision-required");
        pointer("clear", staged, "expected_revision", present.path("revision")).data();
        assertThat(api.get("/pmc/product/pointer/get", staged)
                        .data()
                        .path("pointer")
                        .isNull())
                .isTrue();
        assertRefused(pointer("set", staged, "expected_revision", present.path("revision")), 409, "conflict");
        pointer("set", staged).data();
    }

    @Test
    void withdrawingAVariantOrAnythingAboveItTakesItsProductsOffline() {
        JsonNode bystander = catalog.active("variant", catalog.variant());
        Map<String, JsonNode> variants = new LinkedHashMap<>();
        Map<String, JsonNode> above = new LinkedHashMap<>();
        for (String noun : List.of("variant", "style", "brand", "category", "department", "division")) {
            Map<String, JsonNode> shelf = shelf();
            variants.put(noun, shelf.get("variant"));
            above.put(noun, shelf.get(noun));
        }
        JsonNode run = tenant.publishAll();

        above.forEach((noun, record) -> catalog.move(noun, record, "inactive").data());

        variants.forEach((noun, variant) -> {
            Eventually.until(() -> !product(variant).has("online_rev"));
            JsonNode revision = revisions(variant, "both").get(0);
            assertThat(product(variant).path("offline_reason_code").asText()).isEqualTo("SYSTEM.AUTO_OFFLINE");
            assertRefused(
                    on(product(variant), "online/set", "rev", 1, "rev_id", revision.path("rev_id")),
                    409,
                    "invalid-state",
                    "product_id");
        });
        assertThat(run.path("publish_ok").asInt()).isEqualTo(7);
        assertThat(product(bystander).path("online_rev").asInt()).isOne();
        assertThat(tenant.publishAll().path("skipped_reasons").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(above.keySet().stream()
                        .map(noun -> noun + "_not_active")
                        .toList());
        List<JsonNode> events = tenant.feed("action", "product-taken-offline");
        assertThat(each(events, "/request_context/actor")).hasSize(6).containsOnly("system:auto-offline");
        assertThat(events.get(0).path("reason").asText())
                .isEqualTo("variant " + above.get("variant").path("code").asText() + " became inactive");
    }

    @Test
    void aWithdrawalThatRacesAStepLeavesNothingOnline() throws Exception {
        List<JsonNode> variants = new ArrayList<>();
        for (String noun :
                List.of("variant", "style", "category", "division", "variant", "style", "category", "division")) {
            Map<String, JsonNode> shelf = shelf();
            variants.add(shelf.get("variant"));
            JsonNode run = api.post(
                            "/pmc/publish/run/start",
                            "reason",
                            "race",
                            "style_id",
                            shelf.get("style").path("style_id"))
                    .data();

            atOnce(
                    2,
                    racer -> racer == 0
                            ? catalog.move(noun, shelf.get(noun), "inactive").data()
                            : api.post(
                                            "/pmc/publish/run/step",
                                            "run_id",
                                            run.path("run_id"),
                                            "expected_revision",
                                            run.path("revision"))
                                    .data());
        }

        Eventually.holds(() -> assertThat(variants).noneMatch(variant -> api.get(
                        "/pmc/product/get", "variant_id", variant.path("variant_id"), "channel_guid", tenant.channel())
                .envelope()
                .at("/data/product")
                .has("online_rev")));
    }

    @Test
    void aLateReactionSparesOnlyWhatHasBeenPublishedAgainAndHoldsUpNoOtherOrg() throws Exception {
        List<JsonNode> variants = Stream.generate(() -> catalog.active("variant", catalog.variant()))
                .limit(3)
                .toList();
        tenant.publishAll();
        OnlineTest neighbour = new OnlineTest();
        JsonNode theirs = neighbour.catalog.active("variant", neighbour.catalog.variant());
        neighbour.tenant.publishAll();

        try (java.sql.Connection slow = holding("select from pmc_product where id = '"
                + product(variants.get(0)).path("product_id").asText() + "' for update")) {
            variants.forEach(variant -> catalog.active(
                    "variant", catalog.move("variant", variant, "inactive").data()));
            JsonNode run = api.post(
                            "/pmc/publish/run/start",
                            "reason",
                            "again",
                            "style_id",
                            variants.get(1).path("style_id"))
                    .data();
            api.post("/pmc/publish/run/step", "run_id", run.path("run_id"), "expected_revision", run.path("revision"))
                    .data();
            neighbour.catalog.move("variant", theirs, "inactive").data();
            Eventually.until(() -> !neighbour.product(theirs).has("online_rev"));
            slow.rollback();
        }

        Eventually.until(() -> !product(variants.get(2)).has("online_rev"));
        assertThat(each(variants.stream().map(this::product).toList(), "/online_rev"))
                .containsExactly("", "2", "");
    }

    /** An active variant with everything above it new and active, by noun. Its category is a child of the one given. */
    private Map<String, JsonNode> shelf() {
        JsonNode division = catalog.active("division", catalog.post("division").data());
        JsonNode department =
                catalog.active("department", catalog.on(division, "department").data());
        JsonNode category =
                catalog.active("category", catalog.on(department, "category").data());
        JsonNode leaf = catalog.on(department, "category", "parent_category_id", category.path("category_id"))
                .data();
        JsonNode brand = catalog.active("brand", catalog.brand());
        JsonNode style = catalog.active(
                "style", catalog.style("category_id", leaf.path("category_id"), "brand_id", brand.path("brand_id")));
        JsonNode variant = catalog.active("variant", catalog.tryVariant(style).data());
        return Map.of(
                "division",
                division,
                "department",
                department,
                "category",
                category,
                "brand",
                brand,
                "style",
                style,
                "variant",
                variant);
    }

    private JsonNode served(JsonNode variant) {
        return api.get("/pmc/product/get", "variant_id", variant.path("variant_id"), "channel_guid", tenant.channel())
                .data();
    }

    private JsonNode product(JsonNode variant) {
        return served(variant).path("product");
    }

    private List<JsonNode> revisions(JsonNode variant, String state) {
        return api.drainGet(
                "/pmc/product/revision/list",
                Fields.of("product_id", product(variant).path("product_id"), "online_state", state, "limit", 1));
    }

    private Response on(JsonNode product, String route, Object... more) {
        return api.post(
                "/pmc/product/" + route,
                with(more, "product_id", product.path("product_id"), "expected_revision", product.path("revision")));
    }

    private Response pointer(String action, Object[] pointer, Object... more) {
        return api.post("/pmc/product/pointer/" + action, with(more, pointer));
    }
}
