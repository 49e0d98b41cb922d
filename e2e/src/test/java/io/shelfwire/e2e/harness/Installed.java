package io.shelfwire.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.e2e.LocalStack;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The archive, unpacked once in a path with a space in it, and a user of it with a home of their own. */
public record Installed(Path home, Map<String, String> environment) {

    public static final Path ROOT = unpack();

    public record Run(int exitCode, String out, String err) {

        /** The output of a command that must have succeeded. */
        public String text() {
            assertThat(exitCode).as(out + err).isZero();
            return out.strip();
        }

        public JsonNode data() {
            return Fields.parse(text()).path("data");
        }
    }

    /** Someone for whom the shared stack is the one that {@code up} is running. */
    public static Installed beside(RuntimeFile runtime, Path home) throws IOException {
        Fields.JSON.writeValue(
                Files.createDirectories(home.resolve(".local/share/shelfwire"))
                        .resolve(RuntimeFile.NAME)
                        .toFile(),
                runtime);
        return new Installed(home, Map.of());
    }

    /** Someone with two more commands: {@code generate} makes a Java client in {@code client}, and {@code compile} builds against it. */
    public static Installed developer(Path home) {
        String java = "\"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1";
        return new Installed(
                home,
                Map.of(
                        "GENERATOR",
                        LocalStack.home()
                                .resolve("e2e/target/tools/openapi-generator-cli.jar")
                                .toString(),
                        "CLASSPATH",
                        ROOT.resolve("lib/server/lib/main") + "/*:" + ROOT.resolve("lib/server/lib/boot")
                                + "/*:classes",
                        "BASH_FUNC_generate%%",
                        "() { " + java
                                + " -jar \"$GENERATOR\" generate -g java --library native -o client -p useJakartaEe=true,openApiNullable=false"
                                + " --global-property apiTests=false,modelTests=false,apiDocs=false,modelDocs=false \"$@\" >&2; }",
                        "BASH_FUNC_compile%%",
                        "() { \"$JAVA_HOME/bin/javac\" -J-XX:TieredStopAtLevel=1 -proc:none -d classes -sourcepath client/src/main/java \"$@\" >&2; }"));
    }

    public Installed with(String variable, String value) {
        Map<String, String> more = new HashMap<>(environment);
        more.put(variable, value);
        return new Installed(home, more);
    }

    /** A shell script that has {@code shelfwire} on its path. */
    public ProcessBuilder shell(String script) {
        ProcessBuilder shell = new ProcessBuilder("bash", "-c", script).directory(home.toFile());
        shell.environment().keySet().removeIf(name -> name.startsWith("XDG_") || name.startsWith("SHELFWIRE_"));
        shell.environment()
                .putAll(Map.of(
                        "HOME",
                        home.toString(),
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "PATH",
                        ROOT.resolve("bin") + ":" + System.getenv("PATH")));
        shell.environment().putAll(environment);
        return shell;
    }

    public Run run(String script) throws IOException, InterruptedException {
        Path errors = Files.createTempFile(home, "errors", "");
        Process process = shell(script).redirectError(errors.toFile()).start();
        process.getOutputStream().close();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, Files.readString(errors));
    }

    private static Path unpack() {
        try (Stream<Path> built = Files.list(LocalStack.home().resolve("deploy/package/target"))) {
            Path archive = built.filter(file -> file.toString().endsWith(".tar.gz"))
                    .findFirst()
                    .orElseThrow();
            Path root = LocalStack.home().resolve("e2e/target/installed here");
            LocalStack.delete(root);
            Process tar = new ProcessBuilder(
                            "tar",
                            "-xzf",
                            archive.toString(),
                            "--strip-components=1",
                            "-C",
                            Files.createDirectories(root).toString())
                    .inheritIO()
                    .start();
            assertThat(tar.onExit().join().exitValue()).isZero();
            return root;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
