package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Receiver;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Events;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Hook;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class WebhookTest extends EndToEnd {

    private final Tenant tenant = newTenant();
    private final String variant = stocked(tenant, 100);

    @Test
    void theStandardWebhooksLibraryVerifiesEveryEventSinceTheWebhooksCreation() throws Exception {
        try (Hook hook = new Hook(tenant.api())) {
            tenant.ship(line(variant, 1)).data();
            tenant.api().post("/pvm/division", "caption", "Thé 緑茶 🍵").data();

            List<JsonNode> feed = tenant.feed();
            assertThat(hook.awaitEvents(2))
                    .containsExactlyInAnyOrderElementsOf(feed.subList(feed.size() - 2, feed.size()));
            assertThat(hook.attempts()).allSatisfy(attempt -> {
                assertThat(attempt.arrival().isSignedWith(hook.secret())).isTrue();
                assertThat(attempt.arrival().isSignedWith("whsec_" + "A".repeat(44)))
                        .isFalse();
                assertThat(attempt.arrival().json().path("webhook_id").asText()).isEqualTo(hook.id());
                assertThat(attempt.arrival().json().path("delivery_reason").asText())
                        .isEqualTo("live");
            });
            assertThat(feed + STACK.serverLog() + sql("select state from ipm_webhook"))
                    .doesNotContain(hook.secret());
            assertThat(feed.toString()).as("a path may hold a token").doesNotContain(hook.url());
        }
    }

    @Test
    void aFailedEventHoldsBackItsOwnEntityAndNoOther() throws Exception {
        String other = stocked(tenant, 100);
        try (Hook hook = new Hook(tenant.api())) {
            hook.answer(
                    arrival -> arrival.body().contains(variant) && hook.events().size() < 5
                            ? new Receiver.Reply(503, Map.of("retry-after", "2"), "busy")
                            : Receiver.Reply.ACCEPTED);
            tenant.ship(Collections.nCopies(5, line(variant, 1)).toArray(Tenant.Line[]::new))
                    .data();
            Eventually.until(() -> !hook.attempts().isEmpty());
            tenant.ship(Collections.nCopies(5, line(other, 1)).toArray(Tenant.Line[]::new))
                    .data();

            List<JsonNode> events = hook.awaitEvents(10);

            assertThat(each(events.subList(0, 5), "/data/variant_id")).containsOnly(other);
            Events.assertInOrderPerEntity(events);
            List<Hook.Attempt> tries = hook.attempts().stream()
                    .filter(attempt -> attempt.event().equals(events.get(5)))
                    .toList();
            assertThat(hook.attempts())
                    .filteredOn(attempt -> attempt.status() == 503)
                    .isSubsetOf(tries);
            assertThat(tries.stream()
                            .map(attempt -> attempt.arrival().header("webhook-id"))
                            .distinct())
                    .hasSize(1);
            assertThat(tries.get(1).arrival().json().path("delivery_reason").asText())
                    .isEqualTo("retry");
        }
    }

    @Test
    void anEventThatUsesUpItsAttemptsLetsTheNextOneGo() throws Exception {
        try (Hook hook = new Hook(tenant.api())) {
            hook.answer(arrival -> Receiver.Reply.status(
                    arrival.json().at("/event/data/on_hand").asInt() == 99 ? 500 : 200));

            tenant.ship(line(variant, 1), line(variant, 1)).data();

            hook.awaitEvents(1);
            assertThat(hook.attempts())
                    .extracting(Hook.Attempt::status)
                    .containsExactly(500, 500, 500, 500, 500, 500, 200);
        }
    }

    @Test
    void differentEntitiesAreSentAtTheSameTime() throws Exception {
        Tenant.Line[] lines =
                Stream.generate(() -> line(stocked(tenant, 1), 1)).limit(4).toArray(Tenant.Line[]::new);
        CountDownLatch together = new CountDownLatch(lines.length);
        try (Hook hook = new Hook(tenant.api())) {
            hook.answer(arrival -> {
                together.countDown();
                Eventually.until(() -> together.getCount() == 0);
                return Receiver.Reply.ACCEPTED;
            });

            tenant.ship(lines).data();

            hook.awaitEvents(lines.length);
            assertThat(hook.attempts()).hasSize(lines.length);
        }
    }

    @Test
    void aBurstLargerThanTheEnginesMemoryArrivesWholeAndInOrder() throws Exception {
        String other = stocked(tenant, 1);
        Tenant.Line[] lines = IntStream.range(0, 20)
                .mapToObj(number -> line(number % 4 == 0 ? other : variant, 1))
                .toArray(Tenant.Line[]::new);
        CountDownLatch written = new CountDownLatch(1);
        try (Hook hook = new Hook(tenant.api())) {
            hook.answer(arrival -> {
                Eventually.until(() -> written.getCount() == 0);
                return Receiver.Reply.ACCEPTED;
            });

            atOnce(40, clerk -> tenant.receive(lines).data());
            written.countDown();

            Events.assertInOrderPerEntity(hook.awaitEvents(40 * 21));
            Eventually.holds(
                    () -> assertThat(sql("select sequence from delivery_parked where track_id = '" + hook.id() + "'"))
                            .isEmpty());
        }
    }

    @Test
    void filtersChooseWhatIsSent() throws Exception {
        assertThatThrownBy(() -> new Hook(tenant.api(), "filters", List.of(Fields.of("logical_guid", "MAIN"))))
                .hasMessageContaining("webhook.filters");
        List<ObjectNode> filters =
                List.of(Fields.of("service", "pvm", "action_prefix", "vendor-"), Fields.of("action", "stock-shipped"));
        try (Hook hook = new Hook(tenant.api(), "filters", filters)) {
            tenant.adjust(variant, 1).data();
            tenant.api().post("/pvm/manufacturer").data();
            tenant.api().post("/pvm/vendor").data();
            tenant.ship(line(variant, 1)).data();

            assertThat(each(hook.awaitEvents(2), "/action"))
                    .containsExactlyInAnyOrder("vendor-created", "stock-shipped");
        }
    }

    @Test
    void aWebhookThatAsksForVerificationGetsItsEventsOnlyAfterwards() throws Exception {
        try (Hook hook =
                new Hook(tenant.api(), "require_verification", true, "filters", List.of(Fields.of("service", "ics")))) {
            tenant.ship(line(variant, 1)).data();
            Eventually.until(() -> !hook.attempts().isEmpty());
            JsonNode token = hook.attempts().get(0).arrival().json().path("verification_token");
            assertRefused(
                    tenant.api().post("/ipm/webhook/verify", "webhook_id", hook.id(), "verification_token", "guess"),
                    400,
                    "invalid-token");
            assertThat(tenant.feed().toString()).doesNotContain(token.asText());
            assertThat(hook.events()).isEmpty();

            tenant.api()
                    .post("/ipm/webhook/verify", "webhook_id", hook.id(), "verification_token", token)
                    .data();

            assertThat(each(hook.awaitEvents(1), "/action")).containsExactly("stock-shipped");
        }
    }

    @Test
    void aRedirectIsAFailureAndIsNotFollowed() throws Exception {
        AtomicInteger followed = new AtomicInteger();
        try (Hook hook = new Hook(tenant.api());
                Receiver elsewhere =
                        new Receiver(0, arrival -> Receiver.Reply.status(200 + followed.incrementAndGet()))) {
            hook.answer(arrival -> new Receiver.Reply(307, Map.of("location", elsewhere.url()), ""));

            tenant.ship(line(variant, 1)).data();

            Eventually.until(() -> hook.attempts().size() >= 2);
            assertThat(followed).hasValue(0);
        }
    }
}
