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
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProvisioningTest extends EndToEnd {

    private static final String PASSCODE = "Right-horse-7";

    private final Api operator = PLATFORM.operator();
    private final String email = unique() + "@Example.com";

    @Test
    void aUserLogsInOnlyOnceEmailAndAccountAreVerified() {
        JsonNode user = createUser(" " + email + " ", PASSCODE).data();
        assertThat(user.toString()).doesNotContain("argon2");
        assertRefused(logIn(email, PASSCODE), 403, "user-not-verified");
        assertRefused(change("userstatusset", user, user, "status", "verified"), 400, "email-not-verified");

        JsonNode first = change("emailissuetoken", user, user, "email", email).data();
        JsonNode second = change("emailissuetoken", user, first, "email", email).data();
        Response superseded = change("emailconfirmtoken", user, second, "token", first.path("token"));
        assertRefused(superseded, 400, "invalid-token", "token");
        assertThat(superseded.envelope().at("/error/minor/tag").asText()).isEqualTo("token-mismatch");
        JsonNode confirmed = change("emailconfirmtoken", user, second, "token", second.path("token"))
                .data();
        assertRefused(change("userstatusset", user, confirmed, "status", "suspended"), 400, "invalid-transition");
        JsonNode verified =
                change("userstatusset", user, confirmed, "status", "verified").data();

        JsonNode session = logIn(email.toUpperCase(Locale.ROOT), PASSCODE).data();
        assertThat(session.path("ttl_seconds").asInt()).isEqualTo(3600);
        Api api = PLATFORM.anonymous()
                .with("x-session-guid", session.path("session_guid").asText());
        assertRefused(api.post("/ofm/member/resolve", "orgcode", "NOWHERE"), 404, "not-found");

        JsonNode suspended =
                change("userstatusset", user, verified, "status", "suspended").data();
        assertRefused(api.post("/ofm/member/resolve", "orgcode", "NOWHERE"), 401, "unauthorized");
        change("userstatusset", user, suspended, "status", "verified").data();
        assertRefused(api.post("/ofm/member/resolve", "orgcode", "NOWHERE"), 401, "unauthorized");
    }

    @Test
    void aWeakPasscodeOrATakenEmailIsRefused() throws Exception {
        assertRefused(createUser(email, "no-capitals-1"), 400, "passcode-policy-failed", "passcode");
        assertRefused(createUser("no-at-sign", PASSCODE), 400, "validation-error", "email");

        List<Response> rivals = atOnce(4, rival -> createUser(email, PASSCODE));
        assertThat(rivals)
                .extracting(Response::tag)
                .containsExactlyInAnyOrder("", "duplicate-email", "duplicate-email", "duplicate-email");
    }

    @Test
    void aChangeNeedsTheCurrentRevision() {
        JsonNode user = createUser(email, PASSCODE).data();
        Response missing =
                operator.post("/operator/uas_emailissuetoken", "user_id", user.path("user_id"), "email", email);
        assertRefused(missing, 428, "expected-revision-required");
        assertThat(missing.envelope().at("/error/details/current_revision")).isEqualTo(user.path("revision"));

        Response issued = change("emailissuetoken", user, user, "email", email);
        Response stale = change("emailissuetoken", user, user, "email", email);
        assertRefused(stale, 409, "conflict");
        JsonNode details = stale.envelope().at("/error/details");
        assertThat(details.path("provided_revision")).isEqualTo(user.path("revision"));
        assertThat(details.path("current_revision")).isEqualTo(issued.envelope().path("revision"));
        assertThat(details.at("/current_record/user_id")).isEqualTo(user.path("user_id"));
        assertThat(stale.envelope().at("/error/conflict_snapshot/revision"))
                .isEqualTo(details.path("current_revision"));
        assertThat(details.toString()).doesNotContain("hash");
    }

    @Test
    void anUnknownEmailLooksLikeAWrongPasscodeAndGuessingIsThrottled() {
        Platform.Person person = PLATFORM.newPerson();
        Response wrong = logIn(person.email(), PASSCODE);
        assertRefused(wrong, 401, "invalid-passcode");
        assertThat(logIn(email, PASSCODE).envelope().at("/error/major"))
                .isEqualTo(wrong.envelope().at("/error/major"));

        Response throttled = Stream.generate(() -> logIn(email, PASSCODE))
                .limit(60)
                .filter(guess -> guess.status() != 401)
                .findFirst()
                .orElseThrow();
        assertRefused(throttled, 429, "throttled");
        assertThat(throttled.headers().firstValue("retry-after")).isPresent();
    }

    @Test
    void anInvitationFoundsOneOrg() throws Exception {
        Platform.Person founder = PLATFORM.newPerson();
        String invitation = PLATFORM.newInvitation();
        assertRefused(createOrg(founder, "9LIVES", invitation), 400, "invalid-code", "orgcode");
        assertRefused(createOrg(founder, unique(), "NOT-A-CODE"), 400, "invalid-code", "invitation_code");

        List<Response> rivals = atOnce(3, rival -> createOrg(founder, unique(), invitation));
        assertThat(rivals)
                .extracting(Response::tag)
                .containsExactlyInAnyOrder("", "invitation-consumed", "invitation-consumed");

        String orgcode = rivals.stream()
                .filter(rival -> rival.status() == 200)
                .findFirst()
                .orElseThrow()
                .data()
                .path("orgcode")
                .asText();
        String another = PLATFORM.newInvitation();
        assertRefused(createOrg(founder, orgcode, another), 409, "uniqueness-conflict", "orgcode");
        assertThat(createOrg(founder, unique(), another)
                        .data()
                        .path("org_currency")
                        .asText())
                .isEqualTo("USD");
        assertRefused(
                operator.post("/operator/ofm_invitationcreate", "expires_at_utc", "2020-01-01T00:00:00Z"),
                400,
                "validation-error",
                "expires_at_utc");
    }

    @Test
    void anOrgIsWritableOnlyWhileVerifiedAndClosedOnceFrozen() {
        Platform.Person founder = PLATFORM.newPerson();
        JsonNode org = createOrg(founder, unique(), PLATFORM.newInvitation()).data();
        Api api = founder.api().with("x-orgcode", org.path("orgcode").asText());
        assertRefused(api.post("/pvm/division"), 403, "org-write-blocked");
        assertRefused(api.post("/ofm/facility/legal/create", "code", "A"), 403, "org-write-blocked");
        assertThat(api.post("/ofm/member/resolve").data().at("/member/roles/0").asText())
                .isEqualTo("owner");
        assertRefused(setStatus(org, "parked"), 409, "invalid-fsm-transition");

        JsonNode verified = setStatus(org, "verified").data();
        api.post("/pvm/division").data();

        setStatus(verified, "frozen").data();
        assertRefused(api.post("/ofm/member/resolve"), 403, "org-access-blocked");
    }

    @Test
    void facilitiesHaveUniqueCodesAndReferOnlyToTheirOwnOrg() {
        Tenant tenant = newTenant();
        Api api = tenant.api();
        JsonNode foreign = newTenant()
                .api()
                .post("/ofm/facility/legal/create", "code", "THEIRS")
                .data();
        ObjectNode address = Fields.of("street", "2 Dock Road", "city", "Hull", "region", "ENG", "country", "GB");
        JsonNode physical = api.post("/ofm/facility/physical/create", "code", "dock", "address", address, "phone", "0")
                .data();

        assertThat(physical.path("code").asText()).isEqualTo("DOCK");
        assertRefused(api.post("/ofm/facility/legal/create", "code", "MAIN"), 409, "uniqueness-conflict", "code");
        assertRefused(
                api.post(
                        "/ofm/facility/physical/create", "code", "B", "address", address.without("city"), "phone", "0"),
                400,
                "validation-error",
                "address.city");
        assertRefused(
                api.post(
                        "/ofm/facility/logical/create",
                        "code",
                        "B",
                        "physical_guid",
                        physical.path("physical_guid"),
                        "legal_guid",
                        foreign.path("legal_guid")),
                404,
                "not-found",
                "legal_guid");
    }

    @Test
    void aChannelFollowsItsStatusMachineAndHoldsItsExternalIdAlone() {
        Tenant tenant = newTenant();
        Api api = tenant.api();
        ObjectNode channel = Fields.of(
                "logical_guid",
                tenant.facility(),
                "channel_code",
                "shopify",
                "market_code",
                "gb",
                "locale_codes",
                List.of("EN_gb"),
                "external_ids",
                List.of(Fields.of("kind", "shop_domain", "value", "Shop.example")));
        String create = "/ofm/sales-channel/create";
        assertRefused(
                api.post(create, channel.deepCopy().put("channel_code", "FAX")),
                400,
                "validation-error",
                "channel_code");
        assertRefused(
                api.post(create, channel.deepCopy().put("market_code", "FR")), 400, "validation-error", "locale_codes");
        JsonNode first = api.post(create, channel).data();
        JsonNode second = api.post(create, channel).data();
        assertThat(first.at("/locale_codes/0").asText()).isEqualTo("en-GB");

        JsonNode live = setStatus(api, first, "active").data();
        assertRefused(setStatus(api, second, "active"), 409, "external-id-active-in-use", "external_ids");
        assertRefused(setStatus(api, live, "doomed"), 409, "invalid-fsm-transition");
        JsonNode doomed = setStatus(api, setStatus(api, live, "inactive").data(), "doomed")
                .data();
        assertRefused(setStatus(api, doomed, "active"), 409, "invalid-state");
        setStatus(api, second, "active").data();
    }

    @Test
    void identityEventsHoldNoPersonalData() throws Exception {
        Platform.Person person = PLATFORM.newPerson();

        List<String> events = sql("select payload from event_log where payload like '%" + person.userId() + "%'");

        assertThat(events).hasSize(5).noneMatch(event -> event.contains("@") || event.contains(person.session()));
    }

    private Response createUser(String address, String passcode) {
        return operator.post("/operator/uas_usercreate", "email", address, "passcode", passcode);
    }

    private Response change(String action, JsonNode user, JsonNode last, String field, Object value) {
        return operator.post(
                "/operator/uas_" + action,
                "user_id",
                user.path("user_id"),
                "expected_revision",
                last.path("revision"),
                field,
                value);
    }

    private static Response logIn(String address, String passcode) {
        return PLATFORM.anonymous().post("/usm/session/create", "email", address, "passcode", passcode);
    }

    private static Response createOrg(Platform.Person founder, String orgcode, String invitation) {
        return founder.api()
                .post(
                        "/ofm/org/create",
                        "orgcode",
                        orgcode,
                        "invitation_code",
                        invitation,
                        "user_guid",
                        founder.userId());
    }

    private Response setStatus(JsonNode org, String status) {
        return operator.post(
                "/operator/ofm_orgstatusset",
                "org_guid",
                org.path("org_guid"),
                "status",
                status,
                "expected_revision",
                org.path("revision"));
    }

    private static Response setStatus(Api api, JsonNode channel, String status) {
        return api.post(
                "/ofm/sales-channel/status",
                "channel_guid",
                channel.path("channel_guid"),
                "status",
                status,
                "expected_revision",
                channel.path("revision"));
    }
}
