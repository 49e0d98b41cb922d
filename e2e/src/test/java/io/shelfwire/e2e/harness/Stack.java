package io.shelfwire.e2e.harness;

import io.shelfwire.client.RuntimeFile;
import io.shelfwire.e2e.LocalStack;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** The packaged server with its PostgreSQL, Kafka and SQS. One is shared by all the tests, each in an org of its own. */
public interface Stack extends AutoCloseable {

    /** Short waits, so that a delivery uses up its six attempts in a few seconds; and a JVM that warms up quickly. */
    Map<String, String> SETTINGS = Map.of(
            "SHELFWIRE_DELIVERY_RETRY_DELAYS",
            "200ms,400ms,800ms,1s,1s",
            "SHELFWIRE_DELIVERY_PAUSE_AFTER",
            "15s",
            "SHELFWIRE_SWEEP_INTERVAL",
            "5s",
            "SHELFWIRE_WAITING_LOGINS",
            "40",
            "SHELFWIRE_DELIVERY_TIMEOUT",
            "4s",
            "SHELFWIRE_AWS_STS_ENDPOINT",
            Sts.SHARED.url(),
            "SHELFWIRE_JAVA_OPTIONS",
            "-XX:TieredStopAtLevel=1");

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
