package io.shelfwire.e2e.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BarcodeTest extends EndToEnd {

    private static final Catalog CATALOG = new Catalog(newTenant());

    private final JsonNode one = CATALOG.variant();
    private final JsonNode other = CATALOG.variant();

    @ParameterizedTest
    @CsvSource({
        "095205842258, 0095205842258",
        "00036000291452, 036000291452",
        "078000003864, 07838604",
        "04252614, 0042100005264"
    })
    void allSpellingsOfANumberAreOneBarcode(String added, String scanned) {
        JsonNode barcode = add(one, added).data();

        assertRefused(add(other, scanned), 409, "conflict", "value");
        JsonNode resolved = CATALOG.get("barcode/resolve", "value", scanned).data();
        assertThat(resolved.path("barcode")).isEqualTo(barcode);
        assertThat(resolved.at("/owner/variant_code")).isEqualTo(one.path("code"));
        assertThat(CATALOG.get("resolve/barcode", "value", added).data()).isEqualTo(resolved);
    }

    @Test
    void eightDigitsThatAreNoKnownEan8AreTriedAsUpcE() {
        add(one, "012345000065").data();
        assertThat(owner("01234565")).isEqualTo(one.path("variant_id"));

        add(other, "01234565").data();
        assertThat(owner("01234565")).isEqualTo(other.path("variant_id"));
    }

    @ParameterizedTest
    @CsvSource({
        "012345678906, invalid-check-digit",
        "96385075, invalid-check-digit",
        "01234567890, invalid-input",
        "ABC12345, invalid-input",
        "١٢٣٤٥٦٧٠, invalid-input"
    })
    void aValueMustBeAGtinWithItsCheckDigit(String value, String tag) {
        assertRefused(add(one, value), 400, tag, "value");
        assertRefused(CATALOG.get("barcode/resolve", "value", value), 400, tag, "value");
    }

    @Test
    void aNumberIsUsedAgainOnlyOnPurpose() {
        String value = "5901234123457";
        JsonNode first = add(one, value).data();
        assertRefused(add(other, value, "allow_reuse", true, "reason", "relabel"), 409, "conflict", "value");
        CATALOG.move("barcode", first, "inactive").data();

        assertRefused(CATALOG.get("barcode/resolve", "value", value), 404, "not-found", "value");
        assertRefused(add(other, value, "reason", "relabel"), 409, "conflict", "allow_reuse");
        assertRefused(add(other, value, "allow_reuse", true), 409, "conflict", "reason");
        JsonNode second =
                add(other, value, "allow_reuse", true, "reason", "relabel").data();

        assertRefused(
                CATALOG.move("barcode", CATALOG.read("barcode", first.path("barcode_id")), "active"),
                409,
                "invalid-state");
        CATALOG.move("barcode", second, "doomed").data();
        assertRefused(add(other, value), 409, "conflict", "allow_reuse");
        add(other, value, "allow_reuse", true).data();
    }

    @Test
    void ofManyWhoAskForOneNumberAtOnceOneGetsIt() throws Exception {
        List<JsonNode> variants = Stream.generate(CATALOG::variant).limit(6).toList();

        assertThat(atOnce(6, i -> add(variants.get(i), i % 2 == 0 ? "012345678905" : "0012345678905")
                        .status()))
                .containsOnly(200, 409)
                .containsOnlyOnce(200);
    }

    @Test
    void eachPackagingLevelHasOnePrimary() throws Exception {
        List<JsonNode> units = List.of(
                add(one, "96385074", "scheme", "ean-8", "caption", "Tin", "issued_by", "gs1")
                        .data(),
                add(one, "73513537").data());
        JsonNode carton = add(one, "10012345678902", "scheme", "itf-14", "packaging_level", "case")
                .data();
        assertRefused(
                CATALOG.on(carton, "barcode/set_primary", "expected_revision", null),
                428,
                "expected-revision-required");
        assertRefused(
                CATALOG.on(other, "barcode/set_primary", "barcode_id", carton.path("barcode_id")),
                404,
                "not-found",
                "barcode_id");

        JsonNode primary = CATALOG.on(carton, "barcode/set_primary").data();
        atOnce(2, i -> CATALOG.on(units.get(i), "barcode/set_primary").data());

        assertThat(CATALOG.list("barcode/list", "variant_id", one.path("variant_id")))
                .hasSize(3)
                .filteredOn(barcode -> barcode.path("is_primary").asBoolean())
                .extracting(barcode -> barcode.path("packaging_level").asText())
                .containsExactly("each", "case");
        JsonNode inactive = CATALOG.move("barcode", primary, "inactive").data();
        assertThat(inactive.path("is_primary").asBoolean()).isFalse();
        assertRefused(CATALOG.on(inactive, "barcode/set_primary"), 409, "invalid-state", "barcode_id");
    }

    private static JsonNode owner(String value) {
        return CATALOG.get("barcode/resolve", "value", value).data().at("/owner/variant_id");
    }

    private static Response add(JsonNode variant, String value, Object... fields) {
        return CATALOG.under(
                variant,
                "barcode/add",
                Stream.concat(Stream.of("value", value), Stream.of(fields)).toArray());
    }
}
