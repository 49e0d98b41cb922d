package io.shelfwire.e2e.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MatrixTest extends EndToEnd {

    private static final Catalog CATALOG = new Catalog(newTenant());
    private static final JsonNode COLOR = CATALOG.group("COLOR", "RED", "BLUE");
    private static final JsonNode SIZE = CATALOG.group("SIZE", "S", "M");

    private final JsonNode matrix =
            CATALOG.post("ogm", "groups", groups("SIZE", "COLOR")).data();
    private final JsonNode style = CATALOG.style("ogm_id", matrix.path("ogm_id"));

    @Test
    void aVariantHasOneOptionOfEachGroupAndASignatureInTheirOrder() {
        JsonNode variant = variant("COLOR=red", "size=S").data();

        assertThat(variant.path("signature").asText()).isEqualTo("SIZE=S|COLOR=RED");
        assertThat(variant.at("/selections/1/group_id")).isEqualTo(COLOR.path("option_group_id"));
        assertRefused(variant("SIZE=S", "COLOR=RED"), 409, "conflict", "selections");
        assertRefused(variant("SIZE=S"), 400, "invalid-input", "selections");
        assertRefused(variant("SIZE=S", "SIZE=M"), 400, "invalid-input", "selections[1].group_code");
        assertRefused(variant("SIZE=RED", "COLOR=RED"), 400, "invalid-input", "selections[0].group_code");
        assertRefused(variant("SIZE=S", "COLOR=PUCE"), 404, "not-found", "selections[1].option_code");
        assertRefused(
                CATALOG.tryVariant(CATALOG.style(), "selections", selections("SIZE=S")),
                400,
                "invalid-input",
                "selections");

        CATALOG.move("variant", variant, "doomed").data();
        List<ObjectNode> byId = variant.path("selections")
                .valueStream()
                .map(chosen -> Fields.of("option_id", chosen.path("option_id"), "size", Fields.of("waist", 32.5)))
                .toList();
        JsonNode again = CATALOG.tryVariant(style, "selections", byId).data();
        assertThat(again.path("signature")).isEqualTo(variant.path("signature"));
        assertThat(again.at("/selections/0/size/waist").asText()).isEqualTo("32.5");
    }

    @Test
    void ofManyWhoAskForOneSignatureOrSkuAtOnceOneGetsIt() throws Exception {
        assertThat(atOnce(6, i -> variant("SIZE=M", "COLOR=BLUE").status()))
                .containsOnly(200, 409)
                .containsOnlyOnce(200);

        List<JsonNode> styles = Stream.generate(CATALOG::style).limit(6).toList();
        assertThat(atOnce(6, i -> CATALOG.tryVariant(styles.get(i), "sku", "RACED")
                        .status()))
                .containsOnly(200, 409)
                .containsOnlyOnce(200);
    }

    @Test
    void anOptionsCodeIsUniqueInTheOrgAndItsCaptionIsNormalised() {
        assertRefused(CATALOG.post("option", "group_code", "SIZE", "code", "RED"), 409, "conflict", "code");
        assertRefused(CATALOG.post("option"), 400, "invalid-input", "option_group_id");

        JsonNode option = CATALOG.on(
                        SIZE,
                        "option",
                        "code",
                        "W32",
                        "vendor_code",
                        "v",
                        "manufacturer_code",
                        "m",
                        "vendor_caption",
                        " Très  Grand",
                        "manufacturer_caption",
                        "XL",
                        "size",
                        Fields.of("waist", 32))
                .data();
        assertThat(option.path("normalized_caption").asText()).isEqualTo("tres grand");
        JsonNode edited =
                CATALOG.on(option, "option/update", "vendor_caption", null).data();
        assertThat(edited.path("normalized_caption").asText()).isEqualTo("xl");
        assertThat(CATALOG.list("option", "group_code", "size", "status", "inactive", "text", "XL"))
                .containsExactly(edited);
        assertThat(variant("SIZE=W32", "COLOR=RED")
                        .data()
                        .at("/selections/0/size/waist")
                        .asInt())
                .isEqualTo(32);
        assertRefused(
                CATALOG.on(
                        edited, "option/status", "status", "doomed", "option_group_id", COLOR.path("option_group_id")),
                404,
                "not-found");

        CATALOG.move("option", edited, "doomed").data();
        assertRefused(variant("SIZE=W32", "COLOR=BLUE"), 409, "invalid-state", "selections[0].option_code");
    }

    @Test
    void aGroupThatIsKeptForSomeSuppliersIsClosedToOtherStyles() {
        JsonNode vendor = CATALOG.post("vendor").data();
        ObjectNode scope = Fields.of(
                "vendor_ids",
                List.of(vendor.path("vendor_id")),
                "manufacturer_ids",
                List.of(CATALOG.tenant().manufacturer()));
        assertRefused(
                CATALOG.post("option_group", "supplier_scope", scope),
                409,
                "invalid-state",
                "supplier_scope.vendor_ids");
        assertRefused(
                CATALOG.on(COLOR, "option_group/update", "supplier_scope", scope),
                409,
                "invalid-state",
                "supplier_scope.vendor_ids");
        CATALOG.move("vendor", vendor, "verified").data();
        JsonNode group = CATALOG.post(
                        "option_group",
                        "code",
                        "FINISH",
                        "supplier_scope",
                        scope,
                        "vendor_code",
                        "v",
                        "manufacturer_code",
                        "m",
                        "vendor_caption",
                        "Finish",
                        "manufacturer_caption",
                        "Coat")
                .data();
        CATALOG.on(group, "option", "code", "MATT").data();
        JsonNode free = CATALOG.style("ogm_id", CATALOG.post("ogm").data().path("ogm_id"));

        assertRefused(
                CATALOG.tryVariant(free, "selections", selections("FINISH=MATT")),
                409,
                "invalid-state",
                "selections[0].group_code");
        CATALOG.on(group, "option_group/update", "supplier_scope", null).data();
        CATALOG.tryVariant(free, "selections", selections("FINISH=MATT")).data();
    }

    @Test
    void aMatrixNamesEachOfItsGroupsOnce() {
        assertRefused(
                CATALOG.post("ogm", "groups", groups("SIZE", "size")), 400, "invalid-input", "groups[1].group_code");
        assertRefused(CATALOG.post("ogm", "groups", groups("SIZE", "NONE")), 404, "not-found", "groups[1].group_code");
        assertRefused(
                CATALOG.post(
                        "ogm", "groups", groups(Collections.nCopies(17, "SIZE").toArray(String[]::new))),
                400,
                "invalid-input",
                "groups");
        assertRefused(CATALOG.post("ogm", "code", matrix.path("code")), 409, "conflict", "code");
        assertRefused(CATALOG.tryStyle("ogm_id", matrix.path("ogm_id"), "ogm_rev", 2), 404, "not-found", "ogm_rev");
    }

    @Test
    void clonesAtOnceEachGetARevisionAndTheEarlierOnesStay() throws Exception {
        assertThat(atOnce(4, i -> cloneWith().path("ogm_rev").asInt())).containsExactlyInAnyOrder(2, 3, 4, 5);
        JsonNode renamed = cloneWith("new_code", unique(), "groups", null);

        assertThat(renamed.path("groups")).isEmpty();
        assertThat(CATALOG.read("ogm", matrix.path("ogm_id"))).isEqualTo(renamed);
        assertThat(CATALOG.get("ogm/get", "ogm_id", matrix.path("ogm_id"), "ogm_rev", 1)
                        .data())
                .isEqualTo(matrix);
        assertThat(CATALOG.list("ogm/list", "text", matrix.path("code"))).hasSize(5);
        assertThat(CATALOG.get("resolve/code", "code", renamed.path("code"))
                        .data()
                        .path("target_id"))
                .isEqualTo(matrix.path("ogm_id"));
        assertRefused(CATALOG.post("ogm", "code", renamed.path("code")), 409, "conflict", "code");
        assertThat(CATALOG.style("ogm_id", matrix.path("ogm_id"))
                        .path("ogm_rev")
                        .asInt())
                .isEqualTo(6);
    }

    @Test
    void aSwitchOfRevisionMakesVariantsStaleUntilTheyAreRecreated() {
        JsonNode id = variant("SIZE=S", "COLOR=RED").data().path("variant_id");
        cloneWith("groups", groups("COLOR", "SIZE"));
        cloneWith("groups", groups("COLOR"));
        assertRefused(CATALOG.on(style, "style/ogm/set", "ogm_rev", 2, "expected_revision", "old"), 409, "conflict");

        JsonNode switched = CATALOG.on(style, "style/ogm/set", "ogm_rev", 2, "expected_revision", null)
                .data();

        assertThat(switched.path("stale_variant_ids")).containsExactly(id);
        assertThat(switched.path("previous_ogm_rev").asInt()).isOne();
        JsonNode stale = CATALOG.read("variant", id);
        assertThat(CATALOG.list("variant/stale/list", "style_id", style.path("style_id")))
                .containsExactly(stale);
        assertRefused(variant("COLOR=RED", "SIZE=S"), 409, "conflict", "selections");
        assertRefused(doom(1), 409, "invalid-state", "status");
        assertRefused(doom(2), 409, "invalid-state", "status");
        assertRefused(CATALOG.on(stale, "variant/recreate", "target_ogm_rev", 3), 409, "invalid-state", "selections");
        JsonNode active = CATALOG.active("variant", stale);
        assertRefused(CATALOG.on(active, "variant/recreate", "target_ogm_rev", 2), 409, "invalid-state", "variant_id");

        JsonNode fresh = CATALOG.on(
                        CATALOG.move("variant", active, "inactive").data(), "variant/recreate", "target_ogm_rev", 2)
                .data()
                .path("variant");

        assertThat(fresh.path("signature").asText()).isEqualTo("COLOR=RED|SIZE=S");
        assertThat(fresh.path("stale").asBoolean()).isFalse();
        assertThat(CATALOG.list("variant/stale/list", "style_id", style.path("style_id")))
                .isEmpty();
        doom(1).data();
        assertRefused(CATALOG.on(matrix, "ogm/clone", "from_rev", 1), 409, "invalid-state", "from_rev");
        assertRefused(CATALOG.tryStyle("ogm_id", matrix.path("ogm_id"), "ogm_rev", 1), 409, "invalid-state", "ogm_id");
        JsonNode live = CATALOG.active("style", CATALOG.read("style", style.path("style_id")));
        assertRefused(CATALOG.on(live, "style/ogm/set", "ogm_rev", 3), 409, "invalid-state", "style_id");
    }

    private JsonNode cloneWith(Object... fields) {
        return CATALOG.tenant()
                .api()
                .post(
                        "/pvm/ogm/clone",
                        Fields.of(fields).put("from_rev", 1).<ObjectNode>set("ogm_id", matrix.path("ogm_id")))
                .data();
    }

    private Response doom(int rev) {
        JsonNode revision = CATALOG.get("ogm/get", "ogm_id", matrix.path("ogm_id"), "ogm_rev", rev)
                .data();
        return CATALOG.on(revision, "ogm/status", "ogm_rev", rev, "status", "doomed");
    }

    private Response variant(String... chosen) {
        return CATALOG.tryVariant(style, "selections", selections(chosen));
    }

    private static List<ObjectNode> selections(String... chosen) {
        return Stream.of(chosen)
                .map(one -> one.split("=", 2))
                .map(pair -> Fields.of("group_code", pair[0], "option_code", pair[1]))
                .toList();
    }

    private static List<ObjectNode> groups(String... codes) {
        return IntStream.range(0, codes.length)
                .mapToObj(i -> Fields.of("group_code", codes[i], "priority", i))
                .toList();
    }
}
