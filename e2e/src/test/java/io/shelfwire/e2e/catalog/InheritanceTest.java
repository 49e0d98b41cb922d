package io.shelfwire.e2e.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InheritanceTest extends EndToEnd {

    /** Every field that a matrix can hand down, already in the form in which it is stored. */
    private static final ObjectNode DEFAULTS = (ObjectNode) Fields.parse("""
            {"template_econ": {"template_msrp_minor": 2500, "template_expected_retail_minor": 2200, "template_expected_landed_minor": 900, "currency": "USD"},
             "tax_hints": {"tax_category_code": "FOOD", "hs_code": "090210", "country_of_origin": "JP", "import_tariff_profile": "TEA",
                           "is_tariff_sensitive": false, "trade_agreement_flags": ["CPTPP"]},
             "compliance": {
               "country_of_origin": "JP", "hs_code": "090210", "is_hazmat": true, "un_number": "UN3481", "hazard_class": "9",
               "battery": {"chemistry": "li-ion"}, "age_restriction": {"min_age": 18}, "certifications": ["organic"], "attributes": {"prop65": true},
               "recall": {"status": "cleared", "reason": "Lid", "started_at": "2025-01-01T00:00:00.000Z", "cleared_at": "2025-02-01T00:00:00.000Z",
                          "markets": ["US"], "channels": ["WEB"], "regions": ["OR"], "notes": "n"},
               "stop_sale": {"status": "cleared"},
               "restricted_distribution": {"allow_channels": ["WEB"], "deny_channels": ["POS"], "allow_markets": ["US", "CA"], "deny_markets": ["CA"],
                                           "allow_regions": ["OR"], "deny_regions": ["HI"], "notes": "n"},
               "labels_by_market": {"US": {"labels": ["USDA"], "warnings": ["Hot"], "languages": ["en"], "recycling_marks": ["PAP"], "notes": "n"},
                                    "CA": {"warnings": ["Chaud"]}},
               "delivery_constraints": {"signature_required": true, "age_verified_delivery": true, "carrier_restrictions": ["air"],
                                        "hazmat_handling_notes": "h", "notes": "n"},
               "allergens": {"contains": ["soy"], "may_contain": ["nuts"], "free_from": ["gluten"], "sensitive_tags": ["caffeine"], "notes": "n"},
               "ingredients": {"panel_text": "Tea", "language": "en", "format": "text", "notes": "n"}},
             "commercial_policy": {"returnable": true, "return_window_days": 30, "restocking_fee_percent": 5, "non_returnable_reasons": ["opened"],
                                   "rtv_eligible": true, "rtv_window_days": 60, "never_on_sale": false, "price_floor_minor": 1000, "map_price_minor": 2000,
                                   "below_cost_sale_allowed": true, "below_cost_sale_max_percent": 10, "below_cost_sale_requires_approval": true, "notes": "n"},
             "packaging_requirements": {"pack_size": 1, "case_pack": 12, "pallet_ti": 8, "pallet_hi": 5, "materials": ["tin"], "fragile": false,
                                        "max_stack": 4, "orientation": "upright", "handling_notes": "h",
                                        "storage": {"temperature_min_c": 5, "temperature_max_c": 25, "humidity_min_percent": 10, "humidity_max_percent": 60,
                                                    "light_sensitive": true, "cold_chain_required": false, "handling_notes": "h"}},
             "uom_dims_defaults": {"base_uom": "ea", "sell_uom": "ea", "conversion_factor": 1, "shipping_dims": {"length_mm": 90},
                                   "control_type": "serial", "serial_mode": "both"},
             "lifecycle_defaults": {"introduced_on": "2020-03-01", "available_from": "2020-03-01T00:00:00.000Z", "available_to": "2120-01-01T00:00:00.000Z",
                                    "discontinue_on": "2119-01-01", "sell_through_on": "2119-06-01",
                                    "preorder_from": "2020-01-01T00:00:00.000Z", "preorder_to": "2020-02-01T00:00:00.000Z"}}""");

    private static final Catalog CATALOG = new Catalog(newTenant());
    private static final JsonNode MATRIX =
            CATALOG.tenant().api().post("/pvm/ogm", DEFAULTS).data();

    @Test
    void aMatrixHandsEverythingDownToItsStylesAndTheyToTheirVariants() {
        JsonNode style = CATALOG.style("ogm_id", MATRIX.path("ogm_id"));
        JsonNode variant = CATALOG.tryVariant(style).data();

        DEFAULTS.forEachEntry((field, value) -> {
            assertThat(style.path(field)).as(field).isEqualTo(value);
            assertThat(variant.path(field.replace("_defaults", ""))).as(field).isEqualTo(value);
        });
    }

    @Test
    void eachLevelOverridesOnlyWhatItGives() {
        JsonNode style = CATALOG.style(
                "ogm_id",
                MATRIX.path("ogm_id"),
                "template_econ",
                Fields.of("template_msrp_minor", 2600),
                "compliance",
                Fields.parse("{\"certifications\": [\"fair\"], \"allergens\": {\"contains\": []}}"));
        JsonNode variant = CATALOG.tryVariant(style, "template_overrides", Fields.parse("""
                {"econ": {"template_expected_retail_minor": 2300}, "tax_hints": {"hs_code": "0902.20"},
                 "compliance": {"labels_by_market": {"US": {"labels": []}}}}"""))
                .data();

        assertThat(variant.path("template_econ")).isEqualTo(Fields.parse("""
                {"template_msrp_minor": 2600, "template_expected_retail_minor": 2300, "template_expected_landed_minor": 900, "currency": "USD"}"""));
        assertThat(each(variant.at("/compliance/certifications"), "")).containsExactly("organic", "fair");
        assertThat(variant.at("/compliance/allergens/contains")).isEmpty();
        assertThat(variant.at("/compliance/allergens/may_contain")).hasSize(1);
        assertThat(variant.at("/compliance/labels_by_market/US/warnings/0").asText())
                .isEqualTo("Hot");
        assertThat(variant.at("/tax_hints/hs_code").asText()).isEqualTo("090220");

        JsonNode cleared =
                CATALOG.on(style, "style/update", "template_econ", null).data();
        assertThat(cleared.path("template_econ")).isEqualTo(DEFAULTS.path("template_econ"));
        assertThat(cleared.path("compliance")).isEqualTo(style.path("compliance"));
    }

    @Test
    void neitherAPriceNorAMeasuresUnitOutlivesWhatItCameWith() {
        JsonNode style = CATALOG.style(
                "template_econ",
                        Fields.of(
                                "currency",
                                "JPY",
                                "template_msrp_minor",
                                2500,
                                "fx",
                                Fields.of("org_currency", "USD", "rate_to_org", 0.007)),
                "uom_dims_defaults", Fields.of("base_uom", "ea", "weight", 1, "weight_uom", "lb"),
                "compliance", Fields.of("attributes", Fields.of("story", "x".repeat(300), "unknown", null)));
        JsonNode variant = CATALOG.tryVariant(
                        style,
                        "template_overrides",
                        Fields.of("econ", Fields.of("fx", Fields.of("rate_to_org", 0.008))))
                .data();
        assertThat(variant.at("/template_econ/fx/org_currency").asText()).isEqualTo("USD");

        ObjectNode dollars = Fields.of("currency", "USD", "template_expected_retail_minor", 1900);
        JsonNode edited = CATALOG.on(
                        variant,
                        "variant/update",
                        "template_overrides",
                        Fields.of("econ", dollars, "uom_dims", Fields.of("base_uom", "ea", "weight_g", 500)))
                .data();

        assertThat(edited.path("template_econ")).isEqualTo(dollars);
        assertThat(edited.path("uom_dims").has("source_weight_uom")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"recall", "stop_sale"})
    void aHoldOnAStyleStopsTheSaleOfItsVariants(String hold) {
        JsonNode style = CATALOG.style();
        JsonNode variant = CATALOG.active("variant", CATALOG.tryVariant(style).data());
        assertThat(variant.path("is_sellable_now").asBoolean()).isTrue();

        JsonNode renamed = CATALOG.on(
                        style,
                        "style/update",
                        "seasons",
                        List.of(CATALOG.post("season").data().path("code")))
                .data();
        assertThat(CATALOG.read("variant", variant.path("variant_id"))).isEqualTo(variant);
        CATALOG.on(renamed, "style/update", "compliance", Fields.of(hold, Fields.of("status", "active")))
                .data();

        assertThat(CATALOG.read("variant", variant.path("variant_id"))
                        .path("is_sellable_now")
                        .asBoolean())
                .isFalse();
        assertThat(check(variant, null).at("/active_" + hold + "/status").asText())
                .isEqualTo("active");
    }

    @Test
    void theComplianceCheckIsForAMarket() {
        JsonNode variant = CATALOG.active(
                "variant",
                CATALOG.tryVariant(CATALOG.style("ogm_id", MATRIX.path("ogm_id")))
                        .data());

        JsonNode home = check(variant, "us");
        assertThat(home.path("is_sellable_now").asBoolean()).isTrue();
        assertThat(each(home.path("warnings"), ""))
                .containsExactly("Hot", "Carries a California Proposition 65 warning.");
        assertThat(home.path("age_restriction").asText()).isEqualTo("18+");
        assertThat(each(home.path("allergens"), "")).containsExactly("soy");
        assertThat(Stream.of("CA", "FR"))
                .noneMatch(
                        market -> check(variant, market).path("is_sellable_now").asBoolean());
        assertRefused(
                CATALOG.post("product/compliance/check", "variant_ids", Collections.nCopies(51, variant)),
                400,
                "invalid-input",
                "variant_ids");
    }

    @Test
    void aStylesEditThatWouldBreakAVariantIsRefusedWhole() {
        JsonNode style = CATALOG.style();
        JsonNode variant = CATALOG.tryVariant(style).data();
        ObjectNode hours = Fields.of("base_uom", "hour", "sell_uom", "hour");
        ObjectNode kilos = Fields.of("base_uom", "kg", "sell_uom", "kg");

        Response refused = CATALOG.on(style, "style/update", "uom_dims_defaults", hours);
        assertRefused(refused, 400, "invalid-input", "service_flag");
        assertThat(refused.envelope().at("/error/details/variant_id")).isEqualTo(variant.path("variant_id"));

        CATALOG.tenant().receive(line(variant.path("variant_id").asText(), 1)).data();
        assertRefused(CATALOG.on(style, "style/update", "uom_dims_defaults", kilos), 409, "invalid-state", "base_uom");
        assertRefused(
                CATALOG.on(variant, "variant/update", "template_overrides", Fields.of("uom_dims", kilos)),
                409,
                "invalid-state",
                "base_uom");
        assertThat(CATALOG.read("style", style.path("style_id"))).isEqualTo(style);
    }

    @Test
    void aVariantsEditKeepsWhatItLeavesOutAndClearsWhatIsNull() {
        JsonNode variant = CATALOG.variant(
                "caption",
                "Drill",
                "sku",
                unique(),
                "rental_flag",
                true,
                "rental_duration_default",
                3,
                "rental_deposit_minor",
                5000,
                "subscription_flag",
                true,
                "ebt_eligible",
                false,
                "custom_dimensions",
                Map.of("cord_m", 2),
                "lifecycle",
                Fields.of("introduced_on", "2120-01-01"));

        JsonNode edited = CATALOG.on(
                        variant,
                        "variant/update",
                        "rental_deposit_minor",
                        null,
                        "custom_dimensions",
                        null,
                        "product_type",
                        "digital")
                .data();

        assertThat(edited.has("rental_deposit_minor") || edited.has("custom_dimensions"))
                .isFalse();
        assertThat(Stream.of("caption", "sku", "rental_duration_default", "lifecycle"))
                .allMatch(field -> edited.path(field).equals(variant.path(field)));
        assertThat(CATALOG.list(
                        "variant/list",
                        "product_type",
                        "digital",
                        "rental_flag",
                        true,
                        "subscription_flag",
                        true,
                        "text",
                        "drill"))
                .containsExactly(edited);
        assertThat(CATALOG.list("variant/list", "style_id", edited.path("style_id"), "rental_flag", false))
                .isEmpty();
        assertRefused(
                CATALOG.on(edited, "variant/update", "custom_dimensions", Map.of("Cord", 2)),
                400,
                "invalid-input",
                "custom_dimensions");
        Map<String, Integer> many =
                IntStream.range(0, 21).boxed().collect(Collectors.toMap(number -> "d" + number, number -> number));
        assertRefused(
                CATALOG.on(edited, "variant/update", "custom_dimensions", many),
                400,
                "invalid-input",
                "custom_dimensions");
        JsonNode active = CATALOG.on(edited, "variant/status", "status", "active", "reason", "launch")
                .data();
        assertThat(active.path("is_sellable_now").asBoolean()).isFalse();
        assertRefused(CATALOG.on(active, "variant/update", "caption", "Late"), 409, "invalid-state", "variant_id");

        CATALOG.move("variant", active, "inactive").data();
        List<JsonNode> history =
                CATALOG.list("history/status", "target_type", "variant", "target_id", variant.path("variant_id"));
        assertThat(each(history, "/to_status")).containsExactly("active", "inactive");
        assertThat(history.get(0).path("reason").asText()).isEqualTo("launch");
        assertThat(history.get(0).path("actor").asText())
                .endsWith(CATALOG.tenant().owner().userId());
    }

    @Test
    void aStyleIsRefiledWithItsVariantsWhileItIsInactive() {
        JsonNode style = CATALOG.style();
        JsonNode variant = CATALOG.tryVariant(style).data();
        JsonNode category = CATALOG.on(CATALOG.read("category", CATALOG.tenant().category()), "category")
                .data()
                .path("category_id");
        JsonNode season = CATALOG.post("season").data().path("season_id");
        assertRefused(CATALOG.on(style, "style/update", "seasons", List.of(category)), 404, "not-found", "seasons");
        assertRefused(
                CATALOG.on(style, "style/update", "primary_vendor_id", category),
                400,
                "invalid-input",
                "primary_vendor_id");

        JsonNode refiled = CATALOG.on(style, "style/update", "category_id", category, "seasons", List.of(season))
                .data();

        assertThat(refiled.path("seasons")).containsExactly(season);
        assertThat(each(CATALOG.list("variant/list", "category_id", category), "/variant_id"))
                .containsExactly(variant.path("variant_id").asText());
        assertRefused(
                CATALOG.on(CATALOG.active("style", refiled), "style/update", "caption", "Late"),
                409,
                "invalid-state",
                "style_id");
    }

    @Test
    void aSearchSpansStylesAndVariants() {
        String word = unique();
        JsonNode style = CATALOG.style("caption", "Oolong " + word);
        JsonNode variant = CATALOG.tryVariant(style, "sku", word + "_1").data();
        Api api = CATALOG.tenant().api();

        assertThat(each(api.drain("/pvm/product/search", "results", "q", word, "limit", 1), "/entity_id"))
                .containsExactly(
                        style.path("style_id").asText(),
                        variant.path("variant_id").asText());
        assertThat(each(api.drain("/pvm/product/search", "results", "q", word, "entity_type", "style"), "/entity_type"))
                .containsExactly("style");
        assertThat(each(api.drain("/pvm/product/search", "results", "q", word, "product_type", "physical"), "/sku"))
                .containsExactly(word + "_1");
        assertThat(api.drain("/pvm/product/search", "results", "q", "oolong " + word, "entity_type", "variant"))
                .hasSize(1);
        assertThat(api.drain("/pvm/product/search", "results", "q", word, "status", "active"))
                .isEmpty();
        assertThat(api.drain("/pvm/product/search", "results", "q", "oo%ng")).isEmpty();
        assertRefused(CATALOG.post("product/search", "q", " "), 400, "invalid-input", "q");
    }

    private static JsonNode check(JsonNode variant, String market) {
        return CATALOG.post("product/compliance/check", "variant_ids", List.of(variant), "market", market)
                .data()
                .get(0);
    }
}
