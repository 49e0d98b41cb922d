package io.shelfwire.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A program that the launcher runs, with its output in a log. */
final class Child {

    private static final Duration START_PATIENCE = Duration.ofMinutes(4);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(20);
    private static final long POLL_MILLIS = 100;

    private final String name;
    private final ProcessBuilder builder;
    private final Path log;
    private final Supplier<Map<String, String>> environment;
    private volatile @Nullable Process process;

    Child(String name, DataDirectory directory, List<String> command, Supplier<Map<String, String>> environment) {
        this.name = name;
        this.log = directory.resolve("logs").resolve(name + ".log");
        // In a session of its own, Ctrl-C does not reach it, and the launcher can stop its children in order.
        List<String> detached = new ArrayList<>(
                Files.isExecutable(Path.of("/usr/bin/setsid")) ? List.of("/usr/bin/setsid") : List.of());
        detached.addAll(command);
        this.builder = new ProcessBuilder(detached)
                .directory(directory.path().toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        this.environment = environment;
    }

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    String name() {
        return name;
    }

    Process process() {
        return requireNonNull(process);
    }

    void start() throws IOException {
        builder.environment().putAll(environment.get());
        process = builder.start();
    }

    /** Waits until it is ready, and gives up at once if it dies. */
    void await(BooleanSupplier ready) throws InterruptedException {
        long deadline = System.nanoTime() + START_PATIENCE.toNanos();
        Process first = process();
        while (!ready.getAsBoolean()) {
            if (first.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS) || System.nanoTime() - deadline > 0) {
                throw didNotStart();
            }
        }
    }

    void awaitSuccess() throws InterruptedException {
        if (process().waitFor() != 0) {
            throw didNotStart();
        }
    }

    private CannotStart didNotStart() {
        return new CannotStart("The " + name + " process did not start. See " + log + ".");
    }

    /** Asks a process to end, and ends it if it has not done so in time. */
    static void stop(String name, ProcessHandle process) {
        if (!name.equals(Postgres.NAME) || !interrupt(process)) {
            process.destroy();
        }
        long deadline = System.nanoTime() + STOP_PATIENCE.toNanos();
        while (isRunning(process) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
        process.destroyForcibly();
    }

    /** On SIGTERM, PostgreSQL waits for its clients to leave. SIGINT ends their sessions and stops it cleanly. */
    private static boolean interrupt(ProcessHandle process) {
        try {
            return process.isAlive()
                    && new ProcessBuilder("sh", "-c", "kill -INT " + process.pid())
                                    .start()
                                    .onExit()
                                    .join()
                                    .exitValue()
                            == 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** An orphan that has ended stays in the process table, with no command, until somebody collects it. */
    private static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }
}
