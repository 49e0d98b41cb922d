package io.shelfwire.e2e.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IdentifierTest extends EndToEnd {

    private static final Catalog CATALOG = new Catalog(newTenant());

    private final JsonNode one = CATALOG.variant();
    private final JsonNode other = CATALOG.variant();
    private final String value = unique();

    @Test
    void aNewIdentifierRetiresTheLastOfItsType() {
        add(one, "plu", value).data();
        assertRefused(add(other, "plu", value.toLowerCase(Locale.ROOT)), 409, "conflict", "value");
        add(other, "isbn", value).data();

        JsonNode rotated = add(one, "plu", value + "2").data();

        assertThat(rotated.at("/replaced_identifier/value").asText()).isEqualTo(value);
        assertThat(each(list(one), "/current")).containsExactlyInAnyOrder("true", "false");
        assertThat(each(CATALOG.read("variant", one.path("variant_id")).path("identifiers"), "/value"))
                .containsExactly(value + "2");
        assertRefused(resolve("plu"), 404, "not-found", "value");
        add(other, "plu", value).data();
        assertRefused(add(one, "plu", value), 409, "conflict", "value");
        assertRefused(add(one, "plu", " "), 400, "invalid-input", "value");
    }

    @Test
    void aTransferTakesTheRevisionAndAReasonAndIsInTheHistory() {
        JsonNode held = add(one, "upc", value).data();
        add(other, "upc", unique()).data();
        assertRefused(transfer(held, other, "expected_revision", null), 428, "expected-revision-required");
        assertRefused(transfer(held, other, "reason", null), 400, "invalid-input", "reason");
        assertRefused(transfer(held, one), 400, "invalid-input", "to_variant_id");

        transfer(held, other).data();

        assertRefused(transfer(held, other), 404, "not-found", "value");
        JsonNode resolved = CATALOG.get(
                        "identifier/resolve",
                        "type",
                        "upc",
                        "value",
                        value,
                        "include_history",
                        true,
                        "history_limit",
                        1)
                .data();
        assertThat(resolved.at("/current_owner/variant_code")).isEqualTo(other.path("code"));
        assertThat(resolved.at("/history/0/from_variant_code")).isEqualTo(one.path("code"));
        JsonNode earlier = CATALOG.get(
                        "identifier/resolve",
                        "type",
                        "upc",
                        "value",
                        value,
                        "include_history",
                        true,
                        "history_next_token",
                        resolved.path("history_next_token"))
                .data();
        assertThat(each(earlier.path("history"), "/to_variant_code"))
                .containsExactly(one.path("code").asText());
        assertThat(each(CATALOG.list("identifier/history", "type", "upc", "value", value), "/reason"))
                .containsExactly("mislabelled", "");
        assertThat(list(one)).isEmpty();
        assertThat(CATALOG.list(
                        "identifier/list",
                        "variant_id",
                        one.path("variant_id"),
                        "include_transferred",
                        true,
                        "type",
                        "upc"))
                .hasSize(1);
        assertThat(each(list(other), "/current")).containsExactlyInAnyOrder("true", "false");
    }

    @Test
    void aVariantsOwnSkuAndSkuIdentifiersShareTheirValues() throws Exception {
        JsonNode owner = CATALOG.on(one, "variant/update", "sku", value).data();

        assertThat(resolve("sku").data().at("/current_owner/variant_id")).isEqualTo(owner.path("variant_id"));
        assertRefused(add(other, "sku", value), 409, "conflict", "value");
        for (int round = 0; round < 5; round++) {
            String sku = unique();
            JsonNode style = CATALOG.style();
            assertThat(atOnce(
                            2, i -> (i == 0 ? add(other, "sku", sku) : CATALOG.tryVariant(style, "sku", sku)).status()))
                    .containsExactlyInAnyOrder(200, 409);
        }
    }

    @Test
    void ofTwoWhoAskForOneIdentifierOrAliasAtOnceOneGetsIt() throws Exception {
        assertThat(atOnce(2, i -> add(i == 0 ? one : other, "plu", value).status()))
                .containsExactlyInAnyOrder(200, 409);
        assertThat(atOnce(2, i -> alias(i == 0 ? one : other, "erp", value).status()))
                .containsExactlyInAnyOrder(200, 409);
    }

    @Test
    void anAliasIsUniqueInTheOrgAndItsTagOnTheVariant() {
        JsonNode alias = alias(one, "erp", "Item  " + value).data();

        assertThat(alias(one, "erp", "Item  " + value).data()).isEqualTo(alias);
        assertRefused(alias(one, "ERP", "another"), 409, "conflict", "tag");
        assertRefused(alias(other, "Erp", "item " + value), 409, "conflict", "value");
        assertRefused(
                CATALOG.tryStyle("aliases", List.of(Fields.of("tag", "erp", "value", "item " + value))),
                409,
                "conflict",
                "value");
        assertRefused(alias(other, "no spaces", "x"), 400, "invalid-input", "tag");
        assertRefused(alias(other, "erp", "x".repeat(97)), 400, "invalid-input", "value");
        assertThat(CATALOG.get("resolve/alias", "tag", "ERP", "value", "item " + value)
                        .data()
                        .path("variant_code"))
                .isEqualTo(one.path("code"));
        assertThat(each(CATALOG.read("variant", one.path("variant_id")).path("aliases"), "/tag"))
                .containsExactly("erp");

        assertRefused(
                CATALOG.under(one, "alias/remove", "tag", "erp", "value", alias.path("value")),
                428,
                "expected-revision-required");
        CATALOG.on(alias, "alias/remove", "tag", "erp", "value", alias.path("value"))
                .data();
        assertRefused(CATALOG.get("resolve/alias", "tag", "erp", "value", alias.path("value")), 404, "not-found");
        alias(other, "erp", "Item " + value).data();
    }

    @Test
    void aVariantHasSixteenAliasesAtMostAndGetsThemWhileInactive() {
        IntStream.range(0, 16).forEach(number -> alias(one, "t" + number, value).data());
        List<JsonNode> aliases = CATALOG.list("alias/list", "variant_id", one.path("variant_id"));

        assertThat(aliases).hasSize(16);
        assertRefused(alias(one, "t16", value), 409, "invalid-state", "tag");
        CATALOG.active("variant", one);
        assertRefused(alias(one, "t0", value), 409, "invalid-state", "variant_id");
        assertRefused(
                CATALOG.on(aliases.get(0), "alias/remove", "tag", "t0", "value", value),
                409,
                "invalid-state",
                "variant_id");
    }

    @Test
    void aStyleHasAliasesToo() {
        JsonNode style = CATALOG.style("aliases", List.of(Fields.of("tag", "plm", "value", value)));
        assertRefused(alias(one, "plm", value), 409, "conflict", "value");

        JsonNode edited = CATALOG.on(
                        style,
                        "style/update",
                        "aliases",
                        List.of(Fields.of("tag", "plm", "value", value), Fields.of("tag", "web", "value", value)))
                .data();

        assertThat(CATALOG.get("resolve/alias", "tag", "web", "value", value)
                        .data()
                        .path("style_id"))
                .isEqualTo(style.path("style_id"));
        CATALOG.move("style", edited, "doomed").data();
        alias(one, "plm", value).data();
    }

    @Test
    void aDoomedVariantLetsGoOfWhatItWasKnownBy() {
        add(one, "ean", value).data();
        alias(one, "erp", value).data();
        JsonNode barcode =
                CATALOG.under(one, "barcode/add", "value", "4006381333931").data();

        JsonNode doomed = CATALOG.move("variant", one, "doomed").data();

        assertThat(doomed.path("identifiers")).isEmpty();
        assertThat(CATALOG.read("barcode", barcode.path("barcode_id"))
                        .path("status")
                        .asText())
                .isEqualTo("doomed");
        assertRefused(add(one, "plu", value), 409, "invalid-state", "variant_id");
        add(other, "ean", value).data();
        alias(other, "erp", value).data();
    }

    private Response resolve(String type) {
        return CATALOG.get("identifier/resolve", "type", type, "value", value);
    }

    private static Response add(JsonNode variant, String type, String value) {
        return CATALOG.under(variant, "identifier/add", "type", type, "value", value, "tag", "label");
    }

    private static Response alias(JsonNode variant, String tag, String value) {
        return CATALOG.under(variant, "alias/set", "tag", tag, "value", value);
    }

    private static List<JsonNode> list(JsonNode variant) {
        return CATALOG.list(
                "identifier/list", "style_id", variant.path("style_id"), "variant_id", variant.path("variant_id"));
    }

    private static Response transfer(JsonNode identifier, JsonNode to, Object... fields) {
        ObjectNode request = Fields.of(
                "type",
                identifier.path("type"),
                "value",
                identifier.path("value"),
                "expected_revision",
                identifier.path("revision"),
                "from_style_id",
                identifier.path("style_id"),
                "from_variant_id",
                identifier.path("variant_id"),
                "to_style_id",
                to.path("style_id"),
                "to_variant_id",
                to.path("variant_id"),
                "reason",
                "mislabelled");
        return CATALOG.tenant().api().post("/pvm/identifier/transfer", request.<ObjectNode>setAll(Fields.of(fields)));
    }
}
