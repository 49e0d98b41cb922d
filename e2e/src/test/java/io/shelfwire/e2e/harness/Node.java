package io.shelfwire.e2e.harness;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.client.RuntimeFile;
import io.shelfwire.e2e.LocalStack;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** One {@code ./shelfwire serve} on services that are already running. It is a sandbox if they include an SQS server. */
public final class Node implements AutoCloseable {

    private final ProcessBuilder serve;
    private final RuntimeFile runtime;
    private final Path log;
    private Process process;

    public Node(Path directory, RuntimeFile services, Map<String, String> settings, String... options)
            throws Exception {
        int port = LocalStack.freePort();
        URI database = URI.create(services.postgresUrl());
        log = Files.createDirectories(directory).resolve("server.log");
        runtime = new RuntimeFile(
                "http://127.0.0.1:" + port,
                services.operatorToken(),
                services.postgresUrl(),
                services.kafkaBootstrap(),
                services.sqsEndpoint(),
                Map.of());
        serve = LocalStack.shelfwire("serve", "--port", "" + port)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        serve.command().addAll(List.of(options));
        Map<String, String> environment = serve.environment();
        environment.putAll(settings);
        environment.put("SHELFWIRE_HOST", "127.0.0.1");
        environment.put("SHELFWIRE_OPERATOR_TOKEN", services.operatorToken());
        environment.put("SHELFWIRE_MASTER_KEY", masterKey());
        environment.put("SHELFWIRE_DATABASE_URL", services.postgresUrl().replace(database.getUserInfo() + "@", ""));
        environment.put("SHELFWIRE_DATABASE_USER", database.getUserInfo().split(":", 2)[0]);
        environment.put("SHELFWIRE_DATABASE_PASSWORD", database.getUserInfo().split(":", 2)[1]);
        environment.put("SHELFWIRE_KAFKA_BOOTSTRAP", services.kafkaBootstrap());
        environment.put(
                "SHELFWIRE_PROJECTIONS_STATE_DIR", directory.resolve("streams").toString());
        environment.put("SHELFWIRE_AWS_ACCESS_KEY_ID", "sandbox");
        environment.put("SHELFWIRE_AWS_SECRET_ACCESS_KEY", "sandbox");
        environment.put("SHELFWIRE_AWS_SQS_ENDPOINT", requireNonNullElse(services.sqsEndpoint(), Sts.SHARED.url()));
        environment.put("SHELFWIRE_SANDBOX", "" + (services.sqsEndpoint() != null));
        start();
    }

    public void start() throws IOException {
        process = serve.start();
        Eventually.until(() -> !process.isAlive() || runtime.serving());
        assertThat(process.isAlive()).as(log()).isTrue();
    }

    public RuntimeFile runtime() {
        return runtime;
    }

    public String masterKey() {
        return "master key for " + runtime.operatorToken();
    }

    public String log() throws IOException {
        return Files.readString(log);
    }

    public void crash() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
