package io.shelfwire.launcher;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.client.Places;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.launcher.demo.Demo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "up",
        mixinStandardHelpOptions = true,
        description = "Runs PostgreSQL, Kafka and every role, on loopback.")
final class Up implements Callable<Integer> {

    @Option(names = "--port", description = "The API's port. Default: ${DEFAULT-VALUE}.")
    private int port = 8080;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Where all data is kept. Also SHELFWIRE_DATA_DIR. Default: ${DEFAULT-VALUE}.")
    private Path dataDir = Places.data();

    @Option(names = "--sandbox", description = "Also runs an SQS server, and lets webhooks go to loopback over HTTP.")
    private boolean sandbox;

    @Option(names = "--demo", description = "A sandbox with a small retailer in it.")
    private boolean demo;

    @Option(
            names = "--cluster",
            description =
                    "Rehearses production: three brokers, two processes for each role, TLS and nginx. It takes 5 GB.")
    private boolean cluster;

    @Option(
            names = "--restore",
            paramLabel = "FILE",
            description = "Fills a new data directory from a backup, whose key must be in SHELFWIRE_MASTER_KEY.")
    private @Nullable Path backup;

    private final long startedAt = System.nanoTime();

    @Override
    public Integer call() throws IOException, InterruptedException {
        DataDirectory directory = DataDirectory.lock(dataDir);
        Supervisor children = new Supervisor(directory, this::report);
        Runtime.getRuntime().addShutdownHook(new Thread(children::stopAll));
        children.stopOrphans();
        Ports ports = Ports.choose(directory, port);
        Credentials credentials = Credentials.of(directory);

        report("Starting Kafka and PostgreSQL");
        Certificate certificate = cluster ? Certificate.make(directory) : null;
        Layout layout = certificate == null ? new Layout.Single(directory, ports) : new Cluster(directory, certificate);
        String kafka = layout.startKafka(children);
        Postgres postgres = new Postgres(directory, ports.postgres(), credentials);
        postgres.start(children, certificate);
        String sqs = sandbox || demo ? SandboxSqs.endpoint(ports.sqs()) : null;
        CompletableFuture<Void> sqsStarted = sqs == null
                ? CompletableFuture.completedFuture(null)
                : CompletableFuture.runAsync(() -> SandboxSqs.start(ports.sqs()));

        report("Starting the server");
        RuntimeFile runtime = new RuntimeFile(
                "http://127.0.0.1:" + ports.api(),
                credentials.operatorToken(),
                postgres.urlWithPassword(),
                kafka,
                sqs,
                Map.of());
        ServerProcess servers = new ServerProcess(directory, runtime, postgres);
        if (backup != null) {
            servers.restore(backup);
        }
        layout.startServers(children, servers, runtime);
        sqsStarted.join();
        children.publish(runtime);
        report("Shelfwire is serving");
        describe(directory, runtime);

        if (demo) {
            try {
                new Demo(directory.path(), runtime, ports.demoWebhook(), directory::writePrivately).show();
            } catch (IOException | RuntimeException e) {
                report("The demo did not finish, but the platform is still serving: " + e);
            }
        }
        Thread.currentThread().join();
        return 0;
    }

    private void report(String progress) {
        System.out.printf("%5.1f s  %s%n", (System.nanoTime() - startedAt) / 1e9, progress);
    }

    private static void describe(DataDirectory directory, RuntimeFile runtime) {
        System.out.printf(
                """

                  API        %1$s
                  Console    %1$s/console/
                  Manual     %1$s/docs/
                  Explorer   %1$s/swagger-ui
                  SQS        %2$s
                  Logs       %3$s
                  The operator token and the other addresses are in %4$s. Ctrl-C stops everything.

                """,
                runtime.url(),
                requireNonNullElse(runtime.sqsEndpoint(), "only with --sandbox"),
                directory.resolve("logs"),
                directory.resolve(RuntimeFile.NAME));
    }
}
