package io.shelfwire.e2e.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.e2e.LocalStack;
import io.shelfwire.e2e.harness.Eventually;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A platform of its own, and the means to hurt it. */
final class Rig implements AutoCloseable {

    private static final Map<String, String> SETTINGS = Map.of(
            "SHELFWIRE_JAVA_OPTIONS",
            "-XX:TieredStopAtLevel=1",
            "SHELFWIRE_DELIVERY_RETRY_DELAYS",
            "1s,2s,4s,8s,16s,30s,30s",
            "SHELFWIRE_CALLS_AT_ONCE",
            "256",
            "SHELFWIRE_LOG_JSON",
            "true",
            "SHELFWIRE_LOG_TRAFFIC",
            "true");

    final Path directory;
    private final int port = LocalStack.freePort();
    private final Map<String, String> settings = new HashMap<>(SETTINGS);
    private final String[] options;
    private LocalStack stack;

    Rig(Path directory, Map<String, String> more, String... options) throws Exception {
        this.directory = directory;
        this.options = options;
        settings.putAll(more);
        start();
    }

    static Path emptyDirectory(String name) throws IOException {
        Path directory = LocalStack.home().resolve("e2e/target/" + name);
        LocalStack.delete(directory);
        return Files.createDirectories(directory);
    }

    RuntimeFile runtime() throws IOException {
        return stack.runtime();
    }

    JsonNode file(String name) throws IOException {
        return Fields.JSON.readTree(directory.resolve(name).toFile());
    }

    String log(String process) throws IOException {
        return Files.readString(directory.resolve("logs/" + process + ".log"));
    }

    /** kill -9. It returns once the launcher has started another, which need not be ready yet. */
    void kill(String process) throws IOException {
        long pid = runtime().pids().get(process);
        ProcessHandle.of(pid).orElseThrow().destroyForcibly();
        Eventually.until(() -> runtime().pids().get(process) != pid);
    }

    void killTheLauncherAndStartAgain() throws Exception {
        stack.launcher().destroyForcibly();
        stack.launcher().onExit().join();
        start();
    }

    void signal(String signal, String process) throws Exception {
        assertThat(send(signal, Stream.of(runtime().pids().get(process)))).isZero();
    }

    /** A child that has ended meanwhile is no matter. */
    void signalWithChildren(String signal, String process) throws Exception {
        List<Long> children = ProcessHandle.of(runtime().pids().get(process))
                .orElseThrow()
                .children()
                .map(ProcessHandle::pid)
                .toList();
        signal(signal, process);
        int unused = send(signal, children.stream());
    }

    /** The most memory that it has ever held. Only Linux says. */
    long peakMegabytes(String process) throws IOException {
        Path status = Path.of("/proc", "" + runtime().pids().get(process), "status");
        org.junit.jupiter.api.Assumptions.assumeTrue(Files.exists(status));
        return Long.parseLong(Files.readString(status).replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1")) / 1024;
    }

    private static int send(String signal, Stream<Long> pids) throws Exception {
        return new ProcessBuilder(
                        "sh",
                        "-c",
                        "kill -" + signal + " " + pids.map(String::valueOf).collect(Collectors.joining(" ")))
                .start()
                .waitFor();
    }

    /** The output of a command that must succeed. */
    String admin(String... arguments) throws Exception {
        ProcessBuilder admin = LocalStack.shelfwire("admin");
        admin.command().addAll(List.of(arguments));
        admin.environment().put("SHELFWIRE_DATA_DIR", directory.toString());
        Process process = admin.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    /** The output of a command on another database, which is named as it would be for {@code serve}. */
    String adminOf(String database, String key, String newKey, String... arguments) throws Exception {
        URI url = URI.create(runtime().postgresUrl());
        ProcessBuilder admin = LocalStack.shelfwire("admin");
        admin.command().addAll(List.of(arguments));
        admin.environment()
                .putAll(Map.of(
                        "SHELFWIRE_DATABASE_URL",
                        "postgresql://127.0.0.1:" + url.getPort() + "/" + database,
                        "SHELFWIRE_DATABASE_USER",
                        url.getUserInfo().split(":", 2)[0],
                        "SHELFWIRE_DATABASE_PASSWORD",
                        url.getUserInfo().split(":", 2)[1],
                        "SHELFWIRE_MASTER_KEY",
                        key,
                        "SHELFWIRE_NEW_MASTER_KEY",
                        newKey));
        return new String(admin.start().getInputStream().readAllBytes(), UTF_8);
    }

    /** The first value, if there is one. */
    String sql(String statement) throws Exception {
        URI url = URI.create(runtime().postgresUrl());
        String[] login = url.getUserInfo().split(":", 2);
        try (Connection connection = DriverManager.getConnection(
                        "jdbc:" + url.toString().replace(url.getUserInfo() + "@", ""), login[0], login[1]);
                Statement sql = connection.createStatement()) {
            return sql.execute(statement) && sql.getResultSet().next()
                    ? sql.getResultSet().getString(1)
                    : null;
        }
    }

    @Override
    public void close() {
        stack.close();
    }

    private void start() throws Exception {
        ProcessBuilder up =
                LocalStack.shelfwire("up", "--sandbox", "--data-dir", directory.toString(), "--port", "" + port);
        up.command().addAll(List.of(options));
        stack = new LocalStack(directory, up, settings);
    }
}
