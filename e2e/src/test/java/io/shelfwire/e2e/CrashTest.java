package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Receiver;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Hook;
import io.shelfwire.e2e.harness.Jobs;
import io.shelfwire.e2e.harness.LongForm;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** Work that a kill -9 meets at a known point. The tests in {@code faults} meet it wherever it happens to be. */
@Isolated
@LongForm
class CrashTest extends EndToEnd {

    @Test
    void aLongReplayAndAnImportGoOnThroughACrashFromWhereTheyWere() throws Exception {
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
            crashInTheMiddleOfAnImport();
            mended.set(true);

            assertThat(hook.awaitEvents(600)).isEqualTo(tenant.feed("action", "stock-shipped"));
            Eventually.holds(() -> assertThat(sql("select finished from delivery_track where id = '"
                            + first.data().path("dispatch_id").asText() + "'"))
                    .containsExactly("t"));
        }
    }

    private static void crashInTheMiddleOfAnImport() throws Exception {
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
}
