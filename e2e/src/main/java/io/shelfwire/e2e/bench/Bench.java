package io.shelfwire.e2e.bench;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.client.Platform;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.e2e.LocalStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "shelfwire bench",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        description = "Measures a fresh sandbox with authentication, fsync, the whole pipeline and one webhook.")
public final class Bench implements Callable<Integer> {

    private static final int STEADY_RATE = 100;

    enum Suite {
        PIPELINE,
        SCALE,
        STOCK,
        IMPORT,
        STOREFRONT
    }

    @picocli.CommandLine.Parameters(
            arity = "0..1",
            paramLabel = "SUITE",
            description = "What to measure: ${COMPLETION-CANDIDATES}.")
    private Suite suite = Suite.PIPELINE;

    @Option(names = "--seconds", description = "How long each measurement lasts.")
    private int seconds = 20;

    @Option(names = "--warm-up", paramLabel = "SECONDS", description = "How long to run first, for the JIT compiler.")
    private int warmUp = 240;

    @Option(
            names = "--products",
            description = "How many products there are: 1,000, or 100,000 at scale and 2,000 in a storefront.")
    private @Nullable Integer products;

    @Option(names = "--entries", description = "How far the stock suite grows the ledger.")
    private int entries = 1_000_000;

    @Option(names = "--rows", description = "How many rows the import suite makes up.")
    private int rows = 4000;

    @Option(
            names = "--file",
            description =
                    "A catalog for it to import instead: a CSV whose first column is the SKU, with no line break in a cell.")
    private @Nullable Path file;

    @Option(names = "--connections", description = "How many clients call at once.")
    private int connections = 32;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Measure the sandbox that is running there instead.")
    private @Nullable Path dataDir;

    public static void main(String... args) {
        System.exit(new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        if (dataDir != null) {
            measure(RuntimeFile.in(dataDir));
            return 0;
        }
        Path scratch = Files.createTempDirectory("shelfwire-bench");
        System.out.println("Starting a sandbox in " + scratch);
        try (LocalStack stack = new LocalStack(scratch, LocalStack.freePort(), Map.of(), "--sandbox")) {
            Runtime.getRuntime().addShutdownHook(new Thread(stack::close));
            measure(stack.runtime());
            System.out.printf(
                    "First start, until serving: %.1f s%n", stack.startTime().toMillis() / 1000.0);
        } finally {
            LocalStack.delete(scratch);
        }
        return 0;
    }

    private void measure(RuntimeFile runtime) throws IOException, InterruptedException, ExecutionException {
        int count =
                requireNonNullElse(products, suite == Suite.SCALE ? 100_000 : suite == Suite.STOREFRONT ? 2000 : 1000);
        Platform platform = Platform.at(runtime, response -> {});
        Load load = new Load(runtime.url(), connections);
        Duration time = Duration.ofSeconds(seconds);
        System.out.println("Creating " + count + " products");
        switch (suite) {
            case PIPELINE -> pipeline(runtime, Shop.stocked(platform, count), load, time);
            case STOCK ->
                new StockBench(Shop.stocked(platform, count), load).run(Duration.ofSeconds(warmUp), time, entries);
            case IMPORT ->
                new ImportBench(platform, Shop.stocked(platform, count), load, runtime)
                        .run(Duration.ofSeconds(warmUp).dividedBy(4), file, rows);
            case STOREFRONT -> new StorefrontBench(platform, load).run(count, Duration.ofSeconds(warmUp), time);
            case SCALE -> {
                try (Memory memory = new Memory(runtime.pids().get("launcher"));
                        ScaleBench scale = new ScaleBench(platform, count, load)) {
                    Optional<Pgbench> pgbench = Pgbench.prepare(runtime.postgresUrl(), connections);
                    scale.run(Duration.ofSeconds(warmUp), time, pgbench);
                    finish(memory, pgbench);
                }
            }
        }
    }

    private void pipeline(RuntimeFile runtime, Shop shop, Load load, Duration time)
            throws IOException, InterruptedException, ExecutionException {
        try (Inbox inbox = new Inbox();
                Memory memory = new Memory(runtime.pids().get("launcher"))) {
            DeliveryBench delivery = new DeliveryBench(
                    shop,
                    load,
                    inbox,
                    shop.subscribe(inbox.url()).path("webhook_id").asText());
            System.out.println("Warming up for " + warmUp + " s");
            for (int round = 0; round < 3; round++) {
                inbox.restart();
                inbox.await(load.flatOut(Duration.ofSeconds(warmUp).dividedBy(5), shop::adjustment)
                        .count());
                load.flatOut(Duration.ofSeconds(warmUp).multipliedBy(2).dividedBy(15), shop::productGet);
            }
            System.out.println("Measuring\n");
            Optional<Pgbench> pgbench = Pgbench.prepare(runtime.postgresUrl(), connections);
            heading();

            Stopwatch gets = load.flatOut(time, shop::productGet);
            report("product get", gets.count() / (double) seconds, gets);
            compare(gets.count() / (double) seconds, pgbench, "-S", time);

            // The clock runs until the webhook and the feed have it all, so a backlog does not count.
            inbox.restart();
            long began = System.nanoTime();
            Stopwatch adjustments = load.flatOut(time, shop::adjustment);
            inbox.await(adjustments.count());
            shop.awaitFeed(inbox.latest());
            double adjustmentRate = adjustments.count() / ((System.nanoTime() - began) / 1e9);
            report("stock adjustment", adjustmentRate, adjustments);

            Stopwatch arrivals = inbox.restart();
            began = System.nanoTime();
            Stopwatch steady = load.steadily(STEADY_RATE, time, shop::adjustment);
            double steadyRate = steady.count() / ((System.nanoTime() - began) / 1e9);
            inbox.await(steady.count());
            compare(adjustmentRate, pgbench, "-N", time);
            report("stock adjustment, at a steady rate", steadyRate, steady);
            report("commit to webhook, at that rate", steadyRate, arrivals);

            Stopwatch crowded = delivery.besideHungEndpoints(STEADY_RATE, time);
            report(
                    "  beside " + DeliveryBench.HUNG_ENDPOINTS + " hung endpoints",
                    crowded.count() / (double) seconds,
                    crowded);
            System.out.printf("%-34s %8.0f%n", "webhooks from a backlog", delivery.drain(seconds * 1500));

            finish(memory, pgbench);
        }
    }

    static void heading() {
        System.out.printf("%-34s %8s %8s %8s %8s%n", "", "per s", "p50 ms", "p95 ms", "p99 ms");
    }

    static void report(String work, double rate, Stopwatch latencies) {
        System.out.printf(
                "%-34s %8.0f %8.1f %8.1f %8.1f%n",
                work, rate, latencies.millisAt(50), latencies.millisAt(95), latencies.millisAt(99));
    }

    private static void compare(double ours, Optional<Pgbench> pgbench, String script, Duration time)
            throws IOException, InterruptedException {
        if (pgbench.isPresent()) {
            double theirs = pgbench.get().rate(script, time);
            System.out.printf("  %-32s %8.0f   ratio %.3f%n", "pgbench " + script, theirs, ours / theirs);
        }
    }

    private static void finish(Memory memory, Optional<Pgbench> pgbench) throws IOException, InterruptedException {
        System.out.println("\nPeak memory of all processes: " + memory.peak());
        if (pgbench.isPresent()) {
            pgbench.get().cleanUp();
        } else {
            System.out.println("pgbench is not installed or did not run, so there is nothing to compare with.");
        }
    }
}
