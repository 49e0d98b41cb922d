package io.shelfwire.e2e.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Sends requests to one loopback server over a fixed number of connections, for a fixed time. */
record Load(String url, int connections) {

    /** Each connection sends its next request as soon as the last is answered. */
    Stopwatch flatOut(Duration time, Supplier<String> request) throws InterruptedException, ExecutionException {
        Stopwatch latencies = new Stopwatch();
        long end = System.nanoTime() + time.toNanos();
        onEachConnection(wire -> {
            for (long sent = System.nanoTime(); sent - end < 0; sent = System.nanoTime()) {
                wire.call(request.get());
                latencies.record(Duration.ofNanos(System.nanoTime() - sent));
            }
        });
        return latencies;
    }

    /** The same, for a number of requests in all. */
    Stopwatch times(int count, Supplier<String> request) throws InterruptedException, ExecutionException {
        Stopwatch latencies = new Stopwatch();
        AtomicLong left = new AtomicLong(count);
        onEachConnection(wire -> {
            for (long sent = System.nanoTime(); left.getAndDecrement() > 0; sent = System.nanoTime()) {
                wire.call(request.get());
                latencies.record(Duration.ofNanos(System.nanoTime() - sent));
            }
        });
        return latencies;
    }

    /** Requests fall due at a steady rate and are timed from then, so a stall counts against all that it delays. */
    Stopwatch steadily(int perSecond, Duration time, Supplier<String> request)
            throws InterruptedException, ExecutionException {
        return steadily(perSecond, turn -> turn >= perSecond * time.toSeconds(), request);
    }

    /** The same for as long as something else takes, up to an hour. */
    Stopwatch steadilyUntil(int perSecond, BooleanSupplier over, Supplier<String> request)
            throws InterruptedException, ExecutionException {
        return steadily(perSecond, turn -> turn > 0 && (over.getAsBoolean() || turn >= perSecond * 3600L), request);
    }

    private Stopwatch steadily(int perSecond, java.util.function.LongPredicate ended, Supplier<String> request)
            throws InterruptedException, ExecutionException {
        Stopwatch latencies = new Stopwatch();
        AtomicLong next = new AtomicLong();
        long start = System.nanoTime();
        onEachConnection(wire -> {
            for (long turn = next.getAndIncrement(); !ended.test(turn); turn = next.getAndIncrement()) {
                long due = start + TimeUnit.SECONDS.toNanos(turn) / perSecond;
                TimeUnit.NANOSECONDS.sleep(due - System.nanoTime());
                wire.call(request.get());
                latencies.record(Duration.ofNanos(System.nanoTime() - due));
            }
        });
        return latencies;
    }

    private interface Script {
        void run(Wire wire) throws IOException, InterruptedException;
    }

    private void onEachConnection(Script script) throws InterruptedException, ExecutionException {
        Callable<Boolean> client = () -> {
            try (Wire wire = Wire.to(url)) {
                script.run(wire);
                return true;
            }
        };
        ExecutorService threads = Executors.newFixedThreadPool(connections);
        try {
            for (Future<Boolean> finished : threads.invokeAll(Collections.nCopies(connections, client))) {
                finished.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }
}
