package io.shelfwire.launcher;

import io.shelfwire.client.RuntimeFile;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.Uuid;

/** The processes beside PostgreSQL: one broker and one server, or a cluster. */
interface Layout {

    /** Starts Kafka, and gives its address for tools. */
    String startKafka(Supervisor children) throws IOException, InterruptedException;

    /** Returns once every role is serving. */
    void startServers(Supervisor children, ServerProcess servers, RuntimeFile runtime)
            throws IOException, InterruptedException;

    record Single(DataDirectory directory, Ports ports) implements Layout {
        /** One server gains nothing from a second partition, and the broker would sync twice as many files at each commit. */
        private static final String PARTITIONS = "SHELFWIRE_KAFKA_PARTITIONS";

        @Override
        public String startKafka(Supervisor children) throws IOException {
            KafkaBroker.Node only = new KafkaBroker.Node("kafka", 1, ports.kafka(), ports.kafkaController());
            children.start(only.child(directory, List.of(only), Uuid.randomUuid(), Map.of()));
            return "127.0.0.1:" + ports.kafka();
        }

        @Override
        public void startServers(Supervisor children, ServerProcess servers, RuntimeFile runtime)
                throws IOException, InterruptedException {
            Child server = children.start(servers.child(
                    "server", "streams", System.getenv(PARTITIONS) == null ? Map.of(PARTITIONS, "1") : Map.of()));
            children.named("kafka").await(() -> Ports.isListening(ports.kafka()));
            server.await(runtime::serving);
        }
    }
}
