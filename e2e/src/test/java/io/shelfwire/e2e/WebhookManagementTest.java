package io.shelfwire.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Receiver;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Hook;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;

class WebhookManagementTest extends EndToEnd {

    private static final List<ObjectNode> STOCK = List.of(Fields.of("action_prefix", "stock-"));

    private final Tenant tenant = newTenant();
    private final Api api = tenant.api();
    private final String variant = stocked(tenant, 100);

    @Test
    void theSecretIsShownOnceAndARevokedWebhookIsFinalAndUnlisted() throws Exception {
        try (Hook kept = new Hook(api);
                Hook revoked = new Hook(api)) {
            assertThat(kept.get().toString()).doesNotContain(kept.secret());
            assertThat(kept.secret()).endsWith(kept.get().path("secret_last4").asText());
            assertRefused(
                    api.post("/ipm/webhook/status/set", "webhook_id", revoked.id(), "status", "paused"),
                    428,
                    "expected-revision-required");
            assertRefused(revoked.setStatus("pending_verification"), 400, "validation-error", "status");

            revoked.setStatus("revoked").data();

            assertRefused(revoked.setStatus("active"), 409, "invalid-state");
            assertRefused(revoked.change("update", "caption", "again"), 409, "invalid-state");
            assertRefused(api.post("/ipm/webhook/test", "webhook_id", revoked.id()), 409, "invalid-state");
            assertThat(each(api.drain("/ipm/webhook/list", "items"), "/webhook_id"))
                    .containsExactly(kept.id());
            assertThat(each(api.drain("/ipm/webhook/list", "items", "status", "all", "limit", 1), "/status"))
                    .containsExactly("active", "revoked");
            tenant.ship(line(variant, 1)).data();
            Eventually.holds(() -> assertThat(each(kept.events(), "/action")).contains("stock-shipped"));
            assertThat(each(revoked.events(), "/action")).doesNotContain("stock-shipped");
        }
    }

    @Test
    void anotherOrgAndAViewerCannotManageIt() throws Exception {
        Api stranger = newTenant().api();
        try (Hook hook = new Hook(api)) {
            for (String route : List.of(
                    "get", "update", "verify", "status/set", "secret/rotate", "replay", "test", "attempt/list")) {
                Response response = stranger.post(
                        "/ipm/webhook/" + route,
                        "webhook_id",
                        hook.id(),
                        "status",
                        "paused",
                        "verification_token",
                        "t",
                        "failed_only",
                        true);
                assertRefused(response, 404, "not-found", "webhook_id");
            }
            assertRefused(
                    tenant.newServiceAccount("integration_view").post("/ipm/webhook/test", "webhook_id", hook.id()),
                    403,
                    "forbidden");
        }
    }

    @Test
    void whatWasWaitingGoesToTheNewAddressUnderTheNewFilters() throws Exception {
        List<Receiver.Arrival> arrivals = new CopyOnWriteArrayList<>();
        try (Hook hook = new Hook(api, "filters", STOCK);
                Receiver moved = new Receiver(0, arrival -> Receiver.Reply.status(arrivals.add(arrival) ? 204 : 500))) {
            hook.answer(arrival -> new Receiver.Reply(503, Map.of("retry-after", "3600"), ""));
            tenant.ship(line(variant, 1)).data();
            Eventually.until(() -> !hook.attempts().isEmpty());
            assertRefused(
                    hook.change("update", "target_url", "ftp://127.0.0.1/"), 400, "validation-error", "target_url");

            hook.change(
                            "update",
                            "webhook",
                            Fields.of("target_url", moved.url(), "filters", List.of(Fields.of("service", "pvm"))))
                    .data();
            tenant.ship(line(variant, 1)).data();
            api.post("/pvm/vendor").data();

            Eventually.holds(() -> assertThat(arrivals)
                    .extracting(arrival -> arrival.json().at("/event/action").asText())
                    .containsExactlyInAnyOrder("stock-shipped", "vendor-created"));
        }
    }

    @Test
    void aVerifiedWebhookIsVerifiedAgainAtANewAddress() throws Exception {
        try (Hook hook = new Hook(api, "require_verification", true, "filters", STOCK)) {
            assertRefused(hook.setStatus("active"), 409, "invalid-state");
            hook.answer(arrival -> new Receiver.Reply(200, Map.of(), arrival.body()));
            JsonNode first = token(hook, 0);
            api.post("/ipm/webhook/verify", "webhook_id", hook.id(), "verification_token", first)
                    .data();

            JsonNode updated = hook.change("update", "target_url", hook.url() + "elsewhere")
                    .data();

            assertThat(updated.at("/webhook/status").asText()).isEqualTo("pending_verification");
            assertRefused(
                    api.post("/ipm/webhook/verify", "webhook_id", hook.id(), "verification_token", first),
                    400,
                    "invalid-token");
            api.post("/ipm/webhook/verify", "webhook_id", hook.id(), "verification_token", token(hook, 1))
                    .data();
            Eventually.holds(
                    () -> assertThat(hook.log()).hasSize(2).noneMatch(attempt -> attempt.has("response_excerpt")));
        }
    }

    @Test
    void bothSecretsSignDuringTheOverlapAndOnlyTheNewOneAfterIt() throws Exception {
        try (Hook hook = new Hook(api, "filters", STOCK)) {
            String second =
                    hook.change("secret/rotate").data().path("signing_secret").asText();
            tenant.ship(line(variant, 1)).data();
            hook.awaitEvents(1);
            String third = hook.change("secret/rotate", "overlap_seconds", 0)
                    .data()
                    .path("signing_secret")
                    .asText();
            tenant.ship(line(variant, 1)).data();
            hook.awaitEvents(2);

            assertThat(Stream.of(hook.secret(), second, third)
                            .map(hook.attempts().get(0).arrival()::isSignedWith))
                    .containsExactly(true, true, false);
            assertThat(Stream.of(hook.secret(), second, third)
                            .map(hook.attempts().get(1).arrival()::isSignedWith))
                    .containsExactly(false, false, true);
            assertThat(tenant.feed() + " " + sql("select state from ipm_webhook"))
                    .doesNotContain(second, third);
        }
    }

    @Test
    void theOtherTwoSchemesSignTheTimestampAndTheExactBody() throws Exception {
        try (Hook stamped = new Hook(api, "filters", STOCK, "signature_scheme", "t-v1");
                Hook hex = new Hook(api, "filters", STOCK, "signature_scheme", "sha256-hex")) {
            tenant.ship(line(variant, 1)).data();
            stamped.awaitEvents(1);
            hex.awaitEvents(1);

            Receiver.Arrival one = stamped.attempts().get(0).arrival();
            String time = one.header("x-marea-signature").replaceAll("t=(\\d+),.*", "$1");
            assertThat(one.header("x-marea-signature"))
                    .endsWith(",v1=" + hmac(HexFormat.of().parseHex(stamped.secret()), time + "." + one.body()));
            assertThat(one.header("x-marea-event-type")).isEqualTo("stock-shipped");
            Receiver.Arrival other = hex.attempts().get(0).arrival();
            assertThat(other.header("x-warpweb-signature"))
                    .isEqualTo("sha256="
                            + hmac(
                                    hex.secret().getBytes(UTF_8),
                                    other.header("x-warpweb-timestamp") + "." + other.body()));
        }
    }

    private static JsonNode token(Hook hook, int attempt) {
        Eventually.until(() -> hook.attempts().size() > attempt);
        return hook.attempts().get(attempt).arrival().json().path("verification_token");
    }

    private static String hmac(byte[] key, String text) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, "HmacSHA256"));
        return HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)));
    }
}
