package io.shelfwire.e2e.bench;

import io.shelfwire.client.Api;
import io.shelfwire.client.ImportJob;
import io.shelfwire.client.Platform;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.client.Tenant;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Imports a catalog into a new org, and then one ten times its size, while another tenant adjusts stock. */
record ImportBench(Platform platform, Shop neighbour, Load load, RuntimeFile runtime) {

    private static final int NEIGHBOURS_RATE = 20;
    private static final Pattern LIVE_HEAP = Pattern.compile("(?m)^jvm_gc_live_data_size_bytes (\\S+)");

    void run(Duration warmUp, @Nullable Path file, int madeUpRows)
            throws IOException, InterruptedException, ExecutionException {
        List<String> lines = file != null
                ? Files.readAllLines(file)
                : Stream.concat(
                                Stream.of("sku,name,price"),
                                IntStream.range(0, madeUpRows)
                                        .mapToObj(row -> "%05d,Made-up product %1$d,%d.95".formatted(row, row % 40)))
                        .toList();
        System.out.print("On a server that has just started: ");
        load(lines, 1);
        for (long end = System.nanoTime() + warmUp.toNanos(); System.nanoTime() - end < 0; ) {
            System.out.print("Warming up: ");
            load(lines, 1);
        }
        ExecutorService importer = Executors.newSingleThreadExecutor();
        try {
            for (int copies : List.of(1, 10)) {
                Future<Boolean> done = importer.submit(() -> load(lines, copies));
                Stopwatch latencies = load.steadilyUntil(NEIGHBOURS_RATE, done::isDone, neighbour::adjustment);
                done.get();
                Bench.heading();
                Bench.report("another tenant's adjustments", NEIGHBOURS_RATE, latencies);
            }
        } finally {
            importer.shutdownNow();
        }
    }

    private boolean load(List<String> lines, int copies) throws IOException, InterruptedException {
        String text = IntStream.range(0, copies)
                .boxed()
                .flatMap(copy -> lines.stream().skip(1).map(line -> (copy == 0 ? "" : copy + "-") + line))
                .collect(Collectors.joining("\n", lines.get(0) + "\n", "\n"));
        Api api = Tenant.found(platform).api();
        try (Memory memory = new Memory(runtime.pids().get("server"))) {
            long began = System.nanoTime();
            ImportJob job = ImportJob.upload(api, "catalog", text);
            job.validate();
            long validated = System.nanoTime();
            long applied = job.commit().at("/counts/applied").asLong();
            long committed = System.nanoTime();
            api.awaitReadTables();
            System.out.printf(
                    "%,d rows: validated in %.1f s, applied in %.1f s, all in the feed after %.1f s; the server's memory peaked at %s, with %d MB live%n",
                    applied,
                    (validated - began) / 1e9,
                    (committed - validated) / 1e9,
                    (System.nanoTime() - began) / 1e9,
                    memory.peak(),
                    liveHeap() >> 20);
        }
        return true;
    }

    /** What the last full collection left. */
    private long liveHeap() {
        String metrics = Api.exchange(HttpRequest.newBuilder(URI.create(runtime.url() + "/metrics"))
                        .build())
                .body();
        return LIVE_HEAP
                .matcher(metrics)
                .results()
                .findFirst()
                .map(found -> (long) Double.parseDouble(found.group(1)))
                .orElse(0L);
    }
}
