package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Events;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Hook;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class FeedTest extends EndToEnd {

    private final Tenant tenant = newTenant();

    @Test
    void aConsumerThatTailsDuringConcurrentWritesSeesWhatALaterFullReadSees() throws Exception {
        List<String> variants = List.of(stocked(tenant, 1), stocked(tenant, 1), stocked(tenant, 1));
        Api consumer = tenant.newServiceAccount("integration_view");
        int total = tenant.feed().size() + 8 * 15;
        List<JsonNode> tailed = new ArrayList<>();

        atOnce(9, worker -> {
            JsonNode cursor = null;
            for (int polls = 0; worker == 8 && tailed.size() < total && polls < 500; polls++) {
                JsonNode page = consumer.post("/ipm/cdc/list", "cursor", cursor, "limit", 7, "wait_seconds", 1)
                        .data();
                page.path("items").forEach(tailed::add);
                cursor = page.path("next_cursor");
            }
            for (int write = 0; worker < 8 && write < 15; write++) {
                tenant.adjust(variants.get(write % 3), 1).data();
            }
            return worker;
        });

        assertThat(tailed).hasSize(total).isEqualTo(tenant.feed());
        Events.assertNumberedFromOne(tailed);
        Events.assertInOrderPerEntity(tailed);
    }

    @Test
    void filtersNarrowTheFeedAndTheCursorMovesPastWhatTheyLeaveOut() {
        String variant = stocked(tenant, 3);
        JsonNode shipped = tenant.ship(line(variant, 1)).data().at("/shipment/created_at");
        int count = tenant.feed().size();

        assertThat(actions("service", "ics")).containsExactly("receipt-recorded", "stock-received", "stock-shipped");
        assertThat(actions("action_prefix", "stock-", "logical_guid", tenant.facility()))
                .containsExactly("stock-received", "stock-shipped");
        assertThat(actions("action_prefix", "%")).isEmpty();
        assertThat(actions("channel_code", "web"))
                .containsExactly("sales-channel-created", "sales-channel-status-changed");
        assertThat(actions(
                        "filters", List.of(Fields.of("action", "org-created"), Fields.of("action", "stock-shipped"))))
                .containsExactly("org-created", "stock-shipped");
        assertThat(actions("from_utc", shipped, "to_utc", shipped)).containsExactly("stock-shipped");
        assertThat(actions("after_sequence", count - 1)).containsExactly("stock-shipped");

        JsonNode nothing =
                tenant.api().post("/ipm/cdc/list", "action", "stock-adjusted").data();
        assertThat(nothing.get("next_token").isNull()).isTrue();
        tenant.adjust(variant, 1).data();
        assertThat(actions("cursor", nothing.path("next_cursor"))).containsExactly("stock-adjusted");
        assertRefused(tenant.api().post("/ipm/cdc/list", "cursor", "1.forged"), 400, "validation-error", "cursor");
    }

    @Test
    void aLongPollIsAnsweredByAnEventThatComesLater() throws Exception {
        int count = tenant.feed().size();
        CompletableFuture<Response> poll = CompletableFuture.supplyAsync(() -> tenant.api()
                .post("/ipm/cdc/list", "after_sequence", count, "action", "division-created", "wait_seconds", 25));
        tenant.api().post("/pvm/vendor").data();
        assertThat(tenant.feed()).hasSize(count + 1);

        tenant.api().post("/pvm/division").data();

        assertThat(each(poll.get().data().path("items"), "/action")).containsExactly("division-created");
    }

    @Test
    void aCommandThatIsRolledBackAfterWritingItsEventsSendsNothing() throws Exception {
        String variant = stocked(tenant, 5);
        SandboxQueue queue = new SandboxQueue(STACK.runtime().sqsEndpoint(), unique(), Map.of());
        queue.subscribe(tenant.api(), queue.registration().set("filters", Fields.parse("[{\"service\": \"ics\"}]")));
        sql("""
                create function refuse() returns trigger language plpgsql as $$ begin raise disk_full; end $$;
                create constraint trigger refuse_at_commit after insert on event_log initially deferred
                for each row when (new.payload like '%never committed%') execute function refuse()""");
        try (Hook hook = new Hook(tenant.api())) {
            Response failed = tenant.api()
                    .post(
                            "/ics/adjustment/create",
                            Tenant.adjustment(variant, 1).put("reason", "never committed"));
            assertRefused(failed, 503, "dependency-unavailable");
            assertRefused(tenant.ship(line(variant, 1), line(variant, 9)), 409, "insufficient-stock");
            tenant.ship(line(variant, 2)).data();

            List<JsonNode> sale = tenant.feed("action_prefix", "stock-").subList(1, 2);
            assertThat(sale.get(0).at("/data/on_hand").asInt()).isEqualTo(3);
            assertThat(hook.awaitEvents(1)).isEqualTo(sale);
            Eventually.holds(() -> assertThat(Events.in(queue)).isEqualTo(sale));
            Events.assertNumberedFromOne(tenant.feed());
        } finally {
            sql("drop function refuse cascade");
        }
    }

    private List<String> actions(Object... filters) {
        return each(tenant.feed(filters), "/action");
    }
}
