package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Cost centres, facilities, zones and teams. */
class FacilityTest extends EndToEnd {

    private final Tenant tenant = newTenant();
    private final Api api = tenant.api();

    @Test
    void facilitiesAreChangedAndThenDoomedFromTheLogicalOneOutwards() {
        Tenant.newFacility(api, "DEPOT");
        for (String kind : List.of("physical", "legal", "logical")) {
            JsonNode updated = change(api, "/ofm/facility/" + kind + "/update", facility(kind), "caption", "Depot")
                    .data();
            assertThat(facility(kind)).isEqualTo(updated);
            assertThat(api.post("/ofm/resolve/facility", "kind", kind, "code", "depot")
                            .data()
                            .path("guid"))
                    .isEqualTo(updated.path(kind + "_guid"));
        }
        assertRefused(
                change(api, "/ofm/facility/physical/status", facility("physical"), "status", "doomed"),
                409,
                "invalid-state");

        for (String kind : List.of("logical", "physical", "legal")) {
            change(api, "/ofm/facility/" + kind + "/status", facility(kind), "status", "doomed")
                    .data();
            assertRefused(
                    change(api, "/ofm/facility/" + kind + "/update", facility(kind), "caption", "Gone"),
                    409,
                    "invalid-state");
            assertThat(each(api.drain("/ofm/facility/" + kind + "/list", "facilities", "status", "active"), "/code"))
                    .containsExactly("MAIN");
        }
    }

    @Test
    void aCostCentreIsFoundByItsCodeAloneAndTheMasterOneStays() {
        JsonNode created = api.post("/ofm/cost-centre/create", "caption", "Web").data();
        Api withoutOrg = tenant.owner().api();
        JsonNode code = created.path("cccode");
        assertThat(withoutOrg
                        .post("/ofm/resolve/cost-centre", "cccode", code)
                        .data()
                        .path("cc_guid"))
                .isEqualTo(created.path("cc_guid"));
        assertRefused(api.post("/ofm/resolve/cost-centre", "cccode", "AAAA-AAAA-AAAA"), 404, "not-found");

        JsonNode updated = change(api, "/ofm/cost-centre/update", created, "caption", "Online")
                .data();
        JsonNode doomed = change(api, "/ofm/cost-centre/status/set", updated, "status", "doomed")
                .data();

        assertThat(withoutOrg.post("/ofm/cost-centre/get", "cccode", code).data())
                .isEqualTo(doomed);
        JsonNode master =
                api.drain("/ofm/cost-centre/list", "items", "status", "active").get(0);
        assertRefused(change(api, "/ofm/cost-centre/status/set", master, "status", "doomed"), 409, "invalid-state");
    }

    @Test
    void zonesFormATreeOfLimitedDepth() {
        List<JsonNode> chain = new ArrayList<>(List.of(zone(api, "ROOT", "Z1").data()));
        while (chain.size() < 32) {
            chain.add(zone(api, chain.get(chain.size() - 1).path("zone_guid").asText(), "Z" + (chain.size() + 1))
                    .data());
        }

        assertRefused(zone(api, chain.get(31).path("zone_guid").asText(), "DEEPER"), 400, "invalid-depth");
        assertRefused(zone(api, "ROOT", "root"), 400, "invalid-code");
        assertRefused(zone(api, "ROOT", "Z2"), 409, "uniqueness-conflict");
        assertRefused(change(api, "/ofm/zone/status", chain.get(30), "status", "doomed"), 409, "invalid-state");
        change(api, "/ofm/zone/status", chain.get(31), "status", "doomed").data();
        assertThat(api.drain("/ofm/zone/list", "items", "logical_guid", tenant.facility(), "parent_zone_guid", "ROOT"))
                .containsExactly(chain.get(0));
        assertThat(tenant.owner()
                        .api()
                        .post("/ofm/resolve/zone", "logical_guid", tenant.facility(), "code", "z2")
                        .data()
                        .path("zone_guid"))
                .isEqualTo(chain.get(1).path("zone_guid"));
    }

    @Test
    void zonesAreDelegatedByAGrantOnTheAssignment() {
        Platform.Person clerk = join(tenant);
        Api asClerk = api.with("x-session-guid", clerk.session());
        JsonNode assignment = api.post(
                        "/ofm/member/assign-logical", "user_guid", clerk.userId(), "logical_guid", tenant.facility())
                .data();
        assertRefused(zone(asClerk, "ROOT", "A1"), 403, "forbidden-facility");

        change(api, "/ofm/member/assign-logical", assignment, "grants", List.of("facility:zones_write"))
                .data();

        assertThat(zone(asClerk, "ROOT", "A1").data().path("depth").asInt()).isOne();
    }

    @Test
    void aTeamTakesMembersUntilItIsDoomed() {
        JsonNode team = api.post("/ofm/team/create", "code", "OPS", "logical_guid", tenant.facility())
                .data();
        ObjectNode place = Fields.of(
                "team_guid", team.path("team_guid"), "user_guid", tenant.owner().userId());
        JsonNode added = api.post("/ofm/team/member/add", place).data();
        assertRefused(api.post("/ofm/team/member/add", place), 409, "duplicate-member");
        assertThat(api.drain("/ofm/team/by-member", "items")).containsExactly(added);

        change(api, "/ofm/team/member/remove", added).data();
        assertThat(api.drain("/ofm/team/members", "items", "team_guid", team.path("team_guid")))
                .isEmpty();
        api.post("/ofm/team/member/add", place).data();

        JsonNode orgWide = change(api, "/ofm/team/update", team, "logical_guid", null, "code", "all")
                .data();
        assertThat(api.post("/ofm/team/get", "code", "ALL").data().has("logical_guid"))
                .isFalse();
        change(api, "/ofm/team/status", orgWide, "status", "doomed").data();
        assertRefused(api.post("/ofm/team/member/remove", place), 409, "invalid-state");
    }

    private JsonNode facility(String kind) {
        return api.post("/ofm/facility/" + kind + "/get", "code", "DEPOT").data();
    }

    private Response zone(Api caller, String parent, String code) {
        return caller.post(
                "/ofm/zone/create", "logical_guid", tenant.facility(), "parent_zone_guid", parent, "code", code);
    }

    @Test
    void aRevisionConflictIsAnnouncedOnceAndChangesNothing() {
        Tenant org = newTenant();
        JsonNode legal =
                org.api().post("/ofm/facility/legal/create", "code", "HQ").data();
        Api retrying = org.api().with("idempotency-key", "rename");
        JsonNode renamed = change(retrying, "/ofm/facility/legal/update", legal, "caption", "First")
                .data();
        change(retrying, "/ofm/facility/legal/update", legal, "caption", "First")
                .data();

        assertRefused(change(org.api(), "/ofm/facility/legal/update", legal, "caption", "Second"), 409, "conflict");

        List<JsonNode> conflicts = org.feed("action", "revision-conflict-detected");
        assertThat(each(conflicts, "/data/record_id"))
                .containsExactly(legal.path("legal_guid").asText());
        assertThat(conflicts.get(0).at("/data/current_revision")).isEqualTo(renamed.path("revision"));
        assertThat(org.api().post("/ofm/facility/legal/get", "code", "HQ").data())
                .isEqualTo(renamed);
    }
}
