package io.shelfwire.server.admin;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Places;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Code;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code shelfwire admin}: the operator's tools that work on the database itself. They start no server. */
@Command(name = "shelfwire admin", mixinStandardHelpOptions = true)
public final class Admin {

    private static final int MAX_SHOWN = 100;

    public static void main(String... args) {
        System.exit(new CommandLine(new Admin())
                .setExecutionExceptionHandler((failure, line, parsed) -> {
                    System.err.println("Could not verify: " + failure.getMessage());
                    return 2;
                })
                .execute(args));
    }

    @Command(
            mixinStandardHelpOptions = true,
            showDefaultValues = true,
            description =
                    "Compares an org's current state, event log and read tables, and names each difference. It changes nothing.",
            footer = {
                "It reads the database that SHELFWIRE_DATABASE_URL names, or else that of the platform running in DIR.",
                "It exits with 1 if anything differs."
            })
    int verify(
            @Option(names = "--org", paramLabel = "ORGCODE", description = "The org. Without it, every org.") @Nullable String orgcode,
            @Option(
                            names = "--data-dir",
                            paramLabel = "DIR",
                            description = "Where `up` keeps its data, if not in the usual place.")
                    @Nullable Path dataDir,
            @Option(
                            names = "--wait",
                            paramLabel = "SECONDS",
                            defaultValue = "60",
                            description = "How long the feed may take to catch up.")
                    int waitSeconds)
            throws IOException, SQLException, InterruptedException {
        try (Connection connection = connect(requireNonNullElse(dataDir, Places.data()))) {
            Database database = new Database(connection);
            Map<String, UUID> orgs = new TreeMap<>();
            database.each(
                    "select orgcode, id from ofm_org", row -> orgs.put(row.getString(1), row.getObject(2, UUID.class)));
            orgs.keySet().removeIf(code -> orgcode != null && !code.equals(Code.canonical(orgcode)));
            if (orgcode != null && orgs.isEmpty()) {
                throw new IllegalArgumentException("there is no org " + orgcode);
            }
            boolean sound = true;
            for (Map.Entry<String, UUID> org : orgs.entrySet()) {
                Differences found = new Differences(MAX_SHOWN);
                long events = new Verification(database, org.getValue(), found).run(Duration.ofSeconds(waitSeconds));
                found.shown().forEach(difference -> System.out.println(org.getKey() + ": " + difference));
                System.out.println(org.getKey() + ": " + events + " events, " + found.count() + " differences");
                sound &= found.count() == 0;
            }
            return sound ? 0 : 1;
        }
    }

    private static Connection connect(Path dataDir) throws IOException, SQLException {
        String url = System.getenv("SHELFWIRE_DATABASE_URL");
        if (url != null) {
            return DriverManager.getConnection(
                    "jdbc:" + url,
                    System.getenv("SHELFWIRE_DATABASE_USER"),
                    System.getenv("SHELFWIRE_DATABASE_PASSWORD"));
        }
        Path runtime = dataDir.resolve("runtime.json");
        if (!Files.exists(runtime)) {
            throw new IOException("nothing is running in " + dataDir + ", and SHELFWIRE_DATABASE_URL is not set");
        }
        URI database = URI.create(Json.load(Files.readString(runtime), JsonNode.class)
                .path("postgres_url")
                .asText());
        String[] login = database.getUserInfo().split(":", 2);
        return DriverManager.getConnection(
                "jdbc:postgresql://" + database.getHost() + ":" + database.getPort() + database.getPath(),
                login[0],
                login[1]);
    }
}
