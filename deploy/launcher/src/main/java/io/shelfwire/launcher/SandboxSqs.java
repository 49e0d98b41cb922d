package io.shelfwire.launcher;

import org.elasticmq.NodeAddress;
import org.elasticmq.rest.sqs.SQSRestServerBuilder;

/** ElasticMQ, an SQS-compatible server, in the launcher's own JVM. Its queues are in memory and end with it. */
final class SandboxSqs {

    private SandboxSqs() {}

    static String endpoint(int port) {
        return "http://127.0.0.1:" + port;
    }

    static void start(int port) {
        SQSRestServerBuilder.withInterface("127.0.0.1")
                .withPort(port)
                .withServerAddress(new NodeAddress("http", "127.0.0.1", port, ""))
                .withAWSRegion("us-east-1")
                .start()
                .waitUntilStarted();
    }
}
