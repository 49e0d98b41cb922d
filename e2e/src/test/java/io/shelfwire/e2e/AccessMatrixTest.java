package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Routes;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who may read what in OFM. Every call sends the same body, which names one of everything that the org has. */
class AccessMatrixTest extends EndToEnd {

    private static final Tenant TENANT = newTenant();
    private static final Tenant OTHER = newTenant();
    private static final ObjectNode BODY = everything(TENANT);
    private static final Api MEMBER = join(TENANT).api();
    private static final Api ASSIGNED = assigned();
    private static final Api SUSPENDED = suspended();
    private static final Api VIEWER_KEY = TENANT.newServiceAccount("ofm_view");
    private static final Api ROLELESS_KEY = TENANT.newServiceAccount("ics_view");
    private static final Api OTHERS_KEY =
            OTHER.newServiceAccount("owner").without("x-orgcode").without("x-logical-guid");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # route                     | left out     | member             | assigned  | key with a view role
            org/get                     |              | ok                 | ok        | ok
            resolve/orgcode             |              | ok                 | ok        | ok
            member/names                |              | ok                 | ok        | ok
            member/facilities           |              | ok                 | ok        | ok
            owner/list                  |              | not-owner          | not-owner | not-owner
            member/list                 |              | not-owner          | not-owner | not-owner
            cost-centre/get             |              | not-owner          | not-owner | not-owner
            cost-centre/list            |              | not-owner          | not-owner | not-owner
            resolve/cost-centre         |              | not-owner          | not-owner | not-owner
            resolve/facility            |              | not-owner          | not-owner | not-owner
            facility/physical/get       |              | not-owner          | not-owner | not-owner
            facility/physical/list      |              | not-owner          | not-owner | not-owner
            facility/legal/get          |              | not-owner          | not-owner | not-owner
            facility/legal/list         |              | not-owner          | not-owner | not-owner
            facility/logical/get        |              | not-owner          | not-owner | not-owner
            facility/logical/list       |              | not-owner          | not-owner | not-owner
            service-account/assignments |              | not-owner          | not-owner | not-owner
            sales-channel/list          | logical_guid | not-owner          | not-owner | not-owner
            team/list                   | logical_guid | not-owner          | not-owner | not-owner
            zone/get                    |              | forbidden-facility | ok        | ok
            zone/list                   |              | forbidden-facility | ok        | ok
            resolve/zone                |              | forbidden-facility | ok        | ok
            team/list                   |              | forbidden-facility | ok        | ok
            team/get                    |              | forbidden-facility | ok        | ok
            team/members                |              | forbidden-facility | ok        | ok
            sales-channel/get           |              | forbidden-facility | ok        | ok
            sales-channel/list          |              | forbidden-facility | ok        | ok
            sales-channel/resolve       |              | forbidden-facility | ok        | ok
            member/assignments          | user_guid    | ok                 | ok        | ok
            member/assignments          |              | not-owner          | not-owner | not-owner
            team/by-member              | user_guid    | ok                 | ok        | ok
            team/by-member              |              | not-owner          | not-owner | not-owner
            """)
    void eachReadHasItsGate(String route, String leftOut, String member, String assigned, String viewerKey) {
        ObjectNode body = BODY.deepCopy();
        body.remove(String.valueOf(leftOut));
        if (!route.contains("cost-centre")) {
            body.remove("cccode");
        }

        assertThat(Stream.of(
                                TENANT.api(),
                                MEMBER,
                                ASSIGNED,
                                VIEWER_KEY,
                                ROLELESS_KEY,
                                SUSPENDED,
                                OTHER.owner().api(),
                                OTHERS_KEY)
                        .map(caller -> caller.post("/ofm/" + route, body))
                        .map(response -> response.status() == 200 ? "ok" : response.tag()))
                .containsExactly(
                        "ok", member, assigned, viewerKey, "forbidden-role", "not-found", "not-found", "not-found");
    }

    /** {@link IsolationTest} walks the other services. */
    @Test
    void noRouteOfAnOrgFindsAnotherOrgsIds() {
        ObjectNode foreign = BODY.deepCopy()
                .setAll(Fields.of(
                        "org_guid",
                        OTHER.orgGuid(),
                        "status",
                        "doomed",
                        "state",
                        "doomed",
                        "code",
                        "ANY",
                        "cccode",
                        null,
                        "channel_code",
                        "WEB",
                        "market_code",
                        "US",
                        "locale_codes",
                        List.of("en"),
                        "config_s3_key",
                        "channels/" + TENANT.channel() + "/" + UUID.randomUUID(),
                        "api_key_id",
                        TENANT.feed("action", "api-key-created").get(0).at("/data/api_key_id")));
        int events = TENANT.feed().size();
        // A user belongs to no org, so any may be made an owner.
        Set<String> anyUser = Set.of("/ofm/owner/secondary/add", "/ofm/owner/primary/set");

        List<Routes.Route> taking = Routes.of(PLATFORM).stream()
                .filter(route -> route.schemes().contains("apiKey") && !anyUser.contains(route.path()))
                .filter(Routes.Route::isIdentity)
                .filter(route -> route.fields().stream()
                        .anyMatch(field -> foreign.has(field) && field.matches("(?!org_).*_(id|guid)")))
                .toList();

        assertThat(taking).hasSizeGreaterThan(40).allSatisfy(route -> assertThat(
                        route.call(OTHER.api(), foreign.toString()).status())
                .as(route.path())
                .isEqualTo(404));
        assertThat(TENANT.feed()).hasSize(events);
    }

    @Test
    void adminsOfTeamsAndChannelsDoTheirOwnPartAndNoMore() {
        Api teams = TENANT.newServiceAccount("ofm_team_admin");
        Api channels = TENANT.newServiceAccount("ofm_channel_admin");
        JsonNode orgWide = teams.post("/ofm/team/create").data();
        JsonNode draft = channels.post(
                        "/ofm/sales-channel/create",
                        "logical_guid",
                        TENANT.facility(),
                        "channel_code",
                        "APP",
                        "market_code",
                        "US",
                        "locale_codes",
                        List.of("en"))
                .data();

        assertRefused(change(channels, "/ofm/sales-channel/status", draft, "status", "active"), 403, "not-owner");
        assertRefused(channels.post("/ofm/team/create"), 403, "forbidden-role");
        assertRefused(change(VIEWER_KEY, "/ofm/team/get", orgWide), 403, "not-owner");
        assertRefused(change(VIEWER_KEY, "/ofm/team/members", orgWide), 403, "not-owner");
        assertRefused(
                VIEWER_KEY.post("/ofm/zone/list", "logical_guid", Tenant.newFacility(TENANT.api(), "OTHER")),
                403,
                "forbidden-facility");
    }

    @Test
    void aPersonResolvesTheirOwnMembershipAtTheFacilityInTheBody() {
        ObjectNode body = Fields.of("org_guid", TENANT.orgGuid(), "logical_guid", TENANT.facility());
        body.set("request_context", body.deepCopy());

        assertThat(Stream.of(MEMBER, SUSPENDED, OTHER.owner().api(), VIEWER_KEY)
                        .map(caller -> caller.post("/ofm/member/resolve", body).tag()))
                .containsExactly("", "not-found", "not-found", "invalid-session");
    }

    private static ObjectNode everything(Tenant tenant) {
        Api api = tenant.api();
        JsonNode channel = api.post("/ofm/sales-channel/get", "channel_guid", tenant.channel())
                .data();
        change(
                        api,
                        "/ofm/sales-channel/update",
                        channel,
                        "external_ids",
                        List.of(Fields.of("kind", "external_store_id", "value", "7")))
                .data();
        JsonNode facility =
                api.post("/ofm/facility/logical/get", "code", "MAIN").data();
        JsonNode centre = api.post("/ofm/org/get").data().path("cost_centre");
        return Fields.of(
                "org_guid", tenant.orgGuid(),
                "user_guid", tenant.owner().userId(),
                "logical_guid", tenant.facility(),
                "physical_guid", facility.path("physical_guid"),
                "legal_guid", facility.path("legal_guid"),
                "channel_guid", tenant.channel(),
                "cc_guid", centre.path("cc_guid"),
                "cccode", centre.path("cccode"),
                "zone_guid",
                        api.post("/ofm/zone/create", "logical_guid", tenant.facility(), "code", "MAIN")
                                .data()
                                .path("zone_guid"),
                "team_guid",
                        api.post("/ofm/team/create", "logical_guid", tenant.facility())
                                .data()
                                .path("team_guid"),
                "service_account_guid",
                        api.post("/usm/service_account/create").data().path("service_account_guid"),
                "kind", "logical",
                "code", "MAIN",
                "external_id_kind", "external_store_id",
                "external_id_value", "7");
    }

    private static Api assigned() {
        Platform.Person person = join(TENANT);
        TENANT.api()
                .post("/ofm/member/assign-logical", "user_guid", person.userId(), "logical_guid", TENANT.facility())
                .data();
        return person.api();
    }

    private static Api suspended() {
        Platform.Person person = join(TENANT);
        JsonNode member = TENANT.api().drain("/ofm/member/list", "items").stream()
                .filter(one -> one.path("user_guid").asText().equals(person.userId()))
                .findFirst()
                .orElseThrow();
        change(TENANT.api(), "/ofm/member/state/set", member, "state", "suspended")
                .data();
        return person.api();
    }
}
