package io.shelfwire.server;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;
import io.shelfwire.core.store.DatabaseUrl;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code shelfwire serve}: some or all of the roles, on a PostgreSQL and a Kafka that the environment names. */
@QuarkusMain
public final class Server {

    private static final String USAGE =
            "Usage: shelfwire serve [--roles command,query,projections,webhooks,queues] [--port 8080]";

    public static final int MIN_SECRET_LENGTH = 32;
    private static final List<String> SECRETS = List.of("SHELFWIRE_OPERATOR_TOKEN", "SHELFWIRE_MASTER_KEY");
    private static final List<String> CONNECTIONS = List.of(
            "SHELFWIRE_DATABASE_URL",
            "SHELFWIRE_DATABASE_USER",
            "SHELFWIRE_DATABASE_PASSWORD",
            "SHELFWIRE_KAFKA_BOOTSTRAP");

    private Server() {}

    public static void main(String... args) {
        List<String> options = Arrays.stream(args)
                .flatMap(arg -> Arrays.stream(arg.split("=", 2)))
                .toList();
        for (int i = 0; i < options.size(); i += 2) {
            if (!List.of("--roles", "--port").contains(options.get(i)) || i + 1 == options.size()) {
                refuse(USAGE);
            }
            System.setProperty("shelfwire." + options.get(i).substring(2), options.get(i + 1));
        }
        complaint(System.getenv()).ifPresent(Server::refuse);
        // With a loop on every core, a small machine spends its time waking one loop from another.
        String loops = "" + Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
        System.setProperty("event-loops", loops);
        DatabaseUrl.of(System.getenv("SHELFWIRE_DATABASE_URL"))
                .forReactivePools()
                .forEach(System::setProperty);
        Quarkus.run();
    }

    /** There are no default credentials, so a server that has been given none does not start. */
    private static Optional<String> complaint(Map<String, String> environment) {
        List<String> missing = Stream.concat(CONNECTIONS.stream(), SECRETS.stream())
                .filter(name -> environment.getOrDefault(name, "").isBlank())
                .toList();
        if (!missing.isEmpty()) {
            return Optional.of("Set " + String.join(", ", missing) + ". See docs/configuration.md.");
        }
        return SECRETS.stream()
                .filter(name -> environment.getOrDefault(name, "").length() < MIN_SECRET_LENGTH)
                .map(name -> name + " must be at least " + MIN_SECRET_LENGTH + " characters long.")
                .findFirst();
    }

    private static void refuse(String why) {
        System.err.println(why);
        System.exit(2);
    }
}
