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
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Routes;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest extends EndToEnd {

    private static final Tenant TENANT = newTenant();
    private static final Tenant STRANGER = newTenant();
    private static final Set<String> OUTSIDE_ANY_ORG =
            Set.of("/ofm/org/list", "/usm/api_key/validate", "/pmc/build/stats");
    private static final String VARIANT = stocked(TENANT, 1000);

    @Test
    void everyRouteChecksTheCredentialThenTheOrgThenTheRoleAndOnlyThenTheInput() {
        Api nobody = PLATFORM.anonymous().with("x-orgcode", TENANT.orgcode()).with("x-logical-guid", TENANT.facility());
        Api stranger = nobody.with("x-session-guid", STRANGER.owner().session());
        Api strangersKey = nobody.with(
                "x-api-key", STRANGER.newServiceAccount("owner").headers().get("x-api-key"));
        Api powerless = TENANT.newServiceAccount();
        Api plainMember = TENANT.api().with("x-session-guid", join(TENANT).session());
        List<Routes.Route> guarded = Routes.of(PLATFORM).stream()
                .filter(route -> !route.schemes().isEmpty())
                .toList();
        assertThat(Routes.of(PLATFORM))
                .filteredOn(route -> route.schemes().isEmpty())
                .extracting(Routes.Route::path)
                .containsExactlyInAnyOrder(
                        "/usm/session/create",
                        "/usm/session/close",
                        "/usm/session/validate",
                        "/usm/session/get",
                        "/usm/session/list",
                        "/usm/session/logout_other_devices",
                        "/usm/session/logout_everywhere",
                        "/uas/stat",
                        "/{service}/stat");

        for (Routes.Route route : guarded) {
            assertRefused(route.call(nobody, "{broken"), 401, "unauthorized");
            if (route.schemes().contains("operator")) {
                assertRefused(route.call(TENANT.api(), "{}"), 401, "unauthorized");
            } else {
                assertRefused(route.call(PLATFORM.operator(), "{}"), 401, "unauthorized");
            }
            if (route.schemes().contains("apiKey") && !OUTSIDE_ANY_ORG.contains(route.path())) {
                assertRefused(route.call(stranger, "{broken"), 404, "not-found");
                assertRefused(route.call(strangersKey, "{}"), 404, "not-found");
                assertThat(route.call(powerless, "{broken").status())
                        .as(route.path())
                        .isEqualTo(403);
                if (!route.description().contains("any member")) {
                    assertThat(route.call(plainMember, "{broken").status())
                            .as(route.path())
                            .isEqualTo(403);
                }
            }
        }
    }

    @Test
    void anotherOrgsIdsAreNotFound() {
        assertRefused(STRANGER.api().get("/pvm/variant/get", "variant_id", VARIANT), 404, "not-found", "variant_id");
        assertRefused(STRANGER.ship(line(VARIANT, 1)), 404, "not-found", "shipment.lines[0].variant_id");
        assertRefused(
                STRANGER.api().post("/pvm/style", STRANGER.style("category_id", TENANT.category())),
                404,
                "not-found",
                "category_id");
        assertRefused(
                STRANGER.api().with("x-logical-guid", TENANT.facility()).post("/ics/stock/list"), 404, "not-found");
        assertThat(each(STRANGER.feed(), "/orgcode")).containsOnly(STRANGER.orgcode());
    }

    @Test
    void anotherOrgsRecordsCannotBeChangedOrListed() {
        JsonNode division = TENANT.api().post("/pvm/division").data();
        JsonNode run = TENANT.publishAll();
        Api stranger = STRANGER.api();

        assertRefused(
                stranger.post(
                        "/pvm/division/status",
                        "division_id",
                        division.path("division_id"),
                        "status",
                        "active",
                        "expected_revision",
                        division.path("revision")),
                404,
                "not-found");
        assertRefused(stranger.post("/pmc/publish/run/step", "run_id", run.path("run_id")), 404, "not-found");
        assertRefused(
                stranger.get("/pmc/product/get", "variant_id", VARIANT, "channel_guid", TENANT.channel()),
                404,
                "not-found");
        assertThat(stranger.get("/pmc/product/list", "variant_id", VARIANT)
                        .data()
                        .path("items"))
                .isEmpty();
        assertThat(TENANT.api()
                        .get("/pmc/product/list", "variant_id", VARIANT)
                        .data()
                        .path("items"))
                .hasSize(1);
    }

    @Test
    void anAssignmentEndsWithTheMembership() {
        Platform.Person contractor = PLATFORM.newPerson();
        JsonNode invite = TENANT.api()
                .post(
                        "/ofm/member/invite/create",
                        "invitee_user_guid",
                        contractor.userId(),
                        "effective_to",
                        "2020-01-01T00:00:00Z")
                .data();
        contractor
                .api()
                .post("/ofm/member/invite/accept", "code", invite.path("code"))
                .data();
        TENANT.api()
                .post(
                        "/ofm/member/assign-logical",
                        "user_guid",
                        contractor.userId(),
                        "logical_guid",
                        TENANT.facility(),
                        "role_profile_id",
                        "inventory_clerk")
                .data();

        assertRefused(
                TENANT.api().with("x-session-guid", contractor.session()).post("/ics/stock/list"),
                403,
                "forbidden-facility");
        assertRefused(
                TENANT.newServiceAccount("ofm_member_admin")
                        .post(
                                "/ofm/member/invite/create",
                                "invitee_user_guid",
                                contractor.userId(),
                                "grants",
                                List.of("facility:zones_write")),
                403,
                "forbidden-role");
    }

    @Test
    void aKeyCanBeRevokedWhileItsOrgIsSuspended() {
        Tenant tenant = newTenant();
        tenant.newServiceAccount("pvv");
        JsonNode org = tenant.feed("action", "org-status-changed").get(0).path("data");
        PLATFORM.operator()
                .post(
                        "/operator/ofm_orgstatusset",
                        "org_guid",
                        tenant.orgGuid(),
                        "status",
                        "suspended",
                        "expected_revision",
                        org.path("revision"))
                .data();
        JsonNode key = tenant.feed("action", "api-key-created").get(0).at("/data/api_key_id");

        assertThat(tenant.api()
                        .post("/usm/api_key/revoke", "api_key_id", key)
                        .data()
                        .path("status")
                        .asText())
                .isEqualTo("doomed");
    }

    @Test
    void twoLogoutsUnderOneIdempotencyKeyAreTwoLogouts() {
        for (String session : List.of(logIn(), logIn())) {
            PLATFORM.anonymous()
                    .post("/usm/session/close", "session_guid", session, "idempotency_key", "logout")
                    .data();
            assertRefused(
                    TENANT.api().with("x-session-guid", session).post("/ofm/member/resolve"), 401, "unauthorized");
        }
    }

    @Test
    void aMemberWorksOnlyAtAssignedFacilitiesWithTheRolesHeldThere() {
        Platform.Person clerk = PLATFORM.newPerson();
        JsonNode code = TENANT.api()
                .post("/ofm/member/invite/create", "invitee_user_guid", clerk.userId(), "grants", List.of("ics_view"))
                .data()
                .path("code");
        assertRefused(STRANGER.owner().api().post("/ofm/member/invite/accept", "code", code), 404, "not-found");
        clerk.api().post("/ofm/member/invite/accept", "code", code).data();
        Api api = TENANT.api().with("x-session-guid", clerk.session());
        assertRefused(api.post("/ics/stock/list"), 403, "forbidden-facility");
        api.get("/pvm/variant/get", "variant_id", VARIANT).data();

        ObjectNode posting = Fields.of("user_guid", clerk.userId(), "logical_guid", TENANT.facility());
        JsonNode assignment =
                TENANT.api().post("/ofm/member/assign-logical", posting).data();
        api.post("/ics/stock/list").data();
        assertRefused(api.post("/ics/adjustment/create", Tenant.adjustment(VARIANT, 1)), 403, "forbidden-role");

        posting.put("role_profile_id", "inventory_clerk").set("expected_revision", assignment.path("revision"));
        assignment = TENANT.api().post("/ofm/member/assign-logical", posting).data();
        api.post("/ics/adjustment/create", Tenant.adjustment(VARIANT, 1)).data();
        JsonNode resolved = api.post("/ofm/member/resolve", "logical_guid", TENANT.facility())
                .data();
        assertThat(each(resolved.path("roles"), "")).containsExactly("ics_view");
        assertThat(each(resolved.path("logical_roles"), "")).contains("ics_operator");

        posting.put("effective_to", "2020-01-01T00:00:00Z").set("expected_revision", assignment.path("revision"));
        TENANT.api().post("/ofm/member/assign-logical", posting).data();
        assertRefused(api.post("/ics/stock/list"), 403, "forbidden-facility");
    }

    @Test
    void nobodyGrantsARoleThatTheyDoNotHold() {
        Api admin = TENANT.newServiceAccount("service_account_admin", "pvv");
        JsonNode powerful = TENANT.api()
                .post("/usm/service_account/create", "roles", List.of("owner"))
                .data();

        assertThat(admin.post("/usm/service_account/create", "roles", List.of("pvv"))
                        .data()
                        .at("/roles/0")
                        .asText())
                .isEqualTo("pvm_view");
        assertRefused(
                admin.post("/usm/service_account/create", "roles", List.of("pma")), 403, "forbidden-role", "roles");
        assertRefused(
                admin.post("/usm/api_key/create", "service_account_guid", powerful.path("service_account_guid")),
                403,
                "forbidden-role");
        assertRefused(admin.post("/ofm/member/resolve"), 403, "invalid-session");
    }

    @Test
    void aRevokedKeyAndAClosedSessionStopAtOnce() {
        JsonNode account = TENANT.api()
                .post("/usm/service_account/create", "roles", List.of("pvv"))
                .data();
        JsonNode key = TENANT.api()
                .post("/usm/api_key/create", "service_account_guid", account.path("service_account_guid"))
                .data();
        Api program = TENANT.api()
                .without("x-session-guid")
                .with("x-api-key", key.path("api_key").asText());
        program.get("/pvm/variant/get", "variant_id", VARIANT).data();
        TENANT.api()
                .post("/usm/api_key/revoke", "api_key_id", key.path("api_key_id"))
                .data();
        assertRefused(program.get("/pvm/variant/get", "variant_id", VARIANT), 401, "unauthorized");

        String session = logIn();
        Api person = TENANT.api().with("x-session-guid", session);
        person.post("/ofm/member/resolve").data();
        PLATFORM.anonymous().post("/usm/session/close", "session_guid", session).data();
        assertRefused(person.post("/ofm/member/resolve"), 401, "unauthorized");
        assertRefused(PLATFORM.anonymous().post("/usm/session/close", "session_guid", session), 410, "session-doomed");
    }

    @Test
    void aSessionExpiresUnlessItSlides() throws Exception {
        Api fixed = TENANT.api().with("x-session-guid", logIn("ttl_seconds", 1, "ttl_refresh_enabled", false));
        Eventually.until(() -> fixed.post("/ofm/member/resolve").status() == 401);

        Api sliding = TENANT.api().with("x-session-guid", logIn("ttl_seconds", 60, "caption", TENANT.orgcode()));
        String slid =
                "select updated_at > created_at from usm_session where state->>'caption' = '" + TENANT.orgcode() + "'";
        Eventually.until(() ->
                sliding.post("/ofm/member/resolve").status() == 200 && sql(slid).equals(List.of("t")));
    }

    @Test
    void theCredentialMayComeInTheBodyButNeverInTheQuery() {
        Api bare = PLATFORM.anonymous();
        String session = TENANT.owner().session();

        bare.post("/pvm/division", "session_guid", session, "orgcode", TENANT.orgcode())
                .data();
        assertRefused(
                bare.post("/pvm/division", "session_guid", session, "orgcode", TENANT.orgcode(), "caption", "\0"),
                400,
                "invalid-input",
                "caption");
        assertRefused(
                bare.post("/pvm/division", "session_guid", session, "orgcode", "\0"), 400, "invalid-input", "orgcode");
        assertRefused(
                bare.get("/pvm/variant/get", "session_guid", session, "orgcode", TENANT.orgcode()),
                401,
                "unauthorized");
    }

    @Test
    void anEventSaysWhoMadeItAndWhyButNeverHoldsTheSession() {
        String cccode = TENANT.feed("action", "cost-centre-created")
                .get(0)
                .at("/data/cccode")
                .asText();
        ObjectNode request = Tenant.adjustment(VARIANT, 2)
                .put("reason", "found behind the shelf")
                .put("actor", "till 3");
        request.set("source_refs", Fields.parse("[{\"kind\": \"count\", \"id\": \"7\"}]"));
        request.withObject("/adjustment")
                .set(
                        "request_context",
                        Fields.of(
                                "session_guid",
                                TENANT.owner().session(),
                                "orgcode",
                                TENANT.orgcode(),
                                "context_source",
                                "session",
                                "channel_code",
                                "web"));

        Response response =
                TENANT.api().with("x-cccode", cccode.toLowerCase(Locale.ROOT)).post("/ics/adjustment/create", request);

        JsonNode event =
                TENANT.feed("action", "stock-adjusted", "channel_code", "WEB").get(0);
        assertThat(event.path("reason").asText()).isEqualTo("found behind the shelf");
        assertThat(event.path("request_id")).isEqualTo(response.envelope().at("/stats/request_id"));
        assertThat(event.path("source_refs")).isEqualTo(request.path("source_refs"));
        assertThat(event.path("request_context"))
                .isEqualTo(Fields.of(
                        "orgcode",
                        TENANT.orgcode(),
                        "org_guid",
                        TENANT.orgGuid(),
                        "logical_guid",
                        TENANT.facility(),
                        "channel_code",
                        "WEB",
                        "cccode",
                        cccode,
                        "actor",
                        "user_guid:" + TENANT.owner().userId(),
                        "actor_label",
                        "till 3",
                        "roles",
                        List.of("owner"),
                        "context_source",
                        "session",
                        "session_fingerprint",
                        response.envelope().at("/stats/session_fingerprint")));
        assertThat(event + " " + response.envelope())
                .doesNotContain(TENANT.owner().session());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"orgcode": "OTHER"}               | request_context.orgcode
            {"logical_guid": "elsewhere"}      | request_context.logical_guid
            {"context_source": "api_key"}      | request_context.context_source
            {"session_fingerprint": "someone"} | request_context.session_fingerprint
            {"roles": ["finance_audit"]}       | request_context.roles
            {"cccode": "AAAA-AAAA-AAAA"}       | cccode
            {"channel_code": "POS"}            | channel_code
            """)
    void aSuppliedContextMustAgreeWithTheCredential(String context, String field) {
        ObjectNode request = Tenant.adjustment(VARIANT, 1).set("request_context", Fields.parse(context));

        assertRefused(TENANT.api().post("/ics/adjustment/create", request), 400, "invalid-input", field);
    }

    private static String logIn(Object... options) {
        ObjectNode login = Fields.of(options)
                .put("email", TENANT.owner().email())
                .put("passcode", TENANT.owner().passcode());
        return PLATFORM.anonymous()
                .post("/usm/session/create", login)
                .data()
                .path("session_guid")
                .asText();
    }
}
