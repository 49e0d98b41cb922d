package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.harness.Account;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Isolated
class SessionTest extends EndToEnd {

    private final Account account = new Account(PLATFORM);
    private final String session = account.person().session();

    @ParameterizedTest
    @CsvSource({
        "userstatusset, status, suspended, user-suspended",
        "userstatusset, status, doomed, user-doomed",
        "passcodereset, passcode, Another-1, revoked"
    })
    void aChangeToTheUserEndsTheSessionAtOnce(String action, String field, String value, String reason) {
        account.person().api().post("/ofm/org/list").data();

        account.act(action, field, value).data();

        assertRefused(account.person().api().post("/ofm/org/list"), 401, "unauthorized");
        assertEnded(session, reason, 401, reason);
    }

    @Test
    void aDoomedEmailEndsItsOwnSessionsAndAnUnverifiedPrimaryEndsAll() {
        String email = account.addVerifiedEmail();
        String other = account.logIn("email", email);

        account.act("emaildoom", "email", email).data();
        assertEnded(other, "email-doomed", 401, "email-doomed");
        call("validate", session).data();

        account.act("emailadd", "email", "new-" + email).data();
        account.act("emailsetprimary", "email", "new-" + email).data();
        assertEnded(session, "email-unverified", 401, "email-unverified");
    }

    @Test
    void aUserEndsOneSessionTheOthersOrAll() {
        String lost = account.logIn();
        String other = account.logIn();
        JsonNode fingerprint = call("get", lost).data().path("session_fingerprint");

        assertRefused(
                call("close", PLATFORM.newPerson().session(), "close_fingerprint", fingerprint),
                404,
                "session-not-found");
        assertThat(call("close", session, "close_fingerprint", fingerprint)
                        .data()
                        .has("session_guid"))
                .isFalse();
        assertEnded(lost, "manual", 410, "session-doomed");
        assertThat(call("logout_other_devices", session)
                        .data()
                        .path("doomed_count")
                        .asInt())
                .isOne();
        assertEnded(other, "logout-other-devices", 401, "revoked");
        assertRefused(call("logout_other_devices", other), 401, "revoked");
        call("logout_everywhere", session).data();
        assertEnded(session, "logout-everywhere", 401, "revoked");
        assertRefused(call("logout_everywhere", "unknown"), 404, "session-not-found");
    }

    @Test
    void validatingSlidesOnlyASlidingSession() throws Exception {
        String fixed = account.logIn("ttl_refresh_enabled", false);
        String sliding = account.logIn();
        age("10 minutes");
        JsonNode fixedExpiry = call("get", fixed).data().path("expires_at_utc");
        String before = call("get", sliding).data().path("expires_at_utc").asText();

        assertThat(call("validate", fixed).data().path("expires_at_utc")).isEqualTo(fixedExpiry);
        assertThat(call("validate", sliding).data().path("expires_at_utc").asText())
                .isGreaterThan(before);
        Eventually.holds(() -> assertThat(
                        call("get", sliding).data().path("expires_at_utc").asText())
                .isGreaterThan(before));
    }

    @Test
    void anExpiredSessionIsDoomedThenArchived() throws Exception {
        age("2 days");
        assertRefused(call("validate", session), 401, "ttl-expired");
        assertRefused(call("get", session), 404, "session-not-found");
        Eventually.holds(() -> assertThat(sql("select status from usm_session where user_id = '"
                        + account.person().userId() + "'"))
                .containsExactly("doomed"));

        assertThat(call("get", session, "include_archived", true)
                        .data()
                        .path("doom_reason")
                        .asText())
                .isEqualTo("ttl-expired");
        JsonNode list = call("list", account.logIn(), "status", "all", "include_archived", true)
                .data();
        assertThat(each(list.path("sessions"), "/status")).containsExactly("active");
        assertThat(each(list.path("archived_sessions"), "/doom_reason")).containsExactly("ttl-expired");
    }

    @Test
    void aListIsFilteredAndShowsNoOtherSessionsSecret() {
        account.logIn("session_label", "Mobile 100%", "caption", "Phone");
        call("close", account.logIn("session_label", "till")).data();

        assertThat(each(list("limit", 1), "/session_guid")).containsExactly("", session);
        assertThat(each(list("status", "doomed"), "/label")).containsExactly("till");
        assertThat(list(
                        "label_prefix",
                        "mob",
                        "label_contains",
                        "0%",
                        "caption_contains",
                        "hon",
                        "since_expires_at_utc",
                        "2020-01-01T00:00:00Z"))
                .hasSize(1);
        assertThat(list("status", "all", "until_expires_at_utc", "2020-01-01T00:00:00Z"))
                .isEmpty();
        assertRefused(call("list", session, "status", "other"), 400, "invalid-status");
        assertRefused(PLATFORM.anonymous().post("/usm/session/list"), 400, "missing-session");
    }

    @Test
    void loginsAtTheCapTakeExactlyThePlacesThatAreLeft() throws Exception {
        assertRefused(
                account.act("userconfigset", "max_active_sessions", 31),
                400,
                "validation-error",
                "max_active_sessions");
        account.act("userconfigset", "max_active_sessions", 32).data();

        List<String> refusals = atOnce(36, login -> account.tryLogIn().tag());

        assertThat(refusals).filteredOn(String::isEmpty).hasSize(31);
        assertThat(refusals).containsOnly("", "too-many-sessions");
        account.act("userconfigset", "max_active_sessions", null).data();
        account.logIn();
    }

    @Test
    void aFloodOfLoginsIsTurnedAwayWhileOtherCallsAreServed() throws Exception {
        List<Response> answers = atOnce(
                132,
                call -> call % 11 == 0
                        ? account.person().api().post("/ofm/org/list")
                        : account.tryLogIn("email", unique() + "@example.com"));

        assertThat(answers).filteredOn(answer -> answer.status() == 200).hasSize(12);
        assertThat(answers).extracting(Response::tag).containsOnly("", "invalid-passcode", "throttled");
        assertThat(answers)
                .filteredOn(answer -> answer.status() == 429)
                .allMatch(answer -> answer.headers().firstValue("retry-after").isPresent());
        account.logIn();
    }

    private void age(String interval) throws SQLException {
        sql("update usm_session set updated_at = updated_at - interval '" + interval + "' where user_id = '"
                + account.person().userId() + "'");
    }

    private List<JsonNode> list(Object... filters) {
        return PLATFORM.anonymous()
                .drain(
                        "/usm/session/list",
                        "sessions",
                        Stream.concat(Stream.of("session_guid", session), Stream.of(filters))
                                .toArray());
    }

    private static void assertEnded(String session, String reason, int status, String tag) {
        assertRefused(call("validate", session), status, tag);
        JsonNode ended = call("get", session).data();
        assertThat(ended.path("doom_reason").asText()).isEqualTo(reason);
        assertThat(ended.has("doomed_at_utc")).isTrue();
    }

    private static Response call(String route, String session, Object... fields) {
        return PLATFORM.anonymous()
                .post("/usm/session/" + route, Fields.of(fields).put("session_guid", session));
    }
}
