package io.shelfwire.e2e.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KitTest extends EndToEnd {

    private static final Catalog CATALOG = new Catalog(newTenant());

    private final JsonNode standard = CATALOG.variant("kit_flag", true);
    private final JsonNode configurable = CATALOG.variant("kit_type", "configurable");
    private final JsonNode tea = CATALOG.variant();
    private final JsonNode cup = CATALOG.variant();

    @Test
    void aComponentGoesIntoAnInactiveKitInAUnitThatConverts() {
        assertRefused(component(tea, cup), 409, "invalid-state", "kit_variant_id");
        assertRefused(component(standard, tea, "qty", 0), 400, "invalid-input", "qty");
        assertRefused(component(standard, tea, "uom", "kg"), 400, "invalid-input", "uom");
        JsonNode added = component(standard, tea, "notes", "Loose").data();

        assertRefused(component(standard, tea), 409, "conflict", "component_variant_id");
        JsonNode changed = component(standard, tea, "qty", 3, "expected_revision", added.path("revision"))
                .data();
        assertThat(list("component", standard)).containsExactly(changed);
        assertRefused(CATALOG.on(standard, "variant/update", "kit_flag", false), 409, "invalid-state", "kit_type");
        assertRefused(CATALOG.move("variant", standard, "doomed"), 409, "invalid-state", "status");
        assertRefused(CATALOG.move("variant", tea, "doomed"), 409, "invalid-state", "status");

        JsonNode active = CATALOG.active("variant", standard);
        assertRefused(component(standard, cup), 409, "invalid-state", "kit_variant_id");
        assertRefused(
                kit(standard, "component/remove", "component_variant_id", id(tea)),
                409,
                "invalid-state",
                "kit_variant_id");
        CATALOG.move("variant", active, "inactive").data();
        kit(standard, "component/remove", "component_variant_id", id(tea)).data();
        assertThat(list("component", standard)).isEmpty();
        CATALOG.move("variant", tea, "doomed").data();
        assertRefused(component(standard, tea), 409, "invalid-state", "component_variant_id");
    }

    @Test
    void aUnitThatAKitCountsInCannotChange() {
        Function<Integer, ObjectNode> packOf = size ->
                Fields.of("uom_dims", Fields.of("base_uom", "ea", "sell_uom", "pack", "conversion_factor", size));
        component(standard, tea).data();
        JsonNode packed = CATALOG.on(tea, "variant/update", "template_overrides", packOf.apply(6))
                .data();
        assertRefused(
                CATALOG.on(
                        packed,
                        "variant/update",
                        "template_overrides",
                        Fields.of("uom_dims", Fields.of("base_uom", "g", "sell_uom", "g"))),
                409,
                "invalid-state",
                "base_uom");

        component(configurable, tea, "uom", "pack").data();

        assertRefused(
                CATALOG.on(packed, "variant/update", "template_overrides", packOf.apply(12)),
                409,
                "invalid-state",
                "sell_uom");
    }

    @Test
    void aKitHasSoManySlotsAndChangesOnlyWhileInactive() {
        IntStream.range(1, 32).forEach(number -> slot("slot " + number).data());
        slot("drink", "default_variant_id", id(standard)).data();
        assertRefused(slot("extras"), 409, "invalid-state");
        assertRefused(component(standard, configurable), 409, "invalid-state", "component_variant_id");
        assertRefused(CATALOG.move("variant", standard, "doomed"), 409, "invalid-state", "status");
        assertRefused(rule("require", "trigger_slot", "none"), 404, "not-found", "trigger_slot");

        CATALOG.active("variant", configurable);

        assertThat(Stream.of(slot("drink"), choice("drink", tea), rule("require")))
                .allSatisfy(refused -> assertRefused(refused, 409, "invalid-state", "kit_variant_id"));
    }

    @Test
    void noKitHoldsItselfAtAnyDepth() {
        JsonNode outer = CATALOG.variant("kit_flag", true);
        component(outer, standard).data();
        slot("gift").data();
        assertThat(choice("gift", outer).data().path("choice_type").asText()).isEqualTo("standard_kit");

        assertRefused(component(standard, standard), 409, "invalid-state", "component_variant_id");
        assertRefused(component(standard, configurable), 409, "invalid-state", "component_variant_id");
        assertRefused(choice("gift", configurable), 409, "invalid-state", "variant_id");
    }

    @Test
    void twoHalvesOfACycleCannotBothBeAddedAtOnce() throws Exception {
        for (int round = 0; round < 3; round++) {
            List<JsonNode> ring = Stream.generate(() -> CATALOG.variant("kit_flag", true))
                    .limit(4)
                    .toList();
            component(ring.get(0), ring.get(1)).data();
            component(ring.get(2), ring.get(3)).data();

            assertThat(atOnce(2, i -> component(ring.get(2 * i + 1), ring.get((2 * i + 2) % 4))
                            .status()))
                    .containsExactlyInAnyOrder(200, 409);
        }
    }

    @Test
    void slotsAndChoicesAreSortedAndChangeWithTheirRevision() {
        assertRefused(kit(standard, "slot/add", "slot_code", "a"), 409, "invalid-state", "kit_variant_id");
        assertRefused(slot("a", "min_qty", 3, "max_qty", 2), 400, "invalid-input", "max_qty");
        JsonNode first = slot("a", "sort_order", 10, "label", "Tea", "default_variant_id", id(tea))
                .data();
        slot("b", "sort_order", -1).data();
        slot("c", "sort_order", 2).data();
        assertThat(each(list("slot", configurable), "/slot_code")).containsExactly("b", "c", "a");
        assertRefused(slot("a", "max_qty", 2), 428, "expected-revision-required");
        assertThat(slot("a", "max_qty", 2, "expected_revision", first.path("revision"))
                        .data()
                        .path("label")
                        .asText())
                .isEqualTo("Tea");

        assertRefused(choice("none", tea), 404, "not-found", "slot_code");
        choice("a", tea, "is_default", true, "sort_order", 2, "price_delta", -12.5, "price_delta_type", "percent")
                .data();
        JsonNode chosen = choice("a", cup, "is_default", true, "sort_order", 1).data();
        assertThat(each(
                        CATALOG.list("kit/slot/choice/list", "kit_variant_id", id(configurable), "slot_code", "a"),
                        "/is_default"))
                .containsExactly("true", "false");
        assertRefused(CATALOG.move("variant", cup, "doomed"), 409, "invalid-state", "status");
        assertRefused(
                kit(configurable, "slot/choice/remove", "slot_code", "a", "variant_id", id(cup)),
                428,
                "expected-revision-required");
        CATALOG.on(chosen, "kit/slot/choice/remove", "slot_code", "a").data();
        CATALOG.move("variant", cup, "doomed").data();
        assertRefused(choice("a", cup), 409, "invalid-state", "variant_id");
    }

    @Test
    void rulesShapeWhatAConfigurationMayHoldAndGoWithTheirSlots() {
        slot("drink").data();
        JsonNode extras = slot("extras", "min_qty", 0, "max_qty", 2).data();
        choice("drink", tea).data();
        choice("extras", tea).data();
        choice("extras", cup, "sort_order", 1).data();
        assertRefused(
                rule("exclude", "target_slot", "none", "target_variants", List.of(id(tea))),
                404,
                "not-found",
                "target_slot");
        assertRefused(rule("exclude"), 400, "invalid-input", "target_variants");
        assertRefused(rule("qty_override"), 400, "invalid-input", "target_qty_min");
        JsonNode exclusion = rule("exclude", "target_variants", List.of(id(tea)), "priority", 1)
                .data();
        rule(
                        "qty_override",
                        "rule_id",
                        "pair",
                        "target_qty_min",
                        2,
                        "target_qty_max",
                        2,
                        "target_homogeneous",
                        true,
                        "priority",
                        5)
                .data();
        assertThat(each(list("rule", configurable), "/rule_type")).containsExactly("qty_override", "exclude");

        JsonNode partial = validate(Map.of("drink", List.of(pick(tea, 1))));
        assertThat(partial.path("valid").asBoolean()).isFalse();
        assertThat(each(partial.path("errors"), "")).containsExactly("Slot extras needs at least 2.");
        assertThat(partial.at("/available_choices/extras")).containsExactly(id(cup));
        assertThat(validate(Map.of("drink", List.of(pick(tea, 1)), "extras", List.of(pick(cup, 2))))
                        .path("valid")
                        .asBoolean())
                .isTrue();
        assertRefused(
                kit(standard, "configure/validate", "configuration", Map.of()), 409, "invalid-state", "kit_variant_id");

        assertRefused(kit(configurable, "rule/remove", "rule_id", "pair"), 428, "expected-revision-required");
        CATALOG.on(exclusion, "kit/rule/remove").data();
        assertThat(list("rule", configurable)).hasSize(1);
        assertRefused(kit(configurable, "slot/remove", "slot_code", "extras"), 428, "expected-revision-required");
        CATALOG.on(extras, "kit/slot/remove", "slot_code", "extras").data();
        assertThat(list("rule", configurable)).isEmpty();
        slot("extras", "min_qty", 0).data();
        assertThat(validate(Map.of()).at("/available_choices/extras")).isEmpty();
    }

    private JsonNode validate(Map<String, List<ObjectNode>> configuration) {
        return kit(configurable, "configure/validate", "configuration", configuration)
                .data();
    }

    private Response slot(String code, Object... more) {
        return kit(configurable, "slot/add", with(more, "slot_code", code));
    }

    private Response choice(String slot, JsonNode variant, Object... more) {
        return kit(configurable, "slot/choice/add", with(more, "slot_code", slot, "variant_id", id(variant)));
    }

    private Response rule(String type, Object... more) {
        return kit(
                configurable,
                "rule/add",
                with(
                        more,
                        "rule_type",
                        type,
                        "trigger_slot",
                        "drink",
                        "trigger_variant_id",
                        id(tea),
                        "target_slot",
                        "extras"));
    }

    private static Response component(JsonNode kit, JsonNode part, Object... more) {
        return kit(kit, "component/add", with(more, "component_variant_id", id(part), "qty", 2, "uom", "ea"));
    }

    private static Response kit(JsonNode kit, String route, Object... more) {
        return CATALOG.post("kit/" + route, with(more, "style_id", kit.path("style_id"), "kit_variant_id", id(kit)));
    }

    private static List<JsonNode> list(String part, JsonNode kit) {
        return CATALOG.list("kit/" + part + "/list", "kit_variant_id", id(kit));
    }

    private static ObjectNode pick(JsonNode variant, int qty) {
        return Fields.of("variant_id", id(variant), "qty", qty);
    }

    private static JsonNode id(JsonNode variant) {
        return variant.path("variant_id");
    }
}
