package io.shelfwire.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.Account;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Installation;
import io.shelfwire.e2e.harness.LongForm;
import io.shelfwire.e2e.harness.Node;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** {@code shelfwire serve}, as a second installation on the shared PostgreSQL and Kafka, with its roles split. */
@Isolated
@LongForm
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
            Api reads = at(reader, tenant.api());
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

            assertRevocationsReach(reader, platformAt(writer.runtime()));

            try (Node projections = second.serve(directory.resolve("projections"), "--roles", "projections")) {
                Eventually.until(() ->
                        !reads.post("/ics/stock/list").data().path("stale").asBoolean());
                assertThat(each(reads.drain("/ics/stock/list", "items"), "/on_hand"))
                        .as(projections.log())
                        .containsExactly("3");
            }

            try (Node limited = second.with("SHELFWIRE_CALLS_PER_SECOND", "1")
                    .serve(directory.resolve("limited"), "--roles=query")) {
                Api hasty = at(limited, tenant.api());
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

    /** Each credential is used on the other node just before it is revoked, so that the node has it in its cache. */
    private static void assertRevocationsReach(Node other, Platform writer) {
        Tenant tenant = Tenant.found(writer);
        Account account = new Account(writer, join(writer, tenant, "grants", List.of("pvm_view")));
        Supplier<Api> newSession = () -> tenant.api().with("x-session-guid", account.logIn());

        assertShutOut(at(other, tenant.newServiceAccount("ofm_view")), 401, () -> tenant.api()
                .post("/usm/api_key/revoke_all_org"));

        Api closed = newSession.get();
        assertShutOut(at(other, closed), 401, () -> writer.anonymous()
                .post("/usm/session/close", "session_guid", closed.headers().get("x-session-guid")));

        Api member = at(other, newSession.get());
        JsonNode membership = at(other, tenant.api()).drain("/ofm/member/list", "items").stream()
                .filter(one ->
                        one.path("user_guid").asText().equals(account.person().userId()))
                .findFirst()
                .orElseThrow();
        assertShutOut(
                member, 404, () -> change(tenant.api(), "/ofm/member/state/set", membership, "state", "suspended"));

        Api owner = at(other, tenant.api());
        Api program = at(other, tenant.newServiceAccount("ofm_view"));
        JsonNode user = at(other, writer.operator())
                .post("/operator/uas_userget", "user_id", tenant.owner().userId())
                .data()
                .path("user_snapshot");
        assertShutOut(
                owner,
                401,
                () -> change(
                        writer.operator(),
                        "/operator/uas_passcodereset",
                        user,
                        "user_id",
                        tenant.owner().userId(),
                        "passcode",
                        "Another-1"));

        JsonNode org = program.post("/ofm/org/get").data();
        assertShutOut(
                program, 403, () -> change(writer.operator(), "/operator/ofm_orgstatusset", org, "status", "frozen"));
    }

    private static void assertShutOut(Api caller, int status, Supplier<Response> revocation) {
        caller.post("/ofm/org/get").data();
        revocation.get().data();
        Eventually.until(() -> caller.post("/ofm/org/get").status() == status);
    }

    private static Api at(Node node, Api api) {
        return new Api(node.runtime().url(), api.headers(), api.observer());
    }
}
