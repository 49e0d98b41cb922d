package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Hook;
import io.shelfwire.e2e.harness.Routes;
import java.util.List;
import org.junit.jupiter.api.Test;

class OperationsTest extends EndToEnd {

    @Test
    void theApiDescribesItselfFromItsTypes() {
        JsonNode document = Fields.parse(Routes.fetch(PLATFORM, "/openapi.json"));
        JsonNode schemas = document.at("/components/schemas");
        JsonNode ship = document.at("/paths/~1ics~1ship~1record/post");

        assertThat(ship.path("description").asText()).contains("ics_operator");
        assertThat(each(ship.at("/requestBody/content/application~1json/schema/required"), ""))
                .containsExactly("shipment");
        assertThat(schemas.at("/Departure/properties/lines/maxItems").asInt()).isEqualTo(20);
        assertThat(schemas.at("/StockRecord/properties").fieldNames())
                .toIterable()
                .contains("on_hand", "available", "revision");
        assertThat(schemas.toString()).doesNotContain("passcode_hash", "sealed_secret");
        assertThat(document.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(reference -> !document.at(reference.substring(1)).isMissingNode());
        assertThat(document.path("paths").findValuesAsText("summary")).hasSameSizeAs(Routes.of(PLATFORM));
        assertThat(Routes.fetch(PLATFORM, "/swagger-ui/")).contains("swagger-ui");
    }

    @Test
    void healthAndMetricsNeedNoCredential() {
        newTenant().feed();

        assertThat(Fields.parse(Routes.fetch(PLATFORM, "/health/live"))
                        .path("status")
                        .asText())
                .isEqualTo("UP");
        assertThat(Fields.parse(Routes.fetch(PLATFORM, "/health/ready"))
                        .path("status")
                        .asText())
                .isEqualTo("UP");
        assertThat(Routes.fetch(PLATFORM, "/metrics"))
                .contains(
                        "shelfwire_feed_events_total",
                        "shelfwire_relay_events_total",
                        "http_server_requests_seconds_count");
        for (String service : List.of("uas", "usm", "ofm", "pvm", "pmc", "ics", "pcm", "ipm", "rbs", "sfm")) {
            assertThat(PLATFORM.anonymous()
                            .get("/" + service + "/stat")
                            .data()
                            .path("service")
                            .asText())
                    .isEqualTo(service);
        }
    }

    @Test
    void aTraceFollowsACallToItsWebhook() throws Exception {
        Tenant tenant = newTenant();
        String trace = "4bf92f3577b34da6a3ce929d0e0e4736";
        Api traced = tenant.api().with("traceparent", "00-" + trace + "-00f067aa0ba902b7-01");
        try (Hook hook = new Hook(tenant.api(), "filters", List.of(Fields.of("action", "season-created")))) {
            traced.post("/pvm/season").data();

            assertThat(hook.awaitEvents(1).get(0).path("trace_id").asText()).isEqualTo(trace);
            assertThat(hook.attempts().get(0).arrival().header("traceparent"))
                    .matches("00-" + trace + "-[0-9a-f]{16}-01");
        }
        assertThat(traced.post("/ics/stock/get")
                        .envelope()
                        .at("/error/trace_id")
                        .asText())
                .isEqualTo(trace);
        assertThat(tenant.api()
                        .with("traceparent", "junk")
                        .post("/ics/stock/get")
                        .envelope()
                        .at("/error/trace_id")
                        .asText())
                .matches("[0-9a-f]{32}");
    }

    @Test
    void commitsAreDurable() throws Exception {
        assertThat(sql("select setting from pg_settings where name in ('fsync', 'synchronous_commit')"))
                .containsExactly("on", "on");
    }

    @Test
    void everyCredentialIsToldItsRateLimit() {
        Response response = newTenant().api().post("/ics/stock/list");

        assertThat(response.headers().firstValueAsLong("x-ratelimit-remaining").orElseThrow())
                .isLessThan(
                        response.headers().firstValueAsLong("x-ratelimit-limit").orElseThrow());
    }
}
