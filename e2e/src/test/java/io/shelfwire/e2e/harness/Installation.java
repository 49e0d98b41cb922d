package io.shelfwire.e2e.harness;

import io.shelfwire.client.RuntimeFile;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;

/** A further installation on the shared PostgreSQL and Kafka, for a test that needs settings of its own. */
public record Installation(RuntimeFile services, Map<String, String> settings) {

    /** With an SQS endpoint it is a sandbox. */
    public static Installation named(String name, String sqsEndpoint) throws SQLException {
        EndToEnd.sql("create database " + name);
        RuntimeFile shared = EndToEnd.STACK.runtime();
        String database = shared.postgresUrl().replaceAll("/\\w+$", "/" + name);
        return new Installation(
                        new RuntimeFile(
                                "", shared.operatorToken(), database, shared.kafkaBootstrap(), sqsEndpoint, Map.of()),
                        Stack.SETTINGS)
                .with("SHELFWIRE_KAFKA_PREFIX", name);
    }

    public Installation with(String setting, String value) {
        Map<String, String> more = new HashMap<>(settings);
        more.put(setting, value);
        return new Installation(services, more);
    }

    public Node serve(Path directory, String... options) throws Exception {
        return new Node(directory, services, settings, options);
    }
}
