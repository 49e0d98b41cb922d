package io.shelfwire.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Node;
import io.shelfwire.e2e.harness.Stack;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
        sql("create database second");
        RuntimeFile shared = STACK.runtime();
        RuntimeFile services = new RuntimeFile(
                "",
                shared.operatorToken(),
                shared.postgresUrl().replaceAll("/\\w+$", "/second"),
                shared.kafkaBootstrap(),
                null,
                Map.of());
        Map<String, String> settings = new HashMap<>(Stack.SETTINGS);
        settings.put("SHELFWIRE_KAFKA_PREFIX", "second");

        try (Node writer = new Node(directory.resolve("writer"), services, settings, "--roles", "command");
                Node reader = new Node(directory.resolve("reader"), services, settings, "--roles=query")) {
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

            try (Node projections =
                    new Node(directory.resolve("projections"), services, settings, "--roles", "projections")) {
                Eventually.until(() ->
                        !reads.post("/ics/stock/list").data().path("stale").asBoolean());
                assertThat(each(reads.drain("/ics/stock/list", "items"), "/on_hand"))
                        .as(projections.log())
                        .containsExactly("3");
            }

            Map<String, String> strict = new HashMap<>(settings);
            strict.put("SHELFWIRE_CALLS_PER_SECOND", "1");
            try (Node limited = new Node(directory.resolve("limited"), services, strict, "--roles=query")) {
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
