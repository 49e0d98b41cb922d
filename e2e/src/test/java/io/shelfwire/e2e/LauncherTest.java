package io.shelfwire.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Installed;
import io.shelfwire.e2e.harness.LongForm;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** {@code shelfwire up}, from the archive, on a stack of its own beside the shared one. */
@Isolated
class LauncherTest {

    private Path home;
    private Path directory;

    @BeforeEach
    void findTheUsualDataDirectory(@TempDir Path temporary) throws IOException {
        home = Files.createDirectories(temporary.resolve("a home"));
        directory = home.resolve(".local/share/shelfwire");
    }

    @Test
    void aPortInUseGetsOneLine() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(refusal(taken.getLocalPort()))
                    .hasLineCount(1)
                    .contains("Port " + taken.getLocalPort() + " is in use");
        }
    }

    @Test
    @LongForm
    void theDemoRunsAndItsDataOutlivesAKilledLauncher() throws Exception {
        int port = LocalStack.freePort();
        List<ProcessHandle> children;
        String orgcode;
        try (LocalStack first = demo(port)) {
            assertThat(Files.readString(first.output()))
                    .contains("stock-shipped, 60 on hand, signature verified")
                    .containsPattern("SQS +#\\d+ stock-shipped")
                    .containsPattern("feed +#\\d+ stock-shipped");
            assertThat(Files.getPosixFilePermissions(directory.resolve(RuntimeFile.NAME)))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
            assertThat(refusal(LocalStack.freePort())).hasLineCount(1).contains("is in use by another Shelfwire");
            assertThat(runSuggestions(first)).hasSize(4).allMatch(response -> response.path("success")
                    .asBoolean());
            orgcode = Fields.JSON
                    .readTree(directory.resolve("demo.json").toFile())
                    .path("orgcode")
                    .asText();
            children = first.launcher().children().toList();
            first.launcher().destroyForcibly();
        }
        assertThat(children).hasSize(3).allMatch(ProcessHandle::isAlive);

        try (LocalStack second = demo(port)) {
            assertThat(Files.readString(second.output()))
                    .contains("org " + orgcode, "59 on hand, signature verified")
                    .doesNotContain("Loading");
            assertThat(children).allMatch(orphan -> orphan.info().command().isEmpty());
            children = second.launcher().children().toList();
        }
        assertThat(children).hasSize(3).noneMatch(ProcessHandle::isAlive);
    }

    private LocalStack demo(int port) throws Exception {
        LocalStack stack = new LocalStack(
                directory,
                new Installed(home, Map.of()).shell("exec shelfwire up --demo --port " + port),
                Map.of("SHELFWIRE_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1"));
        Eventually.until(() -> Files.readString(stack.output()).contains("cdc/list")
                || !stack.launcher().isAlive());
        return stack;
    }

    private static List<JsonNode> runSuggestions(LocalStack stack) throws Exception {
        String script = Files.readString(stack.output())
                .lines()
                .filter(line -> line.startsWith("  shop"))
                .collect(Collectors.joining("\n"));
        Process shell =
                new ProcessBuilder("sh", "-c", script).redirectErrorStream(true).start();
        return new String(shell.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .map(Fields::parse)
                .toList();
    }

    private String refusal(int port) throws Exception {
        Process up = LocalStack.shelfwire("up", "--data-dir", directory.toString(), "--port", "" + port)
                .start();
        String output = new String(up.getInputStream().readAllBytes(), UTF_8);
        assertThat(up.waitFor()).isEqualTo(1);
        return output;
    }
}
