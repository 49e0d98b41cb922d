package io.shelfwire.launcher;

import io.shelfwire.client.RuntimeFile;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How the server is started, as {@code shelfwire serve}. Other {@code SHELFWIRE_} settings pass through. */
record ServerProcess(DataDirectory directory, RuntimeFile runtime, Postgres postgres) {

    static final String SCRIPT = System.getProperty("shelfwire.script");
    static final Map<String, String> AS_BUILT =
            Map.of("JAVA_HOME", System.getProperty("java.home"), "SHELFWIRE_PREBUILT", "true");

    /** The secrets are read again at each start, since the master key can be changed meanwhile. */
    Child child(String name, String stateDirectory, Map<String, String> own) {
        return new Child(name, directory, List.of(SCRIPT, "serve"), () -> {
            Map<String, String> environment = environment();
            environment.put(
                    "SHELFWIRE_PROJECTIONS_STATE_DIR",
                    directory.resolve(stateDirectory).toString());
            environment.putAll(own);
            return environment;
        });
    }

    void restore(Path backup) throws IOException, InterruptedException {
        ProcessBuilder restore = new ProcessBuilder(SCRIPT, "admin", "restore", backup.toString()).inheritIO();
        restore.environment().putAll(environment());
        if (restore.start().waitFor() != 0) {
            throw new CannotStart(
                    "Nothing was restored. It takes a new --data-dir, and the backup's key in SHELFWIRE_MASTER_KEY.");
        }
    }

    private Map<String, String> environment() {
        Credentials credentials = Credentials.of(directory);
        Map<String, String> environment = new HashMap<>(AS_BUILT);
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
        return environment;
    }
}
