package io.shelfwire.e2e;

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
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class ReplayTest extends EndToEnd {

    private static final List<ObjectNode> SALES = List.of(Fields.of("action", "stock-shipped"));

    private final Tenant tenant = newTenant();
    private final Api api = tenant.api();
    private final String variant = stocked(tenant, 2000);

    @Test
    void eventsAreReplayedByIdOrByARangeOfSequencesOrTimes() throws Exception {
        for (int sale = 0; sale < 4; sale++) {
            tenant.ship(line(variant, 1)).data();
            tenant.adjust(variant, 1).data();
        }
        List<JsonNode> sales = tenant.feed("action", "stock-shipped");
        try (Hook hook = new Hook(api, "filters", SALES)) {
            assertThat(replayed(
                            hook,
                            "event_ids",
                            List.of(sales.get(2).path("event_id"), sales.get(0).path("event_id"))))
                    .containsExactly(sales.get(0), sales.get(2));
            assertThat(replayed(
                            hook,
                            "from_sequence",
                            sales.get(1).path("sequence"),
                            "to_sequence",
                            sales.get(2).path("sequence")))
                    .isEqualTo(sales.subList(1, 3));
            assertThat(replayed(hook, "from_utc", sales.get(2).path("occurred_at")))
                    .isEqualTo(sales.subList(2, 4));
            assertThat(replayed(hook, "failed_only", true)).isEmpty();

            assertThat(hook.attempts())
                    .allMatch(attempt -> attempt.arrival()
                                    .json()
                                    .path("delivery_reason")
                                    .asText()
                                    .equals("replay")
                            && attempt.arrival().isSignedWith(hook.secret()));
            assertThat(hook.attempts())
                    .extracting(attempt -> attempt.arrival().header("webhook-id"))
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void aReplayMustSelectInOneWayAndNeedsAnActiveWebhook() throws Exception {
        JsonNode foreign = newTenant().feed().get(0).path("event_id");
        try (Hook hook = new Hook(api, "filters", SALES)) {
            assertRefused(replay(hook), 400, "validation-error", "event_ids");
            assertRefused(replay(hook, "failed_only", true, "from_sequence", 1), 400, "validation-error", "event_ids");
            assertRefused(replay(hook, "from_sequence", 5, "to_sequence", 4), 400, "validation-error", "to_sequence");
            assertRefused(replay(hook, "event_ids", List.of(foreign)), 404, "not-found", "event_ids");
            hook.setStatus("paused").data();
            assertRefused(replay(hook, "from_sequence", 1), 409, "invalid-state");
        }
    }

    @Test
    void anExhaustedDeliveryStaysListedUntilAReplayDeliversIt() throws Exception {
        try (Hook hook = new Hook(api, "filters", SALES)) {
            hook.answer(arrival -> Receiver.Reply.status(arrival.body().contains("\"on_hand\":1999") ? 500 : 204));
            tenant.ship(line(variant, 1), line(variant, 1)).data();
            Eventually.holds(() -> assertThat(hook.log("exhausted_only", true)).hasSize(1));

            JsonNode again = replay(hook, "failed_only", true).data();
            Eventually.holds(() -> assertThat(each(hook.log("exhausted_only", true), "/dispatch_id"))
                    .containsExactly(again.path("dispatch_id").asText()));
            assertThat(again.path("failed").asInt() + again.path("pending").asInt())
                    .isOne();

            hook.answer(arrival -> Receiver.Reply.ACCEPTED);
            assertThat(each(replayed(hook, "failed_only", true), "/data/on_hand"))
                    .containsExactly("1999");
            assertThat(hook.log("exhausted_only", true)).isEmpty();
        }
    }

    @Test
    void aTestIsOneAttemptEvenWhilePausedAndLeavesHealthAlone() throws Exception {
        try (Hook hook = new Hook(api, "filters", SALES)) {
            hook.setStatus("paused").data();
            hook.answer(arrival -> new Receiver.Reply(418, Map.of(), "cost 12"));

            JsonNode failed =
                    api.post("/ipm/webhook/test", "webhook_id", hook.id()).data();
            hook.answer(arrival -> Receiver.Reply.ACCEPTED);
            JsonNode passed =
                    api.post("/ipm/webhook/test", "webhook_id", hook.id()).data();

            assertThat(List.of(
                            failed.path("failed").asInt(),
                            failed.at("/attempt/http_status").asInt(),
                            passed.path("delivered").asInt()))
                    .containsExactly(1, 418, 1);
            assertThat(failed.at("/attempt/response_excerpt").asText()).isEqualTo("cost 12");
            assertThat(hook.attempts())
                    .extracting(attempt ->
                            attempt.arrival().json().path("delivery_reason").asText())
                    .containsExactly("test", "test");
            assertThat(hook.get().path("exhausted").asInt()
                            + hook.get().path("consecutive_failures").asInt())
                    .isZero();
            Api admin = tenant.newServiceAccount("integration_admin");
            admin.post(
                            "/ipm/webhook/update",
                            "webhook_id",
                            hook.id(),
                            "target_url",
                            hook.url() + "?moved",
                            "expected_revision",
                            hook.get().path("revision"))
                    .data();
            assertThat(admin.drain("/ipm/webhook/attempt/list", "items", "webhook_id", hook.id()))
                    .as("an answer may echo costs, even if the webhook gets them no longer")
                    .hasSize(2)
                    .noneMatch(attempt -> attempt.has("response_excerpt"));
        }
    }

    @Test
    void aReplayCoversWhatWasCommittedJustBeforeIt() throws Exception {
        try (Hook hook = new Hook(api, "filters", SALES)) {
            for (int sales = 1; sales <= 3; sales++) {
                tenant.ship(line(variant, 1)).data();
                JsonNode result = replay(hook, "from_sequence", 1).data();
                assertThat(result.path("delivered").asInt()
                                + result.path("pending").asInt())
                        .isEqualTo(sales);
            }
        }
    }

    @Test
    void unfinishedReplaysAreLimitedAndLeaveRoomForATest() throws Exception {
        tenant.ship(line(variant, 1)).data();
        try (Hook hook = new Hook(api, "filters", SALES)) {
            hook.answer(arrival -> new Receiver.Reply(500, Map.of("retry-after", "3600"), ""));
            atOnce(8, script -> replay(hook, "from_sequence", 1).data());

            assertRefused(replay(hook, "from_sequence", 1), 409, "invalid-state");
            assertThat(api.post("/ipm/webhook/test", "webhook_id", hook.id())
                            .data()
                            .path("failed")
                            .asInt())
                    .isOne();
        }
    }

    private Response replay(Hook hook, Object... selection) {
        return api.post("/ipm/webhook/replay", Fields.of(selection).put("webhook_id", hook.id()));
    }

    private List<JsonNode> replayed(Hook hook, Object... selection) {
        int before = hook.attempts().size();
        JsonNode result = replay(hook, selection).data();
        int count = result.path("delivered").asInt() + result.path("pending").asInt();
        Eventually.holds(() ->
                assertThat(hook.log("dispatch_id", result.path("dispatch_id"))).hasSize(count));
        return hook.attempts().stream().skip(before).map(Hook.Attempt::event).toList();
    }
}
