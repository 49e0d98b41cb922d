package io.shelfwire.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.shelfwire.client.RuntimeFile;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;

/** A rehearsal of production: three brokers, two processes for each role, and nginx. Kafka takes SASL over TLS, and PostgreSQL TLS. */
final class Cluster implements Layout {

    private static final List<String> ROLES = List.of("command", "query", "projections", "webhooks", "queues");
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    private final DataDirectory directory;
    private final Certificate certificate;
    private final Gateway gateway;
    private final String password = UUID.randomUUID().toString();
    private final List<Integer> securePorts =
            Stream.generate(Ports::another).limit(3).toList();

    Cluster(DataDirectory directory, Certificate certificate) {
        this.directory = directory;
        this.certificate = certificate;
        this.gateway = Gateway.find(directory);
    }

    @Override
    public String startKafka(Supervisor children) throws IOException {
        List<KafkaBroker.Node> nodes = IntStream.rangeClosed(1, securePorts.size())
                .mapToObj(id -> new KafkaBroker.Node("kafka-" + id, id, Ports.another(), Ports.another()))
                .toList();
        for (KafkaBroker.Node node : nodes) {
            children.start(node.child(
                    directory,
                    nodes,
                    new Uuid(1, 3),
                    Map.of(
                            "listeners",
                            node.listeners() + ",SASL_SSL://127.0.0.1:" + securePorts.get(node.id() - 1),
                            "listener.security.protocol.map",
                            "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL",
                            "sasl.enabled.mechanisms",
                            "PLAIN",
                            "listener.name.sasl_ssl.plain.sasl.jaas.config",
                            LOGIN + "user_shelfwire=\"" + password + "\";",
                            "ssl.keystore.type",
                            "PEM",
                            "ssl.keystore.location",
                            certificate.withKey().toString())));
        }
        return addresses(nodes.stream().map(KafkaBroker.Node::port));
    }

    @Override
    public void startServers(Supervisor children, ServerProcess servers, RuntimeFile runtime)
            throws IOException, InterruptedException {
        Map<String, List<Integer>> ports = new HashMap<>();
        Map<Child, RuntimeFile> started = new LinkedHashMap<>();
        for (String role : ROLES) {
            for (int copy = 1; copy <= 2; copy++) {
                int port = Ports.another();
                String name = role + "-" + copy;
                ports.computeIfAbsent(role, none -> new ArrayList<>()).add(port);
                started.put(
                        children.start(servers.child(name, "streams-" + copy, settings(role, port, servers, runtime))),
                        runtime.at("http://127.0.0.1:" + port));
            }
        }
        int port = URI.create(runtime.url()).getPort();
        children.start(gateway.child(port, requireNonNull(ports.get("command")), requireNonNull(ports.get("query"))))
                .await(() -> Ports.isListening(port));
        for (Map.Entry<Child, RuntimeFile> node : started.entrySet()) {
            node.getKey().await(node.getValue()::serving);
        }
    }

    private Map<String, String> settings(String role, int port, ServerProcess servers, RuntimeFile runtime) {
        return Map.of(
                "SHELFWIRE_ROLES",
                role,
                "SHELFWIRE_PORT",
                "" + port,
                "SHELFWIRE_PUBLIC_URL",
                runtime.url(),
                "SHELFWIRE_DATABASE_URL",
                servers.postgres().url() + "?sslmode=verify-full&sslrootcert="
                        + URLEncoder.encode(certificate.alone().toString(), UTF_8)
                                .replace("+", "%20"),
                "SHELFWIRE_KAFKA_BOOTSTRAP",
                addresses(securePorts.stream()),
                "KAFKA_SECURITY_PROTOCOL",
                "SASL_SSL",
                "KAFKA_SASL_MECHANISM",
                "PLAIN",
                "KAFKA_SASL_JAAS_CONFIG",
                LOGIN + "username=\"shelfwire\" password=\"" + password + "\";",
                "KAFKA_SSL_TRUSTSTORE_TYPE",
                "PEM",
                "KAFKA_SSL_TRUSTSTORE_LOCATION",
                certificate.alone().toString());
    }

    private static String addresses(Stream<Integer> ports) {
        return ports.map(port -> "127.0.0.1:" + port).collect(Collectors.joining(","));
    }
}
