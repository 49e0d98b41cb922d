package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.harness.Account;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class UserTest extends EndToEnd {

    private final Account account = new Account(PLATFORM);
    private final Platform.Person person = account.person();

    @Test
    void anUnverifiedPrimaryEmailUnverifiesTheUserUntilItIsConfirmed() throws Exception {
        String email = unique().toLowerCase(Locale.ROOT) + "@example.com";
        account.act("emailadd", "email", " " + email.toUpperCase(Locale.ROOT)).data();
        assertRefused(account.tryLogIn("email", email), 403, "email-not-verified");

        assertThat(account.act("emailsetprimary", "email", email)
                        .data()
                        .path("primary")
                        .asText())
                .isEqualTo(email);

        assertThat(account.snapshot().path("status").asText()).isEqualTo("unverified");
        assertThat(sql("select payload::json->>'action' from event_log where payload like '%" + person.userId() + "%'"))
                .contains("user-auto-unverified");
        assertRefused(account.act("userstatusset", "status", "verified"), 400, "email-not-verified");
        assertRefused(account.act("emaildoom", "email", email), 400, "invalid-transition");
        account.act(
                        "emailconfirmtoken",
                        "token",
                        account.act("emailissuetoken", "email", email).data().path("token"))
                .data();
        account.act("userstatusset", "status", "verified").data();
        account.act("emaildoom", "email", person.email()).data();
        assertRefused(
                PLATFORM.anonymous().post("/uas/stat", "email", person.email(), "passcode", person.passcode()),
                401,
                "invalid-passcode");
        assertRefused(account.act("emailsetprimary", "email", person.email()), 400, "invalid-transition");
        assertThat(each(
                        PLATFORM.operator()
                                .drain("/operator/uas_emaillist", "emails", "user_id", person.userId(), "limit", 1),
                        "/status"))
                .containsExactlyInAnyOrder("verified", "doomed");
    }

    @Test
    void ofTwoUsersWhoAddOneEmailAtOnceOneGetsIt() throws Exception {
        List<Account> rivals = List.of(account, new Account(PLATFORM));
        String email = unique() + "@example.com";

        assertThat(atOnce(2, rival -> rivals.get(rival)
                        .act("emailadd", "email", email)
                        .tag()))
                .containsExactlyInAnyOrder("", "duplicate-email");
    }

    @Test
    void aPasscodeMustBeStrongAndNotARecentOne() {
        assertRefused(account.act("passcodeset", "passcode", "weak"), 400, "passcode-policy-failed");
        assertThat(account.act("passcodeset", "passcode", "Second-2nd")
                        .data()
                        .path("ok")
                        .asBoolean())
                .isTrue();
        assertRefused(account.act("passcodereset", "passcode", person.passcode()), 400, "passcode-reuse");
        account.act("passcodereset", "passcode", "Third-3rd").data();

        assertRefused(account.tryLogIn(), 401, "invalid-passcode");
        account.logIn("passcode", "Third-3rd");
    }

    @Test
    void aUserSeesTheirOwnSnapshotByPasscode() {
        ObjectNode login =
                Fields.of("email", person.email(), "passcode", person.passcode(), "cccode", "aaaa-bbbb-cccc");
        Response own = PLATFORM.anonymous().post("/uas/stat", login);

        assertThat(own.data())
                .isEqualTo(PLATFORM.operator()
                        .post("/operator/uas_usersnapshot", "user_id", person.userId())
                        .data()
                        .path("user_snapshot"));
        assertThat(own.data().path("passcode").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("set", "updated_at");
        assertThat(own.envelope().at("/stats/cccode").asText()).isEqualTo("AAAA-BBBB-CCCC");
        assertRefused(PLATFORM.anonymous().post("/uas/stat", login.put("passcode", "wrong")), 401, "invalid-passcode");
        assertThat(PLATFORM.anonymous()
                        .post("/uas/stat", login.put("cccode", "no"))
                        .field())
                .isEqualTo("cccode");
    }

    @Test
    void paymentMethodsKeepTheirOrderAndOneTokenHasOneHolder() {
        Object[] card = {"processor", "bank", "token_type", "card", "token", unique()};
        JsonNode first = account.act("pmcreate", card).data().path("pm_id");
        JsonNode second = account.act("pmcreate", "processor", "bank", "token_type", "card", "token", unique())
                .data()
                .path("pm_id");
        Account other = new Account(PLATFORM);
        assertRefused(other.act("pmcreate", card), 409, "payment-uniqueness-conflict", "token");

        assertThat(account.act("pmpromote", "pm_id", second).data().path("default_pm"))
                .isEqualTo(second);
        assertThat(account.act("pmdemote", "pm_id", second).data().path("default_pm"))
                .isEqualTo(first);
        assertRefused(account.act("pmvacatetoken", "pm_id", first), 400, "invalid-transition");
        account.act("pmsetstatus", "pm_id", first, "status", "active", "reason", "checked")
                .data();
        account.act("pmdoom", "pm_id", first).data();
        account.act("pmvacatetoken", "pm_id", first).data();

        assertRefused(account.act("pmpromote", "pm_id", first), 400, "invalid-transition");
        other.act("pmcreate", card).data();
        List<JsonNode> methods = PLATFORM.operator()
                .drain(
                        "/operator/uas_pmlist",
                        "payment_methods",
                        "user_id",
                        person.userId(),
                        "include_history",
                        true,
                        "limit",
                        1);
        assertThat(each(methods, "/status")).containsExactly("suspended", "doomed");
        assertThat(each(methods, "/default")).containsExactly("true", "false");
        assertThat(each(methods.get(1).path("status_history"), "/reason")).containsExactly("", "checked", "");
        assertThat(account.snapshot().findValues("status_history")).isEmpty();
    }

    @Test
    void aUserWithLargePaymentTokensCanStillGetANewPasscode() {
        for (int method = 0; method < 30; method++) {
            account.act("pmcreate", "processor", "bank", "token_type", "card", "token", unique() + "x".repeat(2000))
                    .data();
        }

        assertThat(account.act("passcodereset", "passcode", "Second-2nd").status())
                .isEqualTo(200);
    }
}
