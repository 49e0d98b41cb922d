package io.shelfwire.launcher;

import io.shelfwire.client.RuntimeFile;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The server, with every role, as {@code shelfwire serve} would run it. Other {@code SHELFWIRE_} settings pass through. */
final class ServerProcess {

    private ServerProcess() {}

    static Child child(DataDirectory directory, RuntimeFile runtime, Postgres postgres, Credentials credentials) {
        Map<String, String> environment = new HashMap<>();
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("SHELFWIRE_PREBUILT", "true");
        environment.put("SHELFWIRE_HOST", "127.0.0.1");
        environment.put("SHELFWIRE_PORT", "" + URI.create(runtime.url()).getPort());
        environment.put("SHELFWIRE_OPERATOR_TOKEN", credentials.operatorToken());
        environment.put("SHELFWIRE_MASTER_KEY", credentials.masterKey());
        environment.put("SHELFWIRE_DATABASE_URL", postgres.url());
        environment.put("SHELFWIRE_DATABASE_USER", Postgres.OWNER);
        environment.put("SHELFWIRE_DATABASE_PASSWORD", credentials.databasePassword());
        environment.put("SHELFWIRE_DATABASE_READER_USER", Postgres.READER);
        environment.put("SHELFWIRE_DATABASE_READER_PASSWORD", credentials.readerPassword());
        environment.put("SHELFWIRE_KAFKA_BOOTSTRAP", runtime.kafkaBootstrap());
        environment.put(
                "SHELFWIRE_PROJECTIONS_STATE_DIR", directory.resolve("streams").toString());
        if (runtime.sqsEndpoint() != null) {
            // With an endpoint and a key given, the AWS SDK has no reason to look beyond this machine.
            environment.put("SHELFWIRE_SANDBOX", "true");
            environment.put("SHELFWIRE_AWS_SQS_ENDPOINT", runtime.sqsEndpoint());
            environment.put(
                    "SHELFWIRE_AWS_STS_ENDPOINT",
                    System.getenv().getOrDefault("SHELFWIRE_AWS_STS_ENDPOINT", runtime.sqsEndpoint()));
            environment.put("SHELFWIRE_AWS_ACCESS_KEY_ID", "sandbox");
            environment.put("SHELFWIRE_AWS_SECRET_ACCESS_KEY", "sandbox");
        }
        String script = System.getProperty("shelfwire.script");
        return new Child("server", directory, List.of(script, "serve"), environment);
    }
}
