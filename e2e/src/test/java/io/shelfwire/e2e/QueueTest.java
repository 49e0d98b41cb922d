package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Events;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Sts;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QueueTest extends EndToEnd {

    private static final JsonNode ONLY_STOCK = Fields.parse("[{\"action_prefix\": \"stock-\"}]");

    private final Tenant tenant = newTenant();
    private final Api api = tenant.api();
    private final String variant = stocked(tenant, 100);

    @Test
    void aQueueGetsEventsOnceItsTokenHasComeBack() throws Exception {
        SandboxQueue queue = newQueue();
        JsonNode pending = api.post(
                        "/rbs/subscription/register", queue.registration().<ObjectNode>set("filters", ONLY_STOCK))
                .data();
        JsonNode id = pending.path("subscription_id");
        tenant.ship(line(variant, 1)).data();
        JsonNode token = queue.await(
                        message -> message.path("delivery_reason").asText().equals("verify"))
                .path("verification_token");
        assertThat(pending.path("status").asText()).isEqualTo("pending_verification");
        assertRefused(
                api.post("/rbs/subscription/verify", "subscription_id", id, "verification_token", "guess"),
                400,
                "invalid-token");
        assertThat(Events.in(queue)).isEmpty();

        api.post("/rbs/subscription/verify", "subscription_id", id, "verification_token", token)
                .data();

        JsonNode message = queue.await(received -> received.has("event"));
        assertThat(message.path("event"))
                .isEqualTo(tenant.feed("action", "stock-shipped").get(0));
        assertThat(message.path("subscription_id")).isEqualTo(id);
        assertThat(message.path("delivery_reason").asText()).isEqualTo("live");
        assertRefused(
                api.post("/rbs/subscription/verify", "subscription_id", id, "verification_token", token),
                409,
                "invalid-state");
        assertThat(pending + " " + tenant.feed() + sql("select state from rbs_subscription") + STACK.serverLog())
                .doesNotContain("sandbox-secret", token.asText());
    }

    @Test
    void aFifoQueueGetsEachEntitysEventsInOrder() {
        SandboxQueue queue =
                new SandboxQueue(STACK.runtime().sqsEndpoint(), unique() + ".fifo", Map.of("FifoQueue", "true"));
        String other = stocked(tenant, 100);
        queue.subscribe(api, queue.registration().set("filters", ONLY_STOCK));

        tenant.ship(IntStream.range(0, 20)
                        .mapToObj(number -> line(number % 2 == 0 ? variant : other, 1))
                        .toArray(Tenant.Line[]::new))
                .data();

        Eventually.holds(() -> assertThat(Events.in(queue)).hasSize(20));
        Events.assertInOrderPerEntity(Events.in(queue));
    }

    @Test
    void aCaptionThatSqsWouldRefuseRawArrivesIntact() {
        SandboxQueue queue = newQueue();
        queue.subscribe(api, queue.registration());
        String caption = "odd " + (char) 0xFFFF + " one";

        api.post("/pvm/division", "caption", caption).data();

        JsonNode message =
                queue.await(received -> received.at("/event/action").asText().equals("division-created"));
        assertThat(message.at("/event/data/caption").asText()).isEqualTo(caption);
    }

    @Test
    void aRoleIsAssumedWithTheOrgsOwnExternalId() {
        SandboxQueue queue = newQueue();
        String role = "arn:aws:iam::000000000000:role/" + unique();
        ObjectNode registration = queue.registration()
                .set("auth", Fields.of("mode", "assume_role", "role_arn", role, "external_id", "chosen"));

        String id = queue.subscribe(api, registration);

        String externalId = api.post("/rbs/subscription/get", "subscription_id", id)
                .data()
                .at("/auth/external_id")
                .asText();
        assertThat(Sts.SHARED.requestsFor(role)).isNotEmpty().allMatch(request -> request.get("ExternalId")
                .equals(externalId));
        assertThat(newTenant()
                        .api()
                        .post("/rbs/subscription/register", registration)
                        .data()
                        .at("/auth/external_id")
                        .asText())
                .isNotIn("chosen", externalId);
    }

    @Test
    void onlyAnOwnerRegistersAndOnlyWithAQueueUrlAndCredentials() {
        ObjectNode registration = newQueue().registration();
        String register = "/rbs/subscription/register";

        assertRefused(tenant.newServiceAccount("integration_admin").post(register, registration), 403, "forbidden");
        assertRefused(
                api.post(register, registration.deepCopy().put("queue_url", "http://127.0.0.1/queue")),
                400,
                "validation-error",
                "queue_url");
        assertRefused(
                api.post(register, registration.deepCopy().put("queue_region", "x.example/")),
                400,
                "validation-error",
                "queue_region");
        assertRefused(
                api.post(register, registration.<ObjectNode>set("auth", Fields.of("mode", "assume_role"))),
                400,
                "validation-error",
                "auth.role_arn");
    }

    private static SandboxQueue newQueue() {
        return new SandboxQueue(STACK.runtime().sqsEndpoint(), unique(), Map.of());
    }
}
