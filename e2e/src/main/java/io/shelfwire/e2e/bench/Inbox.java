package io.shelfwire.e2e.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;

/** A webhook endpoint on loopback that counts what arrives, and times it from the event's {@code occurred_at}. */
final class Inbox implements AutoCloseable {

    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final ServerSocket server = new ServerSocket(0, 128, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final java.util.BitSet sequences = new java.util.BitSet();
    private volatile Stopwatch latencies = new Stopwatch();

    Inbox() throws IOException {
        threads.execute(this::accept);
    }

    String url() {
        return "http://127.0.0.1:" + server.getLocalPort() + "/";
    }

    /** Counts and times from now on. */
    Stopwatch restart() {
        Stopwatch fresh = new Stopwatch();
        latencies = fresh;
        return fresh;
    }

    /** The same on a stopwatch that other inboxes share. */
    void timeWith(Stopwatch shared) {
        latencies = shared;
    }

    void await(long arrivals) throws InterruptedException {
        await(() -> latencies.count() >= arrivals);
    }

    void awaitSequence(long sequence) throws InterruptedException {
        await(() -> latest() >= sequence);
    }

    private static void await(BooleanSupplier arrived) throws InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!arrived.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("Some webhooks did not arrive");
            }
            Thread.sleep(10);
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdownNow();
    }

    private void accept() {
        try {
            while (true) {
                Socket connection = server.accept();
                threads.execute(() -> serve(connection));
            }
        } catch (IOException e) {
            // closed
        }
    }

    private void serve(Socket connection) {
        try (Wire wire = new Wire(connection)) {
            while (true) {
                String body = wire.read().body();
                if (isNew(Integer.parseInt(between(body, "\"sequence\":", ',')))) {
                    latencies.record(
                            Duration.between(Instant.parse(between(body, "\"occurred_at\":\"", '"')), Instant.now()));
                }
                wire.write("HTTP/1.1 204 No Content\r\n\r\n");
            }
        } catch (IOException e) {
            // the sender closed an idle connection
        }
    }

    /** The highest sequence that has arrived. */
    synchronized int latest() {
        return sequences.length() - 1;
    }

    private synchronized boolean isNew(int sequence) {
        boolean seen = sequences.get(sequence);
        sequences.set(sequence);
        return !seen;
    }

    private static String between(String body, String start, char end) {
        int from = body.indexOf(start) + start.length();
        return body.substring(from, body.indexOf(end, from));
    }
}
