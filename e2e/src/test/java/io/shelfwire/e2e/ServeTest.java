package io.shelfwire.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Installation;
import io.shelfwire.e2e.harness.Node;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code shelfwire serve}, as a second installation on the shared PostgreSQL and Kafka, with its roles split. */
class ServeTest extends EndToEnd {

    @Test
    void itRefusesToStartWithoutSecrets() throws Exception {
        Process serve = LocalStack.shelfwire("serve").start();

        assertThat(new String(serve.getInputStream().readAllBytes(), UTF_8))
                .hasLineCount(1)
                .contains("SHELFWIRE_MASTER_KEY");
        assertThat(serve.waitFor()).isEqualTo(2);
    }

    @Test
    void rolesRunApartAndListsSayWhenTheyLag(@TempDir Path directory) throws Exception {
        Installation second = Installation.named("second", null);

        try (Node writer = second.serve(directory.resolve("writer"), "--roles", "command");
                Node reader = second.serve(directory.resolve("reader"), "--roles=query")) {
            Tenant tenant = Tenant.found(platformAt(writer.runtime()));
            Api reads = new Api(
                    reader.runtime().url(), tenant.api().headers(), tenant.api().observer());
            String variant = stocked(tenant, 3);

            assertRefused(tenant.api().post("/ics/stock/list"), 404, "not-found");
            assertRefused(reads.post("/pvm/division"), 404, "not-found");
            assertThat(reads.post("/ics/stock/get", "variant_id", variant)
                            .data()
                            .path("on_hand")
                            .asInt())
                    .isEqualTo(3);
            assertThat(reads.post("/ics/stock/list").data())
                    .isEqualTo(Fields.of("items", List.of(), "next_token", null, "stale", true));

            Api program = new Api(
                    reader.runtime().url(),
                    tenant.newServiceAccount().headers(),
                    tenant.api().observer());
            program.post("/usm/api_key/validate").data();
            tenant.api().post("/usm/api_key/revoke_all_org").data();
            Eventually.until(() -> program.post("/usm/api_key/validate").status() == 401);

            try (Node projections = second.serve(directory.resolve("projections"), "--roles", "projections")) {
                Eventually.until(() ->
                        !reads.post("/ics/stock/list").data().path("stale").asBoolean());
                assertThat(each(reads.drain("/ics/stock/list", "items"), "/on_hand"))
                        .as(projections.log())
                        .containsExactly("3");
            }

            try (Node limited = second.with("SHELFWIRE_CALLS_PER_SECOND", "1")
                    .serve(directory.resolve("limited"), "--roles=query")) {
                Api hasty = new Api(
                        limited.runtime().url(),
                        tenant.api().headers(),
                        tenant.api().observer());
                assertThat(atOnce(20, call -> hasty.post("/ofm/member/resolve")))
                        .anyMatch(response -> response.tag().equals("throttled")
                                && response.headers().firstValue("retry-after").isPresent());
            }

            for (String loopback : List.of(
                    "http://127.0.0.1:1/", "https://127.0.0.1:1/", "https://localhost:1/", "https://[::1]:1/")) {
                Response outsideTheSandbox =
                        tenant.api().post("/ipm/webhook/create", "webhook", Fields.of("target_url", loopback));
                assertRefused(outsideTheSandbox, 400, "validation-error", "webhook.target_url");
            }
        }
    }
}
