package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Receiver;
import io.shelfwire.client.Response;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Events;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Hook;
import io.shelfwire.e2e.harness.Jobs;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class CrashTest extends EndToEnd {

    private static final int WRITERS = 6;
    private static final int COMMANDS_EACH = 60;

    @Test
    void anImportThatIsKilledMidwayAppliesEachRowOnce() throws Exception {
        Tenant tenant = newTenant();
        Jobs jobs = new Jobs(tenant.api());
        String tea = tenant.newProduct("TEA", "Tea");
        String mug = tenant.newProduct("MUG", "Mug");
        tenant.receive(line(tea, 1000), line(mug, 1000)).data();
        JsonNode job = jobs.validate("sales", "sku,qty\n" + "TEA,1\n".repeat(250) + "MUG,1\n".repeat(100));

        try (java.sql.Connection busy = holding("select from ics_stock where variant_id = '" + mug + "' for update")) {
            jobs.post("import/commit", "job_id", job.path("job_id")).data();
            Eventually.until(() -> jobs.get(job).at("/job/counts/applied").asInt() == 200);
            STACK.crashServer();
            busy.rollback();
        }

        assertThat(Jobs.outcome(jobs.await(job))).isEqualTo("completed: rows 350, valid 350, applied 350");
        assertThat(Stream.of(tea, mug)
                        .map(variant -> tenant.stock(variant).path("on_hand").asInt()))
                .containsExactly(750, 900);
    }

    @Test
    void aLongReplayAnswersWithWhatIsPendingAndGoesOnInOrderThroughACrash() throws Exception {
        Tenant tenant = newTenant();
        String variant = stocked(tenant, 600);
        atOnce(30, clerk -> tenant.ship(
                        Collections.nCopies(20, line(variant, 1)).toArray(Tenant.Line[]::new))
                .data());
        Eventually.until(() -> tenant.feed("action", "stock-shipped").size() == 600);
        AtomicBoolean mended = new AtomicBoolean();
        try (Hook hook = new Hook(tenant.api(), "filters", List.of(Fields.of("action", "stock-shipped")))) {
            hook.answer(arrival -> mended.get() || hook.attempts().size() < 100
                    ? Receiver.Reply.ACCEPTED
                    : new Receiver.Reply(503, Map.of("retry-after", "12"), ""));

            ObjectNode replay = Fields.of("webhook_id", hook.id(), "from_sequence", 1, "idempotency_key", "once");
            Response first = tenant.api().post("/ipm/webhook/replay", replay);
            assertThat(first.data().path("pending").asInt()).isGreaterThanOrEqualTo(500);
            assertThat(first.data().path("delivered").asInt()
                            + first.data().path("pending").asInt())
                    .isEqualTo(600);
            assertThat(tenant.api().post("/ipm/webhook/replay", replay).data()).isEqualTo(first.data());
            STACK.crashServer();
            mended.set(true);

            assertThat(hook.awaitEvents(600)).isEqualTo(tenant.feed("action", "stock-shipped"));
            Eventually.holds(() -> assertThat(sql("select finished from delivery_track where id = '"
                            + first.data().path("dispatch_id").asText() + "'"))
                    .containsExactly("t"));
        }
    }

    @Test
    void afterKillNineUnderLoadEveryAcknowledgedCommandIsInTheFeedOnceAndReachesBothSubscribers() throws Exception {
        Tenant tenant = newTenant();
        List<String> variants =
                Stream.generate(() -> stocked(tenant, 1)).limit(4).toList();
        List<ObjectNode> adjustments = List.of(Fields.of("action", "stock-adjusted"));
        SandboxQueue queue = new SandboxQueue(STACK.runtime().sqsEndpoint(), unique(), Map.of());
        queue.subscribe(tenant.api(), queue.registration().set("filters", Fields.JSON.valueToTree(adjustments)));
        List<String> acknowledged = new CopyOnWriteArrayList<>();
        AtomicInteger interrupted = new AtomicInteger();

        try (Hook hook = new Hook(tenant.api(), "filters", adjustments)) {
            // One entity's first event fails, so that the crash also finds retries waiting.
            AtomicBoolean refusedOne = new AtomicBoolean();
            hook.answer(arrival -> refusedOne.getAndSet(true)
                    ? Receiver.Reply.ACCEPTED
                    : new Receiver.Reply(503, Map.of("retry-after", "15"), ""));
            atOnce(WRITERS + 1, writer -> {
                if (writer == WRITERS) {
                    crashOnce(() -> acknowledged.size() >= WRITERS * COMMANDS_EACH / 2);
                }
                for (int number = 0; writer < WRITERS && number < COMMANDS_EACH; number++) {
                    String key = writer + "-" + number;
                    ObjectNode command = Tenant.adjustment(variants.get(number % variants.size()), 1)
                            .put("reason", key)
                            .put("idempotency_key", key);
                    Eventually.until(() -> sent(tenant, command, interrupted));
                    acknowledged.add(key);
                }
                return writer;
            });

            assertThat(interrupted)
                    .as("the crash must have met calls in progress")
                    .hasPositiveValue();
            Eventually.holds(() -> assertThat(each(tenant.feed("action", "stock-adjusted"), "/reason"))
                    .containsExactlyInAnyOrderElementsOf(acknowledged));
            List<JsonNode> feed = tenant.feed("action", "stock-adjusted");
            Events.assertNumberedFromOne(tenant.feed());
            Events.assertInOrderPerEntity(feed);
            assertThat(variants.stream()
                            .mapToInt(variant ->
                                    tenant.stock(variant).path("on_hand").asInt() - 1)
                            .sum())
                    .isEqualTo(acknowledged.size());

            assertThat(hook.awaitEvents(feed.size())).containsExactlyInAnyOrderElementsOf(feed);
            Events.assertInOrderPerEntity(hook.events());
            Eventually.holds(() -> assertThat(Events.in(queue)).containsExactlyInAnyOrderElementsOf(feed));
        }
    }

    private static void crashOnce(Callable<Boolean> underLoad) {
        try {
            Eventually.until(underLoad);
            STACK.crashServer();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean sent(Tenant tenant, ObjectNode command, AtomicInteger interrupted) {
        try {
            return tenant.api().post("/ics/adjustment/create", command).data().isObject();
        } catch (UncheckedIOException e) {
            interrupted.incrementAndGet();
            return false;
        }
    }
}
