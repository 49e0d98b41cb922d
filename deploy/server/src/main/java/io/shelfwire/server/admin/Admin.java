package io.shelfwire.server.admin;

import io.shelfwire.core.secret.Secrets;
import io.shelfwire.projections.sink.Rebuild;
import io.shelfwire.server.DataKey;
import io.shelfwire.server.NginxRoutes;
import io.shelfwire.server.Server;
import io.vertx.mutiny.sqlclient.Pool;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** {@code shelfwire admin}: the operator's tools that work on the database itself. They start no server. */
@Command(name = "shelfwire admin", mixinStandardHelpOptions = true, scope = ScopeType.INHERIT)
public final class Admin {

    private static final int MAX_SHOWN = 100;

    private static final String STATUS = """
            relay       %s, %,d bytes of log behind%s
            feed        %,d commands behind, the oldest by %,d s
            reactions   done until %,d s ago
            webhooks    %,d events behind
            queues      %,d events behind
            set aside   %,d records
            """;

    public static void main(String... args) {
        System.exit(new CommandLine(new Admin())
                .setExecutionExceptionHandler((failure, line, parsed) -> {
                    System.err.println("Could not " + line.getCommandName() + ": " + failure.getMessage());
                    return 2;
                })
                .execute(args));
    }

    @Command(description = "Shows how far behind each stage is.")
    void status(@Mixin Installation installation) throws IOException, SQLException {
        try (Connection connection = installation.connect()) {
            Map<String, Long> lag = new HashMap<>();
            new Database(connection)
                    .each(
                            "select name, round(value) from pipeline_lag",
                            row -> lag.put(row.getString(1), row.getLong(2)));
            System.out.print(STATUS.formatted(
                    lag.getOrDefault("slot_active", 0L) > 0 ? "following" : "NOT following",
                    lag.get("slot_lag_bytes"),
                    lag.getOrDefault("resending", 0L) > 0 ? ", and filling Kafka again" : "",
                    lag.get("unfed_commands"),
                    lag.get("unfed_seconds"),
                    lag.get("unreacted_seconds"),
                    lag.get("webhook_backlog"),
                    lag.get("queue_backlog"),
                    lag.get("set_aside_records")));
        }
    }

    @Command(
            description =
                    "Compares current state, the event log and the read tables, and names each difference. It changes nothing, and exits with 1 if there is one.")
    int verify(
            @Mixin Installation installation,
            @Option(names = "--org", paramLabel = "ORGCODE", description = "The org. Without it, every org.") @Nullable String orgcode,
            @Option(
                            names = "--wait",
                            paramLabel = "SECONDS",
                            defaultValue = "60",
                            description = "How long the feed may take to catch up. Default: 60.")
                    int waitSeconds)
            throws IOException, SQLException, InterruptedException {
        try (Connection connection = installation.connect()) {
            Database database = new Database(connection);
            boolean sound = true;
            for (Map.Entry<String, UUID> org : installation.orgs(orgcode).entrySet()) {
                Differences found = new Differences(MAX_SHOWN);
                long events = new Verification(database, org.getValue(), found).run(Duration.ofSeconds(waitSeconds));
                found.shown().forEach(difference -> System.out.println(org.getKey() + ": " + difference));
                System.out.println(org.getKey() + ": " + events + " events, " + found.count() + " differences");
                sound &= found.count() == 0;
            }
            return sound ? 0 : 1;
        }
    }

    @Command(description = "Makes the read tables again from the feed. Nothing is delivered again.")
    void rebuild(
            @Mixin Installation installation,
            @Option(names = "--org", paramLabel = "ORGCODE", description = "The org. Without it, every org.") @Nullable String orgcode)
            throws IOException, SQLException {
        Pool pool = installation.pool();
        installation
                .orgs(orgcode)
                .forEach((code, id) -> System.out.println(code + ": folded " + Rebuild.of(id, pool) + " events"));
    }

    @Command(
            description =
                    "Has Kafka filled again from PostgreSQL, with the same sequence numbers. Nothing is delivered again.")
    void refill(@Mixin Installation installation) throws IOException, SQLException {
        try (Connection connection = installation.connect();
                Statement sql = connection.createStatement()) {
            sql.execute("select renew_pipeline(generation) from pipeline");
        }
        System.out.println("It has begun. New commands reach the feed once all history has gone through again.");
    }

    @Command(
            description = "Writes all data to a file, while the platform goes on working. The master key is not in it.")
    void backup(@Mixin Installation installation, @Parameters(paramLabel = "FILE") Path file)
            throws IOException, SQLException {
        System.out.println("Wrote the data as of "
                + new Backup(installation.dataSource()).write(file).takenAt() + " to " + file
                + ". Keep the master key too.");
    }

    @Command(description = "Loads a backup into an empty database. For `up`, use `shelfwire up --restore FILE`.")
    void restore(@Mixin Installation installation, @Parameters(paramLabel = "FILE") Path file)
            throws IOException, SQLException {
        System.out.println("Restored the data as of "
                + new Backup(installation.dataSource())
                        .restore(file, installation.masterKey())
                        .takenAt()
                + ". Stop the old nodes before any starts on it: it has the same topics and the same subscribers.");
    }

    @Command(
            name = "rotate-key",
            description =
                    "Lets SHELFWIRE_NEW_MASTER_KEY open the data too. For `up`, it makes a key and does the whole change.")
    void rotateKey(
            @Mixin Installation installation,
            @Option(names = "--finish", description = "Lets no key but SHELFWIRE_MASTER_KEY open it.") boolean finish)
            throws IOException, SQLException {
        try (Connection connection = installation.connect()) {
            DataKey key = new DataKey(connection);
            if (!finish) {
                String next = installation.isLocal()
                        ? HexFormat.of().formatHex(Secrets.randomBytes(32))
                        : Installation.required("SHELFWIRE_NEW_MASTER_KEY");
                if (next.length() < Server.MIN_SECRET_LENGTH) {
                    throw new IllegalArgumentException(
                            "a key must be at least " + Server.MIN_SECRET_LENGTH + " characters long");
                }
                key.add(key.open(installation.masterKey()), next);
                if (!installation.isLocal()) {
                    System.out.println("Both keys work. Give every node the new one, and then run this with --finish.");
                    return;
                }
                installation.saveMasterKey(next);
            }
            key.keepOnly(installation.masterKey());
            System.out.println("Only the new key works now. Earlier backups still need the key of their time.");
        }
    }

    @Command(description = "Prints which role serves which call, as a map for nginx.")
    void routes() throws IOException {
        System.out.print(NginxRoutes.map());
    }
}
