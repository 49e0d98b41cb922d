package io.shelfwire.e2e;

import io.shelfwire.client.RuntimeFile;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A sandbox that {@code ./shelfwire up} runs, as a user would start it. */
public final class LocalStack implements AutoCloseable {

    private static final Duration PATIENCE = Duration.ofMinutes(4);

    private final Path dataDir;
    private final Process launcher;
    private final Duration startTime;

    /** Returns once it serves. The launcher's own output goes to {@link #output}. */
    public LocalStack(Path dataDir, int port, Map<String, String> settings, String mode)
            throws IOException, InterruptedException {
        this(dataDir, shelfwire("up", mode, "--data-dir", dataDir.toString(), "--port", "" + port), settings);
    }

    /** The same for any command that runs {@code up} on that directory. */
    public LocalStack(Path dataDir, ProcessBuilder up, Map<String, String> settings)
            throws IOException, InterruptedException {
        this.dataDir = Files.createDirectories(dataDir);
        Files.deleteIfExists(dataDir.resolve(RuntimeFile.NAME));
        up.redirectErrorStream(true).redirectOutput(output().toFile());
        up.environment().putAll(settings);
        long began = System.nanoTime();
        launcher = up.start();
        while (!Files.exists(dataDir.resolve(RuntimeFile.NAME))) {
            if (launcher.waitFor(100, TimeUnit.MILLISECONDS) || System.nanoTime() - began > PATIENCE.toNanos()) {
                launcher.destroy();
                throw new IllegalStateException("Shelfwire did not start:\n" + Files.readString(output()));
            }
        }
        startTime = Duration.ofNanos(System.nanoTime() - began);
    }

    /** The {@code shelfwire} command, on the build that is already there. */
    public static ProcessBuilder shelfwire(String... arguments) {
        List<String> command =
                new ArrayList<>(List.of(home().resolve("shelfwire").toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("SHELFWIRE_PREBUILT", "true");
        return builder;
    }

    public static Path home() {
        return Path.of(System.getProperty("shelfwire.home"));
    }

    public static int freePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }

    public static void delete(Path tree) throws IOException {
        if (Files.exists(tree)) {
            try (Stream<Path> paths = Files.walk(tree)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    public RuntimeFile runtime() throws IOException {
        return RuntimeFile.in(dataDir);
    }

    public Path output() {
        return dataDir.resolve("launcher.log");
    }

    public Duration startTime() {
        return startTime;
    }

    public ProcessHandle launcher() {
        return launcher.toHandle();
    }

    @Override
    public void close() {
        launcher.destroy();
        launcher.onExit().join();
    }
}
