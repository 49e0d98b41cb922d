package io.shelfwire.server.admin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Places;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.DatabaseUrl;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;
import picocli.CommandLine.Option;

/** The installation that a command is for: the one that the environment names, as for {@code serve}, or else one that {@code up} is running. */
final class Installation {

    private record Login(String url, String user, String password) {}

    private static final String SECRETS = "secrets.json";

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Where `up` keeps its data. SHELFWIRE_DATABASE_URL goes before it.")
    private Path dataDir = Places.data();

    boolean isLocal() {
        return Places.variable("SHELFWIRE_DATABASE_URL").isEmpty();
    }

    Connection connect() throws IOException, SQLException {
        return dataSource().getConnection();
    }

    DataSource dataSource() throws IOException {
        Login login = login();
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setUrl("jdbc:" + login.url());
        source.setUser(login.user());
        source.setPassword(login.password());
        return source;
    }

    Pool pool() throws IOException {
        Login login = login();
        return Pool.pool(
                Vertx.vertx(),
                DatabaseUrl.of(login.url()).options().setUser(login.user()).setPassword(login.password()),
                new PoolOptions());
    }

    /** By code. With none given, every org. */
    Map<String, UUID> orgs(@Nullable String orgcode) throws IOException, SQLException {
        Map<String, UUID> orgs = new TreeMap<>();
        try (Connection connection = connect()) {
            new Database(connection)
                    .each(
                            "select orgcode, id from ofm_org",
                            row -> orgs.put(row.getString(1), row.getObject(2, UUID.class)));
        }
        orgs.keySet().removeIf(code -> orgcode != null && !code.equals(Code.canonical(orgcode)));
        if (orgcode != null && orgs.isEmpty()) {
            throw new IllegalArgumentException("there is no org " + orgcode);
        }
        return orgs;
    }

    String masterKey() throws IOException {
        return isLocal() ? secrets().path("master_key").asText() : required("SHELFWIRE_MASTER_KEY");
    }

    /** For {@code up}, which reads it whenever it starts the server. The old key is kept beside it, for the backups of its time. */
    void saveMasterKey(String key) throws IOException {
        save("master-key-until-" + Instant.now().toString().replace(':', '-') + ".txt", masterKey());
        save(SECRETS, secrets().put("master_key", key).toPrettyString());
    }

    static String required(String variable) {
        return Places.variable(variable).orElseThrow(() -> new IllegalArgumentException(variable + " is not set"));
    }

    private void save(String name, String text) throws IOException {
        Path draft = Files.writeString(Files.createTempFile(dataDir, name, ".tmp"), text, StandardOpenOption.SYNC);
        Files.move(draft, dataDir.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel directory = FileChannel.open(dataDir)) {
            directory.force(true);
        }
    }

    private ObjectNode secrets() throws IOException {
        return (ObjectNode) Fields.parse(Files.readString(dataDir.resolve(SECRETS)));
    }

    private Login login() throws IOException {
        if (!isLocal()) {
            return new Login(
                    required("SHELFWIRE_DATABASE_URL"),
                    required("SHELFWIRE_DATABASE_USER"),
                    required("SHELFWIRE_DATABASE_PASSWORD"));
        }
        if (!Files.exists(dataDir.resolve(RuntimeFile.NAME))) {
            throw new IOException("nothing is running in " + dataDir + ", and SHELFWIRE_DATABASE_URL is not set");
        }
        String url = RuntimeFile.in(dataDir).postgresUrl();
        String login = URI.create(url).getUserInfo();
        return new Login(url.replace(login + "@", ""), login.split(":", 2)[0], login.split(":", 2)[1]);
    }
}
