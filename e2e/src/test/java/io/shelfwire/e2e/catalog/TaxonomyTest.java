package io.shelfwire.e2e.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TaxonomyTest extends EndToEnd {

    private static final Catalog CATALOG = new Catalog(newTenant());
    private static final JsonNode DIVISION = CATALOG.post("division").data();
    private static final JsonNode DEPARTMENT =
            CATALOG.on(DIVISION, "department").data();
    private static final JsonNode GROUP = CATALOG.group("ANY");

    @ParameterizedTest
    @ValueSource(strings = {"division", "department", "category", "season", "brand", "option_group", "option"})
    void aRecordIsEditedOnlyWhileInactiveAndListedWhileActive(String noun) {
        String word = unique();
        JsonNode created = CATALOG.post(
                        noun,
                        "caption",
                        "Draft",
                        "division_id",
                        DIVISION.path("division_id"),
                        "department_id",
                        DEPARTMENT.path("department_id"),
                        "option_group_id",
                        GROUP.path("option_group_id"))
                .data();

        assertRefused(
                CATALOG.on(created, noun + "/update", "expected_revision", null), 428, "expected-revision-required");
        JsonNode edited = CATALOG.on(created, noun + "/update", "caption", "Café 100% " + word, "code", "OTHER")
                .data();
        assertRefused(CATALOG.on(created, noun + "/update", "caption", "Late"), 409, "conflict", "expected_revision");
        assertThat(edited.path("code")).isEqualTo(created.path("code"));
        assertThat(CATALOG.list(noun, "text", word)).isEmpty();
        assertThat(CATALOG.list(noun, "text", word, "status", "inactive")).containsExactly(edited);

        JsonNode active = CATALOG.active(noun, edited);
        assertRefused(CATALOG.on(active, noun + "/update", "caption", "Live"), 409, "invalid-state", noun + "_id");
        assertThat(CATALOG.list(noun, "text", word + " CAFÉ 0%")).containsExactly(active);
        assertThat(CATALOG.list(noun, "text", word + " c_f")).isEmpty();
        assertThat(CATALOG.read(noun, active.path(noun + "_id"))).isEqualTo(active);
        assertThat(CATALOG.get("resolve/code", "code", active.path("code")).data())
                .isEqualTo(Fields.of(
                        "code", active.path("code"), "target_type", noun, "target_id", active.path(noun + "_id")));

        JsonNode doomed = CATALOG.move(noun, active, "doomed").data();
        assertThat(CATALOG.list(noun, "text", word, "include_doomed", true)).containsExactly(doomed);
        assertRefused(CATALOG.move(noun, doomed, "inactive"), 409, "invalid-state");
        assertRefused(CATALOG.on(doomed, noun + "/update", "caption", "Gone"), 409, "invalid-state");
        assertRefused(CATALOG.get(noun, "text", "x".repeat(97)), 400, "invalid-input", "text");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vendor", "manufacturer"})
    void aSupplierIsEditedUntilItIsDoomedAndListedWhileVerified(String noun) {
        JsonNode created = CATALOG.post(noun, "caption", "Draft").data();
        assertThat(CATALOG.list(noun)).doesNotContain(created);

        JsonNode edited = CATALOG.on(
                        CATALOG.move(noun, created, "verified").data(), noun + "/update", "caption", "Leaf")
                .data();

        assertThat(CATALOG.list(noun, "text", "leaf"))
                .containsExactly(edited)
                .isEqualTo(CATALOG.list(noun, "text", "leaf", "status", "active"));
        assertThat(CATALOG.read(noun, created.path(noun + "_id"))).isEqualTo(edited);
        assertRefused(
                CATALOG.on(CATALOG.move(noun, edited, "doomed").data(), noun + "/update", "caption", "Gone"),
                409,
                "invalid-state");
    }

    @Test
    void onlyALeafMovesAndOnlyWithinItsDepartment() {
        JsonNode department = CATALOG.on(DIVISION, "department").data();
        JsonNode top = CATALOG.on(department, "category").data();
        JsonNode other = CATALOG.on(department, "category").data();
        JsonNode leaf = CATALOG.on(department, "category", "parent_category_id", top.path("category_id"))
                .data();

        assertRefused(reparent(top, leaf.path("category_id")), 409, "invalid-state", "parent_category_id");
        assertRefused(reparent(leaf, leaf.path("category_id")), 400, "invalid-input", "parent_category_id");
        assertRefused(reparent(leaf, CATALOG.tenant().category()), 400, "invalid-input", "parent_category_id");
        JsonNode moved = reparent(other, leaf.path("category_id")).data();

        assertThat(moved.path("depth").asInt()).isEqualTo(3);
        assertThat(CATALOG.list("category", "status", "all", "parent_category_id", leaf.path("category_id")))
                .containsExactly(moved);
        assertThat(CATALOG.list(
                        "category", "status", "all", "department_code", department.path("code"), "root_only", true))
                .containsExactly(top);
        assertThat(CATALOG.list("department", "status", "all", "division_code", DIVISION.path("code")))
                .contains(department)
                .hasSizeGreaterThan(1);
        JsonNode root = reparent(moved, null).data();
        assertThat(root.path("depth").asInt()).isOne();
        CATALOG.move("category", CATALOG.active("category", top), "inactive").data();
        assertRefused(reparent(root, leaf.path("category_id")), 409, "invalid-state", "parent_category_id");
    }

    @Test
    void twoCategoriesCannotBeMovedUnderEachOtherAtOnce() throws Exception {
        for (int round = 0; round < 5; round++) {
            List<JsonNode> pair = List.of(
                    CATALOG.on(DEPARTMENT, "category").data(),
                    CATALOG.on(DEPARTMENT, "category").data());

            assertThat(atOnce(2, i -> reparent(pair.get(i), pair.get(1 - i).path("category_id"))
                            .status()))
                    .containsExactlyInAnyOrder(200, 409);
        }
    }

    @Test
    void ofManyWhoAskForOneCodeAtOnceOneGetsIt() throws Exception {
        assertThat(atOnce(8, i -> CATALOG.post("season", "code", "SPRING").status()))
                .containsOnly(200, 409)
                .containsOnlyOnce(200);
    }

    @Test
    void pagingDuringWritesNeitherRepeatsNorSkips() {
        Catalog catalog = new Catalog(newTenant());
        List<JsonNode> seasons = new ArrayList<>(
                Stream.generate(() -> catalog.post("season").data()).limit(12).toList());
        List<String> throughout = each(seasons, "/season_id");
        List<String> seen = new ArrayList<>();

        JsonNode token = null;
        do {
            JsonNode page = catalog.get("season", "status", "inactive", "limit", 3, "next_token", token)
                    .data();
            seen.addAll(each(page.path("items"), "/season_id"));
            token = page.path("next_token");
            seasons.replaceAll(season ->
                    catalog.on(season, "season/update", "caption", unique()).data());
            catalog.post("season", "code_pattern", "A???").data();
        } while (!token.isNull());

        assertThat(seen).doesNotHaveDuplicates().containsAll(throughout);
    }

    private static Response reparent(JsonNode category, Object parent) {
        return CATALOG.on(category, "category/update", "parent_category_id", parent);
    }
}
