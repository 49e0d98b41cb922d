package io.shelfwire.e2e.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/** Reads and writes of one large org and several small ones, each with a webhook, beside pgbench on the same database. */
final class ScaleBench implements AutoCloseable {

    private static final int SMALL_ORGS = 3;
    private static final int STEADY_WRITES = 100;
    private static final int CONTRACT_GETS = 2500;
    private static final int CONTRACT_LISTS = 2000;
    private static final int CONTRACT_WRITES = 1000;

    private final Range range;
    private final Load load;
    private final CatalogBench catalog;
    private final Shop large;
    private final List<Shop> shops = new ArrayList<>();
    private final List<Inbox> inboxes = new ArrayList<>();
    private final Deque<String> onlineSets = new ConcurrentLinkedDeque<>();

    ScaleBench(Platform platform, int products, Load load) throws InterruptedException, ExecutionException {
        this.range = Range.of(platform, products);
        this.load = load;
        this.catalog = new CatalogBench(range);
        this.large = Shop.stocking(range.tenant(), range.variants());
        shops.add(large);
        while (shops.size() <= SMALL_ORGS) {
            shops.add(Shop.stocked(platform, Math.max(1, products / 400)));
        }
    }

    void run(Duration warmUp, Duration time, Optional<Pgbench> pgbench)
            throws IOException, InterruptedException, ExecutionException {
        catalog.publish("first publish run");
        Map<JsonNode, JsonNode> firstRevisions = new HashMap<>();
        products().forEach(product -> firstRevisions.put(product.path("product_id"), product.path("online_rev_id")));
        catalog.publish("second publish run");
        products()
                .forEach(product -> onlineSets.add(
                        rollback(product, requireNonNull(firstRevisions.get(product.path("product_id"))))));
        for (Shop shop : shops) {
            inboxes.add(new Inbox());
            shop.subscribe(inboxes.get(inboxes.size() - 1).url());
        }
        reads(warmUp.dividedBy(2), time, pgbench);
        writes(warmUp.dividedBy(2), time, pgbench);
    }

    @Override
    public void close() throws IOException {
        for (Inbox inbox : inboxes) {
            inbox.close();
        }
    }

    private void reads(Duration warmUp, Duration time, Optional<Pgbench> pgbench)
            throws IOException, InterruptedException, ExecutionException {
        Map<String, Supplier<String>> work = new LinkedHashMap<>();
        work.put("product get, one channel", () -> anyShop().productGet());
        work.put("product get, any channel", this::anyProductGet);
        work.put(
                "barcode resolve",
                () -> Wire.request("GET", "/pvm/barcode/resolve?value=" + catalog.anyBarcode(), large.headers(), ""));
        work.put("stock get", () -> anyShop().stockGet());
        Set<String> gets = Set.copyOf(work.keySet());
        work.putAll(catalog.work());
        for (Supplier<String> request : work.values()) {
            load.flatOut(warmUp.dividedBy(work.size()), request);
        }
        double yardstick = pgbench.isPresent() ? pgbench.get().rate("-S", time) : Double.NaN;
        heading("pgbench -S", yardstick);
        for (Map.Entry<String, Supplier<String>> line : work.entrySet()) {
            load.flatOut(warmUp.dividedBy(work.size()), line.getValue()); // the line before has had the caches
            Stopwatch flatOut = load.flatOut(time, line.getValue());
            double rate = flatOut.count() / (double) time.toSeconds();
            int steady = steady(rate, gets.contains(line.getKey()) ? CONTRACT_GETS : CONTRACT_LISTS);
            report(line.getKey(), rate, yardstick, flatOut, steady, load.steadily(steady, half(time), line.getValue()));
        }
    }

    private void writes(Duration warmUp, Duration time, Optional<Pgbench> pgbench)
            throws IOException, InterruptedException, ExecutionException {
        Supplier<String> adjustment = () -> anyShop().adjustment();
        int sets = onlineSets.size() / 4;
        delivered(() -> load.flatOut(warmUp, adjustment));
        delivered(() -> load.times(sets, onlineSets::remove));
        double yardstick = pgbench.isPresent() ? pgbench.get().rate("-N", time) : Double.NaN;
        heading("pgbench -N", yardstick);
        write("stock adjustment", () -> load.flatOut(time, adjustment), adjustment, half(time), yardstick);
        Supplier<String> hot = () -> large.adjustment(large.variants().get(0));
        write("one hot item", () -> load.flatOut(time, hot), hot, half(time), yardstick);
        write(
                "online set",
                () -> load.times(sets, onlineSets::remove),
                onlineSets::remove,
                Duration.ofSeconds(Math.min(half(time).toSeconds(), sets / 1000)),
                yardstick);
        Stopwatch arrivals =
                delivered(() -> load.steadily(STEADY_WRITES, time, adjustment)).arrivals();
        Bench.heading();
        Bench.report("commit to webhook", STEADY_WRITES, arrivals);
    }

    private interface Commands {
        Stopwatch send() throws InterruptedException, ExecutionException;
    }

    private record Delivered(Stopwatch calls, Stopwatch arrivals, double rate) {}

    private void write(String name, Commands flatOut, Supplier<String> request, Duration steadyTime, double yardstick)
            throws InterruptedException, ExecutionException {
        Delivered done = delivered(flatOut);
        int steady = steady(done.rate(), CONTRACT_WRITES);
        report(
                name,
                done.rate(),
                yardstick,
                done.calls(),
                steady,
                delivered(() -> load.steadily(steady, steadyTime, request)).calls());
    }

    /** The clock runs until the webhooks have every event, which is after the feed has it, so a backlog does not count. */
    private Delivered delivered(Commands commands) throws InterruptedException, ExecutionException {
        Stopwatch arrivals = new Stopwatch();
        inboxes.forEach(inbox -> inbox.timeWith(arrivals));
        long began = System.nanoTime();
        Stopwatch calls = commands.send();
        inboxes.get(0).await(calls.count());
        return new Delivered(calls, arrivals, calls.count() / ((System.nanoTime() - began) / 1e9));
    }

    /** The first fifth of them. */
    private List<JsonNode> products() {
        List<JsonNode> products = new ArrayList<>();
        for (JsonNode page = Fields.of(); products.size() < range.products() / 5; ) {
            page = range.tenant()
                    .api()
                    .get("/pmc/product/list", "limit", 250, "next_token", page.get("next_token"))
                    .data();
            page.path("items")
                    .forEach(product ->
                            products.add(((ObjectNode) product).retain("product_id", "online_rev_id", "revision")));
        }
        return products;
    }

    private String rollback(JsonNode product, JsonNode firstRevision) {
        ObjectNode request = Fields.of(
                "product_id",
                product.path("product_id"),
                "rev",
                1,
                "rev_id",
                firstRevision,
                "expected_revision",
                product.path("revision"),
                "reason",
                "benchmark",
                "idempotency_key",
                UUID.randomUUID());
        return Wire.request("POST", "/pmc/product/online/set", large.headers(), request.toString());
    }

    /** Half of the calls are the large org's. */
    private Shop anyShop() {
        return shops.get(Math.max(0, ThreadLocalRandom.current().nextInt(2 * SMALL_ORGS) - SMALL_ORGS + 1));
    }

    private String anyProductGet() {
        Shop shop = anyShop();
        List<String> channels = range.channels();
        return shop.tenant().equals(large.tenant())
                ? large.productGet(channels.get(ThreadLocalRandom.current().nextInt(channels.size())))
                : shop.productGet();
    }

    /** The contract's rate if there is room for it, and otherwise half of what was reached. */
    private static int steady(double reached, int contract) {
        return reached >= contract * 1.2 ? contract : Math.max(1, (int) (reached / 2));
    }

    private static Duration half(Duration time) {
        return Duration.ofSeconds(Math.max(1, time.toSeconds() / 2));
    }

    private static void heading(String yardstick, double rate) {
        System.out.printf(
                "%n%-24s %8s %8s %14s %12s %12s%n%-24s %8.0f%n",
                "", "per s", "ratio", "p95 flat out", "steady rate", "p95 at that", yardstick, rate);
    }

    private static void report(
            String work, double rate, double yardstick, Stopwatch flatOut, int steadyRate, Stopwatch steady) {
        System.out.printf(
                "%-24s %8.0f %8.3f %14.1f %12d %12.1f%n",
                work, rate, rate / yardstick, flatOut.millisAt(95), steadyRate, steady.millisAt(95));
    }
}
