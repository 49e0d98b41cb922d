package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Receiver;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Events;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Hook;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Health, pausing and the attempt log. */
@Execution(ExecutionMode.CONCURRENT)
class WebhookHealthTest extends EndToEnd {

    private static final List<ObjectNode> STOCK = List.of(Fields.of("action_prefix", "stock-"));

    private final Tenant tenant = newTenant();
    private final Api api = tenant.api();
    private final String variant = stocked(tenant, 10_000);

    @Test
    void healthAndTheLogFollowTheAttemptsWithoutChangingTheRevision() throws Exception {
        try (Hook hook = new Hook(api, "filters", STOCK)) {
            hook.answer(arrival -> new Receiver.Reply(500, Map.of(), "no\0pe " + "x".repeat(5000)));
            tenant.ship(line(variant, 1)).data();

            Eventually.holds(
                    () -> assertThat(hook.get().path("exhausted").asInt()).isOne());
            JsonNode failing = hook.get();
            assertThat(failing.path("consecutive_failures").asInt()).isEqualTo(6);
            assertThat(failing.path("last_error").asText()).isEqualTo("HTTP 500");
            assertThat(failing.has("last_failure_at") && !failing.has("last_success_at"))
                    .isTrue();
            List<JsonNode> log = hook.log("limit", 4);
            assertThat(each(log, "/attempt")).containsExactly("6", "5", "4", "3", "2", "1");
            assertThat(log.get(0).path("response_excerpt").asText())
                    .startsWith("no pe x")
                    .hasSize(1024);
            assertThat(log.get(0).path("http_status").asInt()).isEqualTo(500);
            assertThat(log.get(0).path("duration_ms").isNumber()).isTrue();
            assertThat(hook.log("exhausted_only", true)).containsExactly(log.get(0));

            hook.answer(arrival -> Receiver.Reply.ACCEPTED);
            tenant.ship(line(variant, 1)).data();

            Eventually.holds(() -> assertThat(hook.get().has("last_success_at")).isTrue());
            assertThat(hook.get().path("consecutive_failures").asInt()).isZero();
            assertThat(hook.get().path("revision")).isEqualTo(hook.created().at("/webhook/revision"));
            assertThat(hook.log("failed_only", true)).isEqualTo(log);

            sql("update delivery_attempt set attempted_at = attempted_at - interval '7 days' where subscriber_id = '"
                    + hook.id() + "'");
            Eventually.holds(() -> assertThat(each(hook.log(), "/exhausted")).containsExactly("true"));
        }
    }

    @Test
    void aPausedWebhookLosesNothingAndCatchesUpInOrder() throws Exception {
        List<String> variants = List.of(variant, stocked(tenant, 1), stocked(tenant, 1));
        Tenant.Line[] lines = IntStream.range(0, 20)
                .mapToObj(number -> line(variants.get(number % 3), 1))
                .toArray(Tenant.Line[]::new);
        try (Hook hook = new Hook(api, "filters", STOCK);
                Hook witness = new Hook(api, "filters", STOCK)) {
            hook.setStatus("paused").data();
            atOnce(30, clerk -> tenant.receive(lines).data());
            witness.awaitEvents(600);
            assertThat(hook.attempts()).isEmpty();
            assertThat(hook.get().path("backlog").asInt()).isGreaterThanOrEqualTo(600);

            hook.setStatus("active").data();

            Events.assertInOrderPerEntity(hook.awaitEvents(600));
            assertThat(hook.attempts()).hasSize(600);
            Eventually.holds(
                    () -> assertThat(hook.get().path("backlog").asInt()).isZero());
        }
    }

    @Test
    void a410PausesItAtOnceWithAnEventAndResumingRetriesAtOnce() throws Exception {
        try (Hook hook = new Hook(api, "filters", STOCK)) {
            hook.answer(arrival -> new Receiver.Reply(410, Map.of("retry-after", "3600"), ""));
            tenant.ship(line(variant, 1), line(variant, 1)).data();

            Eventually.holds(() ->
                    assertThat(tenant.feed("action", "webhook-status-changed")).hasSize(1));
            JsonNode event = tenant.feed("action", "webhook-status-changed").get(0);
            assertThat(event.at("/request_context/context_source").asText()).isEqualTo("system");
            assertThat(hook.get().path("status").asText()).isEqualTo("paused");
            assertThat(hook.get().path("status_reason").asText()).contains("410");
            assertThat(hook.get().path("revision")).isNotEqualTo(hook.created().at("/webhook/revision"));
            assertThat(hook.attempts()).hasSize(1);

            hook.answer(arrival -> Receiver.Reply.ACCEPTED);
            hook.setStatus("active").data();

            assertThat(each(hook.awaitEvents(2), "/data/on_hand")).containsExactly("9999", "9998");
        }
    }

    @Test
    void sustainedFailurePausesItBeforeAnythingIsExhausted() throws Exception {
        try (Hook hook = new Hook(api, "filters", STOCK)) {
            hook.answer(arrival -> new Receiver.Reply(503, Map.of("retry-after", "4"), ""));
            tenant.ship(line(variant, 1)).data();

            Eventually.holds(
                    () -> assertThat(hook.get().path("status_reason").asText()).contains("every delivery has failed"));
            assertThat(hook.get().path("exhausted").asInt()).isZero();
            List<Instant> times = each(hook.log(), "/attempted_at").stream()
                    .map(Instant::parse)
                    .toList();
            assertThat(times.get(1).plusSeconds(4)).as("Retry-After").isBeforeOrEqualTo(times.get(0));

            hook.answer(arrival -> Receiver.Reply.ACCEPTED);
            hook.setStatus("active").data();
            assertThat(hook.awaitEvents(1)).hasSize(1);
        }
    }

    @Test
    void aShortOutageUnderHeavyTrafficDoesNotPauseIt() throws Exception {
        Tenant.Line[] lines =
                Stream.generate(() -> line(stocked(tenant, 1), 1)).limit(20).toArray(Tenant.Line[]::new);
        AtomicInteger failures = new AtomicInteger(40);
        try (Hook hook = new Hook(api, "filters", STOCK)) {
            hook.answer(arrival -> Receiver.Reply.status(failures.getAndDecrement() > 0 ? 503 : 204));

            atOnce(5, clerk -> tenant.receive(lines).data());

            Events.assertInOrderPerEntity(hook.awaitEvents(100));
            assertThat(hook.get().path("status").asText()).isEqualTo("active");
        }
    }

    @Test
    void hungAndDeadWebhooksNeitherHoldUpAnotherNorCauseItRepeats() throws Exception {
        try (ServerSocket hung = new ServerSocket(0, 1000, InetAddress.getLoopbackAddress());
                Hook dead = new Hook(api, "filters", STOCK);
                Hook healthy = new Hook(api, "filters", STOCK)) {
            dead.answer(arrival -> new Receiver.Reply(500, Map.of("retry-after", "3600"), ""));
            List<JsonNode> stuck = Stream.generate(() -> api.post(
                                    "/ipm/webhook/create",
                                    "webhook",
                                    Fields.of(
                                            "target_url", "http://127.0.0.1:" + hung.getLocalPort(), "filters", STOCK))
                            .data())
                    .limit(5)
                    .toList();

            atOnce(30, clerk -> tenant.ship(
                            Collections.nCopies(20, line(variant, 1)).toArray(Tenant.Line[]::new))
                    .data());

            healthy.awaitEvents(600);
            assertThat(healthy.attempts()).hasSize(600);
            Eventually.holds(
                    () -> assertThat(dead.get().path("retrying").asInt()).isEqualTo(600));
            assertThat(dead.attempts()).hasSize(1);
            stuck.forEach(webhook -> api.post(
                    "/ipm/webhook/status/set",
                    "webhook_id",
                    webhook.path("webhook_id"),
                    "status",
                    "revoked",
                    "expected_revision",
                    webhook.at("/webhook/revision")));
            dead.setStatus("revoked").data();
            Eventually.holds(
                    () -> assertThat(dead.get().path("retrying").asInt()).isZero());
        }
    }

    @Test
    void a429WithRetryAfterHoldsBackOtherEntitiesUntilTheWebhookIsChanged() throws Exception {
        String other = stocked(tenant, 1);
        try (Hook hook = new Hook(api, "filters", STOCK);
                Hook witness = new Hook(api, "filters", STOCK)) {
            hook.answer(arrival -> new Receiver.Reply(429, Map.of("retry-after", "3600"), ""));
            tenant.ship(line(variant, 1)).data();
            Eventually.holds(() -> assertThat(hook.log()).hasSize(1));
            tenant.ship(line(other, 1)).data();
            witness.awaitEvents(2);
            Eventually.holds(() -> assertThat(witness.log()).hasSize(2));
            assertThat(hook.attempts()).hasSize(1);

            hook.answer(arrival -> Receiver.Reply.ACCEPTED);
            JsonNode changed = hook.change("update", "caption", "Mended").data();

            assertThat(changed.at("/webhook/consecutive_failures").asInt()).isOne();
            assertThat(hook.awaitEvents(2)).hasSize(2);
        }
    }

    @Test
    void editsDuringAnOutageUseUpNoAttempts() throws Exception {
        try (Hook hook = new Hook(api, "filters", STOCK)) {
            hook.answer(arrival -> new Receiver.Reply(500, Map.of("retry-after", "3600"), ""));
            tenant.ship(line(variant, 1)).data();
            for (int made = 1; made <= 7; made++) {
                int expected = made;
                Eventually.holds(() -> assertThat(hook.log()).hasSize(expected));
                hook.change("update", "caption", "Edit " + made).data();
            }

            assertThat(hook.get().path("exhausted").asInt()).isZero();
        }
    }

    @Test
    void filtersThatAreWidenedWhileABacklogDrainsMissNothingCommittedAfterwards() throws Exception {
        try (Hook hook = new Hook(api, "filters", List.of(Fields.of("action", "stock-shipped")))) {
            hook.setStatus("paused").data();
            atOnce(30, clerk -> tenant.ship(
                            Collections.nCopies(20, line(variant, 1)).toArray(Tenant.Line[]::new))
                    .data());
            hook.setStatus("active").data();

            hook.change("update", "filters", STOCK).data();
            tenant.adjust(variant, 1).data();

            assertThat(each(hook.awaitEvents(601), "/action")).endsWith("stock-adjusted");
        }
    }
}
