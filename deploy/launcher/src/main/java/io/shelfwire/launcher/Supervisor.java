package io.shelfwire.launcher;

import io.shelfwire.client.RuntimeFile;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Restarts a child that dies, stops them all in reverse order, and keeps their ids in the data directory. */
final class Supervisor {

    private static final String FILE = "children.json";
    private static final Executor AFTER_A_PAUSE = CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS);

    /** A process id can be given to another program later. With its start time, it names one process for good. */
    record Started(String name, long pid, long atMillis) {}

    private final DataDirectory directory;
    private final Consumer<String> report;
    private final Deque<Child> newestFirst = new ArrayDeque<>();
    private @Nullable RuntimeFile runtime;
    private boolean stopping;

    Supervisor(DataDirectory directory, Consumer<String> report) {
        this.directory = directory;
        this.report = report;
    }

    /** The children of a launcher that was killed live on, holding the data and the ports. */
    void stopOrphans() {
        for (Started orphan : directory.read(FILE, Started[].class).orElse(new Started[0])) {
            ProcessHandle.of(orphan.pid())
                    .filter(process -> Math.abs(startOf(process) - orphan.atMillis()) < 2000)
                    .ifPresent(process -> {
                        report.accept(
                                "Stopping the " + orphan.name() + " process that an earlier launcher left behind");
                        Child.stop(orphan.name(), process);
                    });
        }
    }

    synchronized Child start(Child child) throws IOException {
        if (stopping) {
            throw new CannotStart("Stopped while starting.");
        }
        child.start();
        if (!newestFirst.contains(child)) {
            newestFirst.addFirst(child);
        }
        CompletableFuture<Void> unused = child.process().onExit().thenRunAsync(() -> restart(child), AFTER_A_PAUSE);
        record();
        return child;
    }

    synchronized Child named(String name) {
        return newestFirst.stream()
                .filter(child -> child.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Writes {@code runtime.json}, and from now on keeps it current. */
    synchronized void publish(RuntimeFile serving) {
        runtime = serving;
        record();
    }

    synchronized void stopAll() {
        stopping = true;
        if (runtime != null) {
            report.accept("Stopping");
            boolean unused = directory.resolve(RuntimeFile.NAME).toFile().delete();
        }
        newestFirst.forEach(child -> Child.stop(child.name(), child.process().toHandle()));
    }

    private synchronized void restart(Child child) {
        if (!stopping) {
            report.accept("The " + child.name() + " process ended with status "
                    + child.process().exitValue() + "; restarting it");
            try {
                start(child);
            } catch (IOException e) {
                report.accept("It could not be restarted: " + e.getMessage());
            }
        }
    }

    private void record() {
        List<Started> children = newestFirst.stream()
                .map(child -> new Started(
                        child.name(),
                        child.process().pid(),
                        startOf(child.process().toHandle())))
                .toList();
        directory.writePrivately(FILE, children);
        if (runtime != null) {
            Map<String, Long> pids =
                    new TreeMap<>(Map.of("launcher", ProcessHandle.current().pid()));
            children.forEach(child -> pids.put(child.name(), child.pid()));
            directory.writePrivately(RuntimeFile.NAME, runtime.withPids(pids));
        }
    }

    private static long startOf(ProcessHandle process) {
        return process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
    }
}
