package io.shelfwire.e2e.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class CatalogTest extends EndToEnd {

    public static final String TERMS = """
            {"template_econ": {"template_msrp_minor": 2500, "currency": "eur", "fx": {"org_currency": "USD", "rate_to_org": 1.0850}},
             "tax_hints": {"hs_code": "0902.10-00", "is_tariff_sensitive": true},
             "compliance": {"certifications": ["organic"], "attributes": {"origin": "Uji", "grade": "B"}, "recall": {"status": "cleared"}},
             "commercial_policy": {"returnable": true, "facility_overrides": {"outlet": {"returnable": false}}},
             "packaging_requirements": {"case_pack": 12, "storage": {"temperature_max_c": 25}},
             "uom_dims_defaults": {"base_uom": "ea", "dims": {"length": 2, "width": 1.5, "height": 1, "uom": "in"},
                                   "weight": 1, "weight_uom": "lb", "shipping_weight": 0.5, "shipping_weight_uom": "kg",
                                   "package_levels": {"case": {"weight": 6, "weight_uom": "kg"}}},
             "lifecycle_defaults": {"introduced_on": "2020-03-01"}}""";

    private static final Tenant TENANT = newTenant();

    private final Api api = TENANT.api();

    @Test
    void aCodeIsGivenOrDrawnFromAPatternUntilThereAreNoneLeft() throws Exception {
        assertThat(api.post("/pvm/division").data().path("code").asText()).matches("[A-Z][A-Z0-9]{9}");
        assertThat(api.post("/pvm/division", "code", " food ")
                        .data()
                        .path("code")
                        .asText())
                .isEqualTo("FOOD");
        assertRefused(api.post("/pvm/division", "code", "FOOD"), 409, "conflict", "code");
        assertRefused(api.post("/pvm/division", "code", "FAR TOO LONG"), 400, "invalid-input", "code");
        assertRefused(api.post("/pvm/division", "code_pattern", "FOOD"), 409, "code-generation-exhausted");

        List<Response> drawn =
                atOnce(12, draw -> api.post("/pvm/division", "code_pattern", "d?", "code_max_attempts", 64));
        assertThat(drawn.stream().map(response -> response.data().path("code").asText()))
                .doesNotHaveDuplicates()
                .allMatch(code -> code.matches("D."));
    }

    @Test
    void nothingIsDoomedWhileSomethingLivesUnderIt() {
        JsonNode division = api.post("/pvm/division", "caption", "Drinks").data();
        JsonNode department = api.post("/pvm/department", "division_code", division.path("code"), "caption", "Tea")
                .data();
        JsonNode top = api.post("/pvm/category", "department_id", department.path("department_id"), "caption", "Green")
                .data();
        JsonNode leaf = api.post(
                        "/pvm/category",
                        "department_code",
                        department.path("code"),
                        "parent_category_id",
                        top.path("category_id"))
                .data();
        assertThat(leaf.path("depth").asInt()).isEqualTo(2);

        assertRefused(move("division", division, "doomed"), 409, "invalid-state");
        assertRefused(move("department", department, "doomed"), 409, "invalid-state");
        assertRefused(move("category", top, "doomed"), 409, "invalid-state");
        move("category", leaf, "doomed").data();
        move("category", top, "doomed").data();
        move("department", department, "doomed").data();
        JsonNode doomed = move("division", division, "doomed").data();

        assertRefused(move("division", doomed, "active"), 409, "invalid-state");
        assertRefused(
                api.post("/pvm/department", "division_id", division.path("division_id")),
                409,
                "invalid-state",
                "division_id");
        assertRefused(
                api.post("/pvm/style", TENANT.style("category_id", leaf.path("category_id"))),
                409,
                "invalid-state",
                "category_id");
    }

    @Test
    void aChildAndItsParentsDoomCannotBothSucceed() throws Exception {
        for (int round = 0; round < 10; round++) {
            JsonNode division = api.post("/pvm/division").data();
            List<Response> race = atOnce(
                    2,
                    racer -> racer == 0
                            ? move("division", division, "doomed")
                            : api.post("/pvm/department", "division_id", division.path("division_id")));
            assertThat(race).extracting(Response::status).containsExactlyInAnyOrder(200, 409);
        }
    }

    @Test
    void theCategoryTreeStaysInItsDepartmentAndEndsAtSixteenLevels() {
        JsonNode department = api.post(
                        "/pvm/department",
                        "division_id",
                        api.post("/pvm/division").data().path("division_id"))
                .data();
        ObjectNode category = Fields.of("department_id", department.path("department_id"));
        assertRefused(
                api.post("/pvm/category", category.deepCopy().put("parent_category_id", TENANT.category())),
                400,
                "invalid-input",
                "parent_category_id");

        for (int depth = 1; depth <= 16; depth++) {
            category.set(
                    "parent_category_id",
                    api.post("/pvm/category", category).data().path("category_id"));
        }
        assertRefused(api.post("/pvm/category", category), 400, "invalid-input", "parent_category_id");
    }

    @Test
    void aStyleNeedsVerifiedSuppliersWithPrimaries() {
        JsonNode vendor = api.post("/pvm/vendor", "caption", "Leaf Importers").data();
        JsonNode maker = api.post("/pvm/manufacturer", "caption", "Hill Estate").data();
        ObjectNode style = TENANT.style("vendor_ids", List.of(TENANT.vendor(), vendor.path("vendor_id")));

        assertRefused(api.post("/pvm/style", style), 409, "invalid-state", "vendor_ids");
        assertRefused(
                api.post("/pvm/style", TENANT.style("vendor_ids", List.of())), 400, "invalid-input", "vendor_ids");
        assertRefused(
                api.post("/pvm/style", TENANT.style("primary_manufacturer_id", maker.path("manufacturer_id"))),
                400,
                "invalid-input",
                "primary_manufacturer_id");
        assertRefused(move("manufacturer", maker, "active"), 400, "invalid-input", "status");
        assertRefused(
                api.post(
                        "/pvm/style",
                        TENANT.style(
                                "manufacturer_ids", List.of(TENANT.manufacturer(), maker.path("manufacturer_id")))),
                409,
                "invalid-state",
                "manufacturer_ids");
        move("vendor", vendor, "verified").data();
        assertThat(api.post("/pvm/style", style).data().path("status").asText()).isEqualTo("inactive");

        assertRefused(TENANT.newServiceAccount("pma").post("/pvm/vendor"), 403, "forbidden");
        TENANT.newServiceAccount("vca").post("/pvm/vendor").data();
    }

    @Test
    void aVariantInheritsItsStylesTermsUnderItsOwn() {
        JsonNode style = api.post("/pvm/style", TENANT.style().setAll((ObjectNode) Fields.parse(TERMS)))
                .data();
        assertThat(style.path("uom_dims_defaults")).isEqualTo(Fields.parse("""
                {"base_uom": "ea", "sell_uom": "ea", "conversion_factor": 1,
                 "dims": {"length_mm": 51, "width_mm": 38, "height_mm": 25, "source_uom": "in"},
                 "weight_g": 454, "source_weight_uom": "lb", "shipping_weight_g": 500, "shipping_source_weight_uom": "kg",
                 "package_levels": {"case": {"weight_g": 6000, "source_weight_uom": "kg"}}}"""));
        assertThat(api.get("/pvm/style/get", "style_id", style.path("style_id")).data())
                .isEqualTo(style);

        JsonNode variant =
                variant(style, "template_overrides", Fields.parse("""
                {"econ": {"template_msrp_minor": 2700}, "compliance": {"certifications": ["fair", "organic"], "attributes": {"grade": "A"}}}""")).data();

        assertThat(variant.at("/template_econ/template_msrp_minor").asInt()).isEqualTo(2700);
        assertThat(variant.at("/template_econ/currency").asText()).isEqualTo("EUR");
        assertThat(variant.at("/tax_hints/hs_code").asText()).isEqualTo("09021000");
        assertThat(each(variant.at("/compliance/certifications"), "")).containsExactly("organic", "fair");
        assertThat(variant.at("/compliance/attributes")).isEqualTo(Fields.of("origin", "Uji", "grade", "A"));
        assertThat(variant.path("uom_dims")).isEqualTo(style.path("uom_dims_defaults"));
        assertThat(variant.path("is_sellable_now").asBoolean()).isFalse();
        JsonNode active = move("variant", variant, "active").data();
        assertThat(active.path("is_sellable_now").asBoolean()).isTrue();
        assertThat(api.get("/pvm/variant/get", "variant_id", variant.path("variant_id"))
                        .data())
                .isEqualTo(active);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"template_econ": {"template_msrp_minor": 1}}                     | template_econ.currency
            {"template_econ": {"currency": "GBP"}}                            | template_econ.fx
            {"template_econ": {"currency": "coins"}}                          | template_econ.currency
            {"tax_hints": {"hs_code": "12.3"}}                                | tax_hints.hs_code
            {"compliance": {"is_hazmat": true}}                               | compliance.un_number
            {"uom_dims_defaults": {"base_uom": "kg"}}                         | uom_dims_defaults.conversion_factor
            {"uom_dims_defaults": {"base_uom": "ea", "control_type": "both"}} | uom_dims_defaults.serial_mode
            {"uom_dims_defaults": {"base_uom": "ea", "weight": 3}}            | uom_dims_defaults.weight_uom
            {"uom_dims_defaults": {"base_uom": "ea", "shipping_weight": -3}}  | uom_dims_defaults.shipping_weight
            {"uom_dims_defaults": {"base_uom": "ea", "dims": {"length": 3}}}  | uom_dims_defaults.dims.uom
            {"compliance": {"is_hazmat": true, "un_number": "UN1"}}           | compliance.hazard_class
            {"template_econ": {"currency": "GBP", "fx": {"org_currency": "EUR", "rate_to_org": 1}}} | template_econ.fx.org_currency
            {"template_econ": {"currency": "GBP", "fx": {"org_currency": "USD"}}}                   | template_econ.fx.rate_to_org
            {"lifecycle_defaults": {"introduced_on": "2026-02-01", "discontinue_on": "2026-01-01"}} | lifecycle_defaults.discontinue_on
            {"packaging_requirements": {"storage": {"temperature_min_c": 9, "temperature_max_c": 8}}} | packaging_requirements.storage.temperature_max_c
            {"lifecycle_defaults": {"introduced_on": "March"}}                | lifecycle_defaults.introduced_on
            """)
    void termsAreChecked(String terms, String field) {
        assertRefused(
                api.post("/pvm/style", TENANT.style().setAll((ObjectNode) Fields.parse(terms))),
                400,
                "invalid-input",
                field);
    }

    @Test
    void aPlainStyleHasOneLivingVariantAndASkuIsUniqueWhateverItsCase() {
        JsonNode style = api.post("/pvm/style", TENANT.style()).data();
        JsonNode first = variant(style, "sku", " 007 tin ").data();
        assertThat(first.path("sku").asText()).isEqualTo("007 TIN");

        assertRefused(variant(style), 409, "conflict", "selections");
        assertRefused(variant(api.post("/pvm/style", TENANT.style()).data(), "sku", "007 Tin"), 409, "conflict", "sku");
        assertRefused(variant(style, "service_flag", true), 400, "invalid-input", "service_flag");
        assertRefused(move("style", style, "doomed"), 409, "invalid-state");
        move("variant", first, "doomed").data();
        move("variant", variant(style).data(), "doomed").data();
        assertRefused(variant(move("style", style, "doomed").data()), 409, "invalid-state", "style_id");
    }

    private Response variant(JsonNode style, Object... more) {
        return api.post(
                "/pvm/variant",
                Fields.of("style_id", style.path("style_id"), "selections", List.of())
                        .<ObjectNode>setAll(Fields.of(more)));
    }

    private Response move(String noun, JsonNode record, String status) {
        return api.post(
                "/pvm/" + noun + "/status",
                "style_id",
                record.get("style_id"),
                noun + "_id",
                record.path(noun + "_id"),
                "status",
                status,
                "expected_revision",
                record.path("revision"));
    }
}
