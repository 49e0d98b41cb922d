package io.shelfwire.launcher;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

    record Node(String name, int id, int port, int controllerPort) {

        String listeners() {
            return "PLAINTEXT://127.0.0.1:" + port + "," + CONTROLLER + "://127.0.0.1:" + controllerPort;
        }

        /** The cluster's id counts only on a first start. */
        Child child(DataDirectory directory, List<Node> all, Uuid cluster, Map<String, String> more)
                throws IOException {
            Properties config = config(directory.resolve(name).toString(), this, all);
            config.putAll(more);
            StringWriter text = new StringWriter();
            config.store(text, null);
            List<String> command = List.of(
                    Child.java(),
                    "-XX:+UseSerialGC",
                    // One small broker gains less from the optimising compiler than the compiling costs.
                    "-XX:TieredStopAtLevel=1",
                    "-Xms64m",
                    "-Xmn24m",
                    "-Xmx384m",
                    "-XX:MinHeapFreeRatio=25",
                    "-XX:+IgnoreUnrecognizedVMOptions",
                    "-XX:TrimNativeHeapInterval=5000",
                    "-cp",
                    System.getProperty("java.class.path"),
                    KafkaBroker.class.getName(),
                    directory.writeText(name + ".properties", text.toString()).toString(),
                    cluster.toString());
            return new Child(name, directory, command, Map::of);
        }
    }

    /** Takes the file of settings and the cluster's id. */
    public static void main(String... args) throws Exception {
        Properties config = new Properties();
        config.load(new StringReader(Files.readString(Path.of(args[0]))));
        String logs = config.getProperty("log.dirs");
        if (!Files.exists(Path.of(logs, "meta.properties"))) {
            new Formatter()
                    .setClusterId(args[1])
                    .setNodeId(Integer.parseInt(config.getProperty("node.id")))
                    .setDirectories(List.of(logs))
                    .setMetadataLogDirectory(logs)
                    .setControllerListenerName(CONTROLLER)
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        }
        KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(config), Time.SYSTEM);
        Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
        server.startup();
        server.awaitShutdown();
    }

    private static Properties config(String logs, Node node, List<Node> all) {
        Properties config = new Properties();
        config.put("process.roles", "broker,controller");
        config.put("node.id", "" + node.id());
        config.put("log.dirs", logs);
        config.put("listeners", node.listeners());
        config.put("controller.listener.names", CONTROLLER);
        config.put(
                "controller.quorum.voters",
                all.stream()
                        .map(voter -> voter.id() + "@127.0.0.1:" + voter.controllerPort())
                        .collect(Collectors.joining(",")));
        config.put("auto.create.topics.enable", "false");
        config.put("group.initial.rebalance.delay.ms", "0");

        Stream.of("default", "offsets.topic", "transaction.state.log")
                .forEach(topics -> config.put(topics + ".replication.factor", "" + all.size()));
        Stream.of("min.insync.replicas", "transaction.state.log.min.isr")
                .forEach(name -> config.put(name, "" + (all.size() / 2 + 1)));
        config.put("offsets.topic.num.partitions", "1");
        config.put("transaction.state.log.num.partitions", "1");
        if (all.size() == 1) {
            // With no replica to fall back on, only the disk can keep what has been acknowledged through a power cut.
            config.put("log.flush.interval.messages", "1");
        }

        config.put("num.network.threads", "1");
        config.put("num.io.threads", "4");
        config.put("background.threads", "2");
        config.put("log.cleaner.dedupe.buffer.size", "" + (8 << 20));
        config.put("broker.session.timeout.ms", "4000");
        config.put("broker.heartbeat.interval.ms", "500");
        return config;
    }
}
