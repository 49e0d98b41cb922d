package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Events;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Sts;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A queue subscription's life after its registration. */
@Execution(ExecutionMode.CONCURRENT)
class SubscriptionTest extends EndToEnd {

    private static final JsonNode SALES = Fields.parse("[{\"action\": \"stock-shipped\"}]");

    private final Tenant tenant = newTenant();
    private final Api api = tenant.api();
    private final String variant = stocked(tenant, 100);
    private final SandboxQueue queue =
            new SandboxQueue(STACK.runtime().sqsEndpoint(), unique() + ".fifo", Map.of("FifoQueue", "true"));
    private final String id = queue.subscribe(api, queue.registration().set("filters", SALES));

    @Test
    void itIsPausedTestedResumedAndUnregistered() {
        change("status/set", "status", "paused", "reason", "maintenance").data();
        tenant.ship(line(variant, 1)).data();
        call("test").data();
        queue.await(message -> message.path("delivery_reason").asText().equals("test"));
        assertThat(each(queue.messages(), "/delivery_reason")).containsExactly("verify", "test");
        assertThat(call("get").data().path("status_reason").asText()).isEqualTo("maintenance");

        change("status/set", "status", "active").data();
        queue.await(message -> message.at("/event/action").asText().equals("stock-shipped"));
        Eventually.holds(() -> assertThat(each(call("attempt/list").data().path("items"), "/delivery_reason"))
                .containsExactly("live", "test", "verify"));
        assertThat(each(api.drain("/rbs/subscription/list", "items"), "/subscription_id"))
                .containsExactly(id);

        assertThat(call("unregister").data().path("status").asText()).isEqualTo("revoked");
        assertRefused(call("unregister"), 409, "invalid-state");
        assertThat(api.drain("/rbs/subscription/list", "items")).isEmpty();
    }

    @Test
    void aReplayInsideTheFifoDeduplicationWindowStillArrives() {
        tenant.ship(line(variant, 1)).data();
        JsonNode live = queue.await(message -> message.has("event"));

        call(
                        "replay",
                        "event_ids",
                        List.of(tenant.feed("action", "stock-shipped").get(0).path("event_id")))
                .data();

        JsonNode replayed =
                queue.await(message -> message.path("delivery_reason").asText().equals("replay"));
        assertThat(replayed.path("event")).isEqualTo(live.path("event"));
        assertThat(replayed.path("delivery_id")).isNotEqualTo(live.path("delivery_id"));
    }

    @Test
    void aNewQueueOrNewCredentialsAreVerifiedAgainButNewFiltersAreNot() {
        assertThat(change("update", "filters", SALES, "caption", "Sales", "queue_url", queue.url())
                        .data()
                        .path("status")
                        .asText())
                .isEqualTo("active");
        SandboxQueue next = new SandboxQueue(STACK.runtime().sqsEndpoint(), unique(), Map.of());

        assertThat(change("update", "queue_url", next.url())
                        .data()
                        .path("status")
                        .asText())
                .isEqualTo("pending_verification");
        tenant.ship(line(variant, 1)).data();
        call(
                        "verify",
                        "verification_token",
                        next.await(message -> message.has("verification_token")).path("verification_token"))
                .data();

        next.await(message -> message.at("/event/action").asText().equals("stock-shipped"));
        assertThat(Events.in(queue)).isEmpty();
        ObjectNode auth = next.registration().withObject("auth");
        assertThat(change("update", "auth", auth).data().path("status").asText())
                .as("the same key again")
                .isEqualTo("active");
        assertThat(change("update", "auth", auth.put("secret_access_key", "another"))
                        .data()
                        .path("status")
                        .asText())
                .isEqualTo("pending_verification");
        assertThat(tenant.feed("service", "rbs").toString())
                .contains(id)
                .doesNotContain(queue.url(), next.url(), "access_key_last4");
    }

    @Test
    void anExpiredTokenIsRefusedAndAnUpdateSendsANewOne() throws Exception {
        JsonNode first = queue.messages().get(0).path("verification_token");
        change("update", "auth", queue.registration().withObject("auth").put("secret_access_key", "another"))
                .data();
        JsonNode second = tokenOtherThan(first);
        sql(
                "update rbs_subscription set state = jsonb_set(state, '{challenge,expires_at}', '\"2020-01-01T00:00:00Z\"') where id = '"
                        + id + "'");

        assertRefused(call("verify", "verification_token", second), 400, "token-expired");
        change("update").data();
        call("verify", "verification_token", tokenOtherThan(first, second)).data();
    }

    @Test
    void aRolesCredentialsAreKeptUntilTheyNearTheirEndAndARefusalIsShown() {
        String lasting = assume("lasting");
        String brief = assume("brief");
        tenant.ship(line(variant, 1)).data();
        Eventually.holds(() -> assertThat(queue.messages())
                .filteredOn(message -> message.has("event"))
                .hasSize(3));
        int lastingBefore = Sts.SHARED.requestsFor(lasting).size();
        int briefBefore = Sts.SHARED.requestsFor(brief).size();

        tenant.ship(line(variant, 1)).data();

        Eventually.holds(() -> assertThat(queue.messages())
                .filteredOn(message -> message.has("event"))
                .hasSize(6));
        assertThat(each(queue.messages(), "/delivery_reason"))
                .as("asking STS holds up no send")
                .doesNotContain("retry");
        assertThat(Sts.SHARED.requestsFor(lasting)).hasSize(lastingBefore);
        assertThat(Sts.SHARED.requestsFor(brief)).hasSizeGreaterThan(briefBefore);

        change("update", "auth", Fields.of("mode", "assume_role", "role_arn", "arn:aws:iam::000000000000:role/denied"))
                .data();
        Eventually.holds(
                () -> assertThat(call("get").data().path("last_error").asText()).contains("Not allowed to assume"));
        assertThat(call("get").data().at("/auth/external_id").asText())
                .isEqualTo(Sts.SHARED.requestsFor(brief).get(0).get("ExternalId"));
    }

    @Test
    void onlyItsOwnOrgsOwnersSeeOrChangeIt() {
        Api admin = tenant.newServiceAccount("integration_admin");
        Api stranger = newTenant().api();
        for (String route :
                List.of("get", "update", "verify", "status/set", "unregister", "replay", "test", "attempt/list")) {
            ObjectNode request = Fields.of(
                    "subscription_id", id, "status", "paused", "verification_token", "t", "failed_only", true);
            assertRefused(admin.post("/rbs/subscription/" + route, request), 403, "forbidden");
            assertRefused(stranger.post("/rbs/subscription/" + route, request), 404, "not-found", "subscription_id");
        }
    }

    private String assume(String name) {
        String role = "arn:aws:iam::000000000000:role/" + name + unique();
        ObjectNode registration = queue.registration().set("filters", SALES);
        queue.subscribe(api, registration.set("auth", Fields.of("mode", "assume_role", "role_arn", role)));
        return role;
    }

    private JsonNode tokenOtherThan(JsonNode... used) {
        return queue.await(message -> message.has("verification_token")
                        && !List.of(used).contains(message.path("verification_token")))
                .path("verification_token");
    }

    private Response call(String route, Object... fields) {
        return api.post("/rbs/subscription/" + route, Fields.of(fields).put("subscription_id", id));
    }

    private Response change(String route, Object... fields) {
        return api.post(
                "/rbs/subscription/" + route,
                Fields.of(fields)
                        .put("subscription_id", id)
                        .<ObjectNode>set("expected_revision", call("get").data().path("revision")));
    }
}
