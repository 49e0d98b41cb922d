package io.shelfwire.e2e.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.ImportJob;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Response;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.Events;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Hook;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writers who go on through any fault as careful clients do, and the check that nothing of theirs was lost, repeated or reordered. */
final class Trade implements AutoCloseable {

    interface Fault {
        void strike() throws Exception;
    }

    private static final int WRITERS = 4;
    private static final int ROWS = 400;
    private static final List<ObjectNode> ADJUSTMENTS = List.of(Fields.of("action", "stock-adjusted"));

    final Tenant tenant;
    final Hook hook;
    final AtomicInteger turnedAway = new AtomicInteger();
    private final SandboxQueue queue;
    private final List<String> variants;
    private final List<String> acknowledged = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Future<?>> writers = new ArrayList<>();
    private volatile boolean open;

    Trade(RuntimeFile runtime) throws IOException {
        tenant = Tenant.found(Platform.at(runtime, response -> {}));
        variants = IntStream.range(0, 3)
                .mapToObj(number -> tenant.newProduct("TEA-" + number, "Tea"))
                .toList();
        hook = new Hook(tenant.api(), "filters", ADJUSTMENTS);
        queue = new SandboxQueue(runtime.sqsEndpoint(), tenant.orgcode() + ".fifo", Map.of("FifoQueue", "true"));
        queue.subscribe(tenant.api(), queue.registration().set("filters", Fields.JSON.valueToTree(ADJUSTMENTS)));
    }

    String variant() {
        return variants.get(0);
    }

    /** Writes from before the fault until what was written after it has been delivered, and then checks everything. */
    void through(Fault fault) throws Exception {
        open = true;
        turnedAway.set(0);
        IntStream.range(0, WRITERS).forEach(writer -> writers.add(threads.submit(this::write)));
        try {
            awaitCommands();
            fault.strike();
            String later = awaitCommands();
            Eventually.until(() -> each(hook.events()).contains(later));
        } finally {
            open = false;
        }
        List<Future<?>> ended = List.copyOf(writers);
        writers.clear();
        for (Future<?> writer : ended) {
            writer.get();
        }
        check();
    }

    /** The same, with an import being applied and a publish run under way when the fault strikes. */
    void throughJobsAnd(Fault fault) throws Exception {
        String batch = UUID.randomUUID().toString().substring(0, 8);
        ImportJob job = ImportJob.upload(
                tenant.api(),
                "catalog",
                IntStream.range(0, ROWS)
                        .mapToObj(row -> batch + "-" + row + ",Item\n")
                        .collect(Collectors.joining("", "sku,name\n", "")));
        job.validate();
        through(() -> {
            JsonNode run = step(send("/pmc/publish/run/start", Fields.of("confirm_all", true, "reason", batch)), 1);
            assertThat(run.path("status").asText()).isEqualTo("running");
            assertThat(send("/ipm/bulk/import/commit", Fields.of("job_id", job.id()))
                            .at("/job/status")
                            .asText())
                    .isEqualTo("committing");
            Eventually.until(() -> applied(job) > 0);

            Future<JsonNode> stepped = threads.submit(() -> step(run, 1));
            fault.strike();
            JsonNode published = finish(stepped.get());

            Eventually.until(() -> send("/ipm/bulk/job/get", Fields.of("job_id", job.id()))
                    .at("/job/status")
                    .asText()
                    .equals("completed"));
            assertThat(applied(job)).isEqualTo(ROWS);
            int stamped = published.at("/counts/publish_ok").asInt();
            Eventually.holds(() -> assertThat(feed("pmc").stream()
                            .filter(event -> event.path("reason").asText().equals(batch)
                                    && event.at("/entity/type").asText().equals("product"))
                            .map(event -> event.at("/entity/id")))
                    .isNotEmpty()
                    .doesNotHaveDuplicates()
                    .hasSize(stamped));
        });
    }

    /** The sandbox's queues end with their launcher. */
    void checkTheQueue() {
        List<JsonNode> feed = tenant.feed("action", "stock-adjusted");
        Eventually.holds(() -> assertThat(Set.copyOf(Events.in(queue))).isEqualTo(Set.copyOf(feed)));
        Events.assertInOrderPerEntity(Events.in(queue));
    }

    /** Gives a command that was begun after this call. */
    String awaitCommands() {
        int later = acknowledged.size() + 3 * WRITERS;
        Eventually.until(() -> acknowledged.size() > later || writers.stream().anyMatch(Future::isDone));
        return acknowledged.get(acknowledged.size() - 1);
    }

    @Override
    public void close() {
        threads.shutdownNow();
        hook.close();
    }

    private void check() {
        Eventually.holds(() -> assertThat(each(feed("ics")).stream().sorted().toList())
                .isEqualTo(acknowledged.stream().sorted().toList()));
        List<JsonNode> feed = feed("ics");
        Events.assertNumberedFromOne(feed(null));
        Events.assertInOrderPerEntity(feed);
        assertThat(variants.stream()
                        .mapToInt(variant -> send("/ics/stock/get", Fields.of("variant_id", variant))
                                .path("on_hand")
                                .asInt())
                        .sum())
                .isEqualTo(acknowledged.size());
        assertThat(Set.copyOf(hook.awaitEvents(feed.size()))).isEqualTo(Set.copyOf(feed));
        Events.assertInOrderPerEntity(hook.events());
    }

    private List<JsonNode> feed(String service) {
        List<JsonNode> events = new ArrayList<>();
        JsonNode page = Fields.of();
        do {
            page = send(
                    "/ipm/cdc/list", Fields.of("service", service, "limit", 256, "next_token", page.get("next_token")));
            page.path("items").forEach(events::add);
        } while (page.hasNonNull("next_token"));
        return events;
    }

    private Void write() throws InterruptedException {
        for (int number = 0; open; number++) {
            String reason = UUID.randomUUID().toString();
            send(
                    "/ics/adjustment/create",
                    Tenant.adjustment(variants.get(number % variants.size()), 1).put("reason", reason));
            acknowledged.add(reason);
            Thread.sleep(150);
        }
        return null;
    }

    private int applied(ImportJob job) {
        return send("/ipm/bulk/job/get", Fields.of("job_id", job.id()))
                .at("/job/counts/applied")
                .asInt();
    }

    private JsonNode finish(JsonNode started) {
        JsonNode run = started;
        while (run.path("status").asText().equals("running")) {
            run = step(run, 16);
        }
        return run;
    }

    private JsonNode step(JsonNode run, int limit) {
        return send(
                "/pmc/publish/run/step",
                Fields.of("run_id", run.path("run_id"), "expected_revision", run.path("revision"), "limit", limit));
    }

    /** Only a broken connection and a retryable 503 are excused. */
    private JsonNode send(String path, ObjectNode request) {
        request.put("idempotency_key", UUID.randomUUID().toString());
        AtomicReference<JsonNode> data = new AtomicReference<>();
        Eventually.until(() -> {
            try {
                Response response = tenant.api().post(path, request);
                if (response.status() == 503
                        && response.envelope().at("/error/retryable").asBoolean()) {
                    turnedAway.incrementAndGet();
                } else {
                    data.set(response.data());
                }
                return data.get() != null;
            } catch (UncheckedIOException e) {
                return false;
            }
        });
        return data.get();
    }

    private static List<String> each(List<JsonNode> events) {
        return events.stream().map(event -> event.path("reason").asText()).toList();
    }
}
