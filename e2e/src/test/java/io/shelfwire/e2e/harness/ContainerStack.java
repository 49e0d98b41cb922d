package io.shelfwire.e2e.harness;

import io.shelfwire.client.RuntimeFile;
import io.shelfwire.e2e.LocalStack;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.elasticmq.NodeAddress;
import org.elasticmq.rest.sqs.SQSRestServer;
import org.elasticmq.rest.sqs.SQSRestServerBuilder;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** {@code ./shelfwire serve} on Testcontainers' PostgreSQL and Kafka. It needs a Docker engine. */
final class ContainerStack implements Stack {

    private final PostgreSQLContainer postgres =
            new PostgreSQLContainer("postgres:17").withCommand("postgres", "-c", "wal_level=logical");
    private final KafkaContainer kafka = new KafkaContainer("apache/kafka:4.1.2");
    private final SQSRestServer sqs;
    private final Node node;

    ContainerStack(Path directory) throws Exception {
        postgres.start();
        kafka.start();
        int port = LocalStack.freePort();
        sqs = SQSRestServerBuilder.withInterface("127.0.0.1")
                .withPort(port)
                .withServerAddress(new NodeAddress("http", "127.0.0.1", port, ""))
                .start();
        sqs.waitUntilStarted();
        String database = "postgresql://%s:%s@%s:%d/%s"
                .formatted(
                        postgres.getUsername(),
                        postgres.getPassword(),
                        postgres.getHost(),
                        postgres.getFirstMappedPort(),
                        postgres.getDatabaseName());
        RuntimeFile services = new RuntimeFile(
                "",
                UUID.randomUUID().toString(),
                database,
                kafka.getBootstrapServers(),
                "http://127.0.0.1:" + port,
                Map.of());
        node = new Node(directory, services, SETTINGS);
    }

    @Override
    public RuntimeFile runtime() {
        return node.runtime();
    }

    @Override
    public void crashServer() throws Exception {
        node.crash();
        node.start();
    }

    @Override
    public String masterKey() {
        return node.masterKey();
    }

    @Override
    public String serverLog() throws IOException {
        return node.log();
    }

    @Override
    public void close() {
        node.close();
        sqs.stopAndWait();
        kafka.stop();
        postgres.stop();
    }
}
