package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.List;
import org.junit.jupiter.api.Test;

class ApiKeyTest extends EndToEnd {

    private final Tenant tenant = newTenant();
    private final Api api = tenant.api();
    private final Api first = tenant.newServiceAccount("pvv");
    private final Api second = tenant.newServiceAccount("pvv");
    private final JsonNode account = validate(first).data().path("service_account_guid");

    @Test
    void anAccountsKeysOrTheWholeOrgsAreRevokedAtOnce() {
        Api elsewhere = newTenant().newServiceAccount();
        assertThat(validate(first).data().path("orgcode").asText()).isEqualTo(tenant.orgcode());

        assertThat(api.post("/usm/api_key/revoke_all", "service_account_guid", account)
                        .data()
                        .path("revoked_count")
                        .asInt())
                .isOne();
        assertRefused(validate(first), 401, "invalid-api-key");
        validate(second).data();
        api.post("/usm/api_key/revoke_all_org").data();
        assertRefused(validate(second), 401, "invalid-api-key");
        validate(elsewhere).data();

        JsonNode fresh =
                api.post("/usm/api_key/create", "service_account_guid", account).data();
        validate(first.with("x-api-key", fresh.path("api_key").asText())).data();
        assertThat(each(
                        api.drain("/usm/api_key/list", "api_keys", "service_account_guid", account, "status", "all"),
                        "/status"))
                .containsExactly("doomed", "active");
        assertRefused(validate(api), 401, "invalid-api-key");
    }

    @Test
    void aDoomedAccountHasNoKeysAndGetsNone() {
        for (int times = 0; times < 2; times++) {
            api.post("/usm/service_account/status", "service_account_guid", account, "status", "doomed")
                    .data();
        }

        assertRefused(validate(first), 401, "invalid-api-key");
        assertThat(api.drain("/usm/api_key/list", "api_keys", "service_account_guid", account))
                .isEmpty();
        assertThat(api.drain("/usm/service_account/list", "service_accounts")).hasSize(1);
        assertRefused(api.post("/usm/api_key/create", "service_account_guid", account), 409, "invalid-state");
        assertRefused(
                api.post("/usm/service_account/status", "service_account_guid", account, "status", "active"),
                409,
                "invalid-state");
    }

    @Test
    void aKeyOlderThanThePolicyAllowsIsRefusedUntilThePolicyGoes() throws Exception {
        sql("update usm_api_key set created_at = created_at - interval '2 days' where service_account_guid = '"
                + account.asText() + "'");
        assertRefused(api.post("/usm/api_key/policy_set"), 400, "validation-error", "api_key_max_age_seconds");

        api.post("/usm/api_key/policy_set", "api_key_max_age_seconds", 86_400).data();

        assertThat(validate(first).envelope().at("/error/details/reason").asText())
                .isEqualTo("expired");
        validate(second).data();
        api.post("/usm/api_key/policy_set", "api_key_max_age_seconds", null).data();
        validate(first).data();
    }

    @Test
    void aKeyThatMakesKeysLeavesNoneBehindTheKillSwitch() throws Exception {
        Api leaked = tenant.newServiceAccount("owner");

        atOnce(
                12,
                call -> call == 6
                        ? api.post("/usm/api_key/revoke_all_org")
                        : leaked.post("/usm/api_key/create", "service_account_guid", account));

        assertThat(api.drain("/usm/api_key/list", "api_keys", "service_account_guid", account))
                .isEmpty();
    }

    @Test
    void aKeyIsMadeOnlyByOneWhoHoldsItsAccountsRolesAtFacilitiesToo() {
        JsonNode bare = api.post("/usm/service_account/create").data();
        change(
                        api,
                        "/ofm/service-account/assign-logical",
                        bare,
                        "logical_guid",
                        tenant.facility(),
                        "grants",
                        List.of("cost_view"))
                .data();

        assertRefused(
                change(tenant.newServiceAccount("service_account_admin"), "/usm/api_key/create", bare),
                403,
                "forbidden-role");
    }

    private static Response validate(Api caller) {
        return caller.post("/usm/api_key/validate");
    }
}
