package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdempotencyTest extends EndToEnd {

    private static final Tenant TENANT = newTenant();
    private static final String SHIP = "/ics/ship/record";

    private final String variant = stocked(TENANT, 5);
    private final String key = unique();

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void twentySimultaneousSendsOfOneKeyHaveOneEffect(int units) throws Exception {
        List<Response> sends = atOnce(20, send -> TENANT.api().post(SHIP, sale(units)));

        assertThat(sends.stream().map(Response::data).distinct()).hasSize(1);
        assertThat(TENANT.stock(variant).path("on_hand").asInt()).isEqualTo(5 - units);
        assertThat(each(TENANT.feed("action", "stock-shipped"), "/data/variant_id"))
                .containsOnlyOnce(variant);
    }

    @Test
    void twentySimultaneousCreatesMakeOneRecord() throws Exception {
        List<Response> sends =
                atOnce(20, send -> TENANT.api().post("/pvm/division", "caption", key, "idempotency_key", key));

        assertThat(sends.stream().map(Response::data).distinct()).hasSize(1);
        assertThat(each(TENANT.feed("action", "division-created"), "/data/caption"))
                .containsOnlyOnce(key);
    }

    @Test
    void theOrderOfFieldsAndThePlaceOfTheKeyDoNotMatterButTheBodyDoes() {
        Response first = TENANT.api().post(SHIP, sale(1));
        ObjectNode reordered =
                Fields.of("reason", "sale", "session_guid", "ignored", "shipment", sale(1).path("shipment"));

        assertThat(TENANT.api()
                        .with("idempotency-key", key)
                        .post(SHIP, reordered)
                        .data())
                .isEqualTo(first.data());
        assertRefused(TENANT.api().post(SHIP, sale(2)), 409, "idempotency-conflict");
        assertThat(TENANT.stock(variant).path("on_hand").asInt()).isEqualTo(4);
    }

    @Test
    void aRepeatedStatusChangeGetsItsFirstAnswerThoughItsRevisionIsNowStale() {
        JsonNode division = TENANT.api().post("/pvm/division").data();
        ObjectNode change = Fields.of(
                "division_id",
                division.path("division_id"),
                "status",
                "active",
                "expected_revision",
                division.path("revision"),
                "idempotency_key",
                key);

        Response first = TENANT.api().post("/pvm/division/status", change);
        Response repeat = TENANT.api().post("/pvm/division/status", change);

        assertThat(repeat.data()).isEqualTo(first.data());
        assertThat(repeat.envelope().path("revision")).isEqualTo(first.data().path("revision"));
    }

    @Test
    void aKeyBelongsToOneCallerAndRouteAndARefusalDoesNotUseItUp() {
        assertRefused(TENANT.api().post(SHIP, sale(6)), 409, "insufficient-stock");
        TENANT.api().post(SHIP, sale(1)).data();
        TENANT.newServiceAccount("ics_operator").post(SHIP, sale(1)).data();
        TENANT.api()
                .post("/ics/adjustment/create", Tenant.adjustment(variant, -1).put("idempotency_key", key))
                .data();

        assertThat(TENANT.stock(variant).path("on_hand").asInt()).isEqualTo(2);
    }

    @Test
    void onePersonsKeyIsANewKeyInEachOrg() {
        Tenant second = Tenant.found(PLATFORM, TENANT.owner(), unique());

        assertThat(second.api().post("/pvm/division", "idempotency_key", key).data())
                .isNotEqualTo(TENANT.api()
                        .post("/pvm/division", "idempotency_key", key)
                        .data());
    }

    @Test
    void aKeyIsFreeAgainAfterADay() throws Exception {
        TENANT.api().post(SHIP, sale(1)).data();
        sql("update idempotency set expires_at = expires_at - interval '24 hours'");

        TENANT.api().post(SHIP, sale(2)).data();

        assertThat(TENANT.stock(variant).path("on_hand").asInt()).isEqualTo(2);
    }

    @Test
    void aRememberedSecretIsEncrypted() throws Exception {
        JsonNode account =
                TENANT.api().post("/usm/service_account/create").data().path("service_account_guid");
        ObjectNode request = Fields.of("service_account_guid", account, "idempotency_key", key);

        String secret = TENANT.api()
                .post("/usm/api_key/create", request)
                .data()
                .path("api_key")
                .asText();

        assertThat(TENANT.api()
                        .post("/usm/api_key/create", request)
                        .data()
                        .path("api_key")
                        .asText())
                .isEqualTo(secret);
        assertThat(
                        sql(
                                "select i::text from idempotency i union all select payload from event_log union all select state::text from usm_api_key"))
                .isNotEmpty()
                .noneMatch(row -> row.contains(secret));
    }

    private ObjectNode sale(int units) {
        return Tenant.shipment(List.of(line(variant, units))).put("idempotency_key", key);
    }
}
