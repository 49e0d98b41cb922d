package io.shelfwire.launcher;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real Kafka, broker and controller in one, in a JVM of its own. */
public final class KafkaBroker {

    private static final String CONTROLLER = "CONTROLLER";

    private KafkaBroker() {}

    static Child child(DataDirectory directory, Ports ports) {
        List<String> command = List.of(
                Child.java(),
                "-XX:+UseSerialGC",
                // One small broker gains less from the optimising compiler than the compiling costs.
                "-XX:TieredStopAtLevel=1",
                "-Xms96m",
                "-Xmn32m",
                "-Xmx384m",
                "-cp",
                System.getProperty("java.class.path"),
                KafkaBroker.class.getName(),
                directory.resolve("kafka").toString(),
                "" + ports.kafka(),
                "" + ports.kafkaController());
        return new Child("kafka", directory, command, Map.of());
    }

    /** Takes the log directory, the clients' port and the controller's port. */
    public static void main(String... args) throws Exception {
        String logs = args[0];
        if (!Files.exists(Path.of(logs, "meta.properties"))) {
            new Formatter()
                    .setClusterId(Uuid.randomUuid().toString())
                    .setNodeId(1)
                    .setDirectories(List.of(logs))
                    .setMetadataLogDirectory(logs)
                    .setControllerListenerName(CONTROLLER)
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        }
        KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(config(logs, args[1], args[2])), Time.SYSTEM);
        Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
        server.startup();
        server.awaitShutdown();
    }

    private static Properties config(String logs, String port, String controllerPort) {
        Properties config = new Properties();
        config.put("process.roles", "broker,controller");
        config.put("node.id", "1");
        config.put("log.dirs", logs);
        config.put("listeners", "PLAINTEXT://127.0.0.1:" + port + "," + CONTROLLER + "://127.0.0.1:" + controllerPort);
        config.put("controller.listener.names", CONTROLLER);
        config.put("controller.quorum.voters", "1@127.0.0.1:" + controllerPort);
        config.put("auto.create.topics.enable", "false");
        config.put("group.initial.rebalance.delay.ms", "0");

        config.put("offsets.topic.replication.factor", "1");
        config.put("offsets.topic.num.partitions", "1");
        config.put("transaction.state.log.replication.factor", "1");
        config.put("transaction.state.log.min.isr", "1");
        config.put("transaction.state.log.num.partitions", "1");
        // With no replica to fall back on, only the disk can keep what has been acknowledged through a power cut.
        config.put("log.flush.interval.messages", "1");

        config.put("num.network.threads", "1");
        config.put("num.io.threads", "4");
        config.put("background.threads", "2");
        config.put("log.cleaner.dedupe.buffer.size", "" + (8 << 20));
        config.put("broker.session.timeout.ms", "4000");
        config.put("broker.heartbeat.interval.ms", "500");
        return config;
    }
}
