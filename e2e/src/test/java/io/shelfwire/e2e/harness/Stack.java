package io.shelfwire.e2e.harness;

import io.shelfwire.client.RuntimeFile;
import io.shelfwire.e2e.LocalStack;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** The packaged server with its PostgreSQL, Kafka and SQS. One is shared by all the tests, each in an org of its own. */
public interface Stack extends AutoCloseable {

    /** Short waits, so that a delivery uses up its six attempts in a few seconds; and a JVM that warms up quickly. */
    Map<String, String> SETTINGS = Map.ofEntries(
            Map.entry("SHELFWIRE_DELIVERY_RETRY_DELAYS", "200ms,400ms,800ms,1s,1s"),
            Map.entry("SHELFWIRE_DELIVERY_PAUSE_AFTER", "15s"),
            Map.entry("SHELFWIRE_SWEEP_INTERVAL", "5s"),
            Map.entry("SHELFWIRE_KAFKA_PARTITIONS", "2"),
            Map.entry("SHELFWIRE_WAITING_LOGINS", "40"),
            Map.entry("SHELFWIRE_DELIVERY_TIMEOUT", "4s"),
            Map.entry("SHELFWIRE_AWS_STS_ENDPOINT", Sts.SHARED.url()),
            Map.entry("SHELFWIRE_STOREFRONT_DOMAINS", "shops.localhost,other.localhost"),
            Map.entry("SHELFWIRE_STOREFRONT_NAME_SERVER", Dns.SHARED.address()),
            Map.entry("SHELFWIRE_STOREFRONT_SMTP_HOST", "127.0.0.1"),
            Map.entry("SHELFWIRE_STOREFRONT_SMTP_PORT", "" + Smtp.SHARED.port()),
            Map.entry("SHELFWIRE_STOREFRONT_SMTP_SECURITY", "none"),
            Map.entry("SHELFWIRE_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1"));

    RuntimeFile runtime();

    /** kill -9, and returns once a new server is serving. */
    void crashServer() throws Exception;

    String masterKey() throws IOException;

    String serverLog() throws IOException;

    static Stack start() throws Exception {
        Path directory = LocalStack.home().resolve("e2e/target/stack");
        LocalStack.delete(directory);
        return "containers".equals(System.getProperty("shelfwire.stack"))
                ? new ContainerStack(directory)
                : new EmbeddedStack(directory);
    }
}
