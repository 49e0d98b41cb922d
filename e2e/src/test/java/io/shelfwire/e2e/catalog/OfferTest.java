package io.shelfwire.e2e.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OfferTest extends EndToEnd {

    private static final Catalog CATALOG = new Catalog(newTenant());

    private final JsonNode source = CATALOG.variant();
    private final JsonNode first = CATALOG.active("variant", CATALOG.variant());
    private final JsonNode second = CATALOG.active("variant", CATALOG.variant());

    @ParameterizedTest
    @CsvSource({"alternative, alt_variant_id", "supplementary, sup_variant_id"})
    void aLinkIsAddedToAnInactiveVariantAndGuardsBothEnds(String noun, String field) {
        BiFunction<JsonNode, Object[], Response> add = (target, more) -> CATALOG.under(
                source, noun + "/add", with(more, field, target.path("variant_id"), "kind", "upsell", "priority", 2));
        Object[] window = {"start_at", "2026-01-01T00:00:00Z", "end_at", "2027-01-01T00:00:00Z", "notes", "Seasonal"};
        assertRefused(add.apply(source, window), 400, "invalid-input", field);
        assertRefused(
                add.apply(first, with(new Object[] {"end_at", "2025-01-01T00:00:00Z"}, window)),
                400,
                "invalid-input",
                "end_at");
        JsonNode link = add.apply(first, window).data();
        assertRefused(add.apply(first, window), 409, "conflict", field);
        JsonNode preferred = add.apply(second, new Object[] {"priority", 1}).data();
        assertThat(CATALOG.list(noun + "/list", "variant_id", source.path("variant_id")))
                .containsExactlyInAnyOrder(preferred, link);

        assertRefused(CATALOG.move("variant", first, "doomed"), 409, "invalid-state", "status");
        JsonNode paused = move(noun, link, "inactive").data();
        CATALOG.move("variant", first, "doomed").data();
        assertRefused(move(noun, paused, "active"), 409, "invalid-state", field);
        assertThat(CATALOG.list(noun + "/list", "variant_id", source.path("variant_id"), "status", "inactive"))
                .containsExactly(paused);

        JsonNode active = CATALOG.active("variant", source);
        assertRefused(add.apply(second, window), 409, "invalid-state", "variant_id");
        move(noun, preferred, "doomed").data();
        assertRefused(CATALOG.move("variant", active, "doomed"), 409, "invalid-state", "status");
        move(noun, paused, "doomed").data();
        CATALOG.move("variant", active, "doomed").data();
    }

    @Test
    void noTwoSupplementsOfOneKindHaveTheSamePriority() {
        CATALOG.under(
                        source,
                        "supplementary/add",
                        "sup_variant_id",
                        first.path("variant_id"),
                        "kind",
                        "accessory",
                        "priority",
                        1)
                .data();

        assertRefused(
                CATALOG.under(
                        source,
                        "supplementary/add",
                        "sup_variant_id",
                        second.path("variant_id"),
                        "kind",
                        "accessory",
                        "priority",
                        1),
                409,
                "conflict",
                "priority");
        CATALOG.under(
                        source,
                        "supplementary/add",
                        "sup_variant_id",
                        second.path("variant_id"),
                        "kind",
                        "warranty",
                        "priority",
                        1)
                .data();
        assertThat(CATALOG.list("supplementary/list", "variant_id", source.path("variant_id"), "kind", "warranty"))
                .hasSize(1);
    }

    @Test
    void activeRulesRecommendWhatCanBeSoldInOrderOfPriority() {
        JsonNode parent = CATALOG.read("category", CATALOG.tenant().category());
        JsonNode shelf = CATALOG.on(parent, "category", "parent_category_id", parent.path("category_id"))
                .data()
                .path("category_id");
        JsonNode shelved = CATALOG.active(
                "variant",
                CATALOG.tryVariant(CATALOG.style("category_id", shelf)).data());
        JsonNode unsellable = CATALOG.variant().path("variant_id");
        JsonNode draft = set(
                        "rule_type",
                        "upsell",
                        "source_variant_id",
                        id(shelved),
                        "target_variant_ids",
                        List.of(unsellable, id(second), id(shelved), id(first)),
                        "priority",
                        1)
                .data()
                .path("recommendation_rule");
        set(
                        "rule_type",
                        "accessory",
                        "status",
                        "active",
                        "source_category_id",
                        parent.path("category_id"),
                        "target_variant_ids",
                        List.of(id(first)),
                        "priority",
                        9)
                .data();
        set("rule_type", "seasonal", "status", "active", "source_variant_id", id(source), "target_category_id", shelf)
                .data();
        assertThat(recommended(shelved)).containsExactly(id(first));

        assertThat(draft.path("revision").isInt()).isTrue();
        assertRefused(status(draft, "suspended"), 409, "invalid-state", "status");
        JsonNode active = status(draft, "active").data().path("recommendation_rule");
        assertRefused(status(draft, "archived"), 409, "conflict");

        assertThat(recommended(shelved)).containsExactly(id(first), id(second));
        assertThat(recommended(shelved, "rule_type", "upsell", "limit", 1)).containsExactly(id(second));
        assertThat(recommended(source)).containsExactly(id(first), id(shelved));
        assertThat(CATALOG.get("recommendation/rule/get", "rule_id", draft.path("rule_id"))
                        .data()
                        .path("recommendation_rule"))
                .isEqualTo(active);
        assertThat(CATALOG.get("recommendation/rule/list", "status", "active")
                        .data()
                        .path("recommendation_rules"))
                .hasSize(3);

        JsonNode replaced = set("rule_id", draft.path("rule_id"), "rule_type", "upsell", "source_variant_id", id(first))
                .data();
        assertThat(replaced.at("/recommendation_rule/revision").asInt()).isEqualTo(3);
        assertThat(recommended(shelved)).containsExactly(id(first));
        set("rule_id", "my-rule", "code", "summer-upsell", "rule_type", "upsell", "status", "suspended")
                .data();
        JsonNode byBody = CATALOG.tenant()
                .api()
                .send("GET", "/pvm/recommendation/rule/list", "{\"status\": \"suspended\"}".getBytes(UTF_8))
                .data();
        assertThat(each(byBody.path("recommendation_rules"), "/rule_id")).containsExactly("my-rule");
        assertRefused(
                set("rule_id", draft.path("rule_id"), "rule_type", "upsell", "code", "OTHER"),
                400,
                "invalid-input",
                "recommendation_rule.code");
        assertRefused(
                CATALOG.post("recommendation/rule/set", "recommendation_rule", Fields.of("rule_type", "upsell")),
                400,
                "invalid-input",
                "reason");
    }

    private Response move(String noun, JsonNode link, String status) {
        return CATALOG.on(
                link, noun + "/status", "style_id", source.path("style_id"), "kind", "upsell", "status", status);
    }

    private static Response set(Object... rule) {
        return CATALOG.post(
                "recommendation/rule/set",
                "recommendation_rule",
                Fields.of(rule),
                "reason",
                "range review",
                "source_refs",
                List.of());
    }

    private static Response status(JsonNode rule, String status) {
        return CATALOG.on(
                rule,
                "recommendation/rule/status",
                "status",
                status,
                "reason",
                "range review",
                "source_refs",
                List.of());
    }

    private static List<JsonNode> recommended(JsonNode variant, Object... more) {
        return CATALOG.post("product/recommend", with(more, "variant_ids", List.of(id(variant))))
                .data()
                .path("recommendations")
                .findValues("variant_id");
    }

    private static JsonNode id(JsonNode variant) {
        return variant.path("variant_id");
    }
}
