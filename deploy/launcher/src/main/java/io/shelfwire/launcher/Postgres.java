package io.shelfwire.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A real PostgreSQL as a child process: durable, behind a password, and set up for logical replication. */
final class Postgres {

    static final String NAME = "postgres";
    static final String OWNER = "shelfwire";
    static final String READER = "shelfwire_reader";
    private static final String DATABASE = "shelfwire";

    private static final List<String> SETTINGS = List.of(
            "listen_addresses=127.0.0.1",
            "unix_socket_directories=",
            "fsync=on",
            "synchronous_commit=on",
            "wal_level=logical",
            "shared_buffers=96MB",
            "jit=off",
            "max_connections=300",
            "autovacuum_naptime=20s",
            // The detail of a constraint error quotes the row, which may be personal.
            "log_error_verbosity=terse",
            "log_min_error_statement=panic",
            "log_checkpoints=off");

    private final DataDirectory directory;
    private final int port;
    private final Credentials credentials;

    Postgres(DataDirectory directory, int port, Credentials credentials) {
        this.directory = directory;
        this.port = port;
        this.credentials = credentials;
    }

    static Path dataIn(DataDirectory directory) {
        return directory.resolve("postgres").resolve("data");
    }

    String url() {
        return "postgresql://127.0.0.1:" + port + "/" + DATABASE;
    }

    String urlWithPassword() {
        return url().replace("//", "//" + OWNER + ":" + credentials.databasePassword() + "@");
    }

    /** With a certificate it takes TLS too. */
    void start(Supervisor children, @Nullable Certificate certificate) throws IOException, InterruptedException {
        Path home = Files.createDirectories(directory.resolve("postgres"));
        Path programs = home.resolve("17");
        PostgresBinaries.install(programs);
        List<String> settings = new ArrayList<>(SETTINGS);
        if (certificate != null) {
            Path own = Files.copy(certificate.withKey(), home.resolve("tls.pem"), StandardCopyOption.REPLACE_EXISTING);
            settings.addAll(List.of("ssl=on", "ssl_cert_file=" + own, "ssl_key_file=" + own));
        }
        List<String> command = new ArrayList<>(Unprivileged.prefix(home));
        if (!Files.isDirectory(dataIn(directory))) {
            initialise(command, home, programs);
        }
        command.addAll(List.of(
                programs.resolve("bin/postgres").toString(),
                "-D",
                dataIn(directory).toString(),
                "-p",
                "" + port));
        settings.forEach(setting -> command.addAll(List.of("-c", setting)));
        children.start(new Child(NAME, directory, command, Map::of)).await(this::provision);
    }

    /** Into a draft directory, so that a first start that is cut short leaves nothing half made. */
    private void initialise(List<String> prefix, Path home, Path programs) throws IOException, InterruptedException {
        Path draft = home.resolve("draft-" + UUID.randomUUID());
        Path password = Files.writeString(Files.createTempFile(home, "password", ""), credentials.databasePassword());
        Files.setOwner(password, Files.getOwner(home));
        List<String> command = new ArrayList<>(prefix);
        command.addAll(List.of(
                programs.resolve("bin/initdb").toString(),
                "--pgdata=" + draft,
                "--username=" + OWNER,
                "--pwfile=" + password,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--locale-provider=builtin",
                "--builtin-locale=C.UTF-8"));
        Child initdb = new Child(NAME, directory, command, Map::of);
        try {
            initdb.start();
            initdb.awaitSuccess();
        } finally {
            Files.delete(password);
        }
        Files.move(draft, dataIn(directory), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Creates the database and its read-only role if they are missing. False while PostgreSQL takes no connections. */
    private boolean provision() {
        String url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
        try (Connection connection = DriverManager.getConnection(url, OWNER, credentials.databasePassword());
                Statement sql = connection.createStatement()) {
            if (!exists(sql, "pg_roles where rolname = '" + READER + "'")) {
                sql.execute("create role %s login password '%s' in role pg_read_all_data"
                        .formatted(READER, credentials.readerPassword()));
            }
            if (!exists(sql, "pg_database where datname = '" + DATABASE + "'")) {
                sql.execute("create database " + DATABASE);
            }
            return true;
        } catch (SQLException e) {
            return false;
        }
    }

    private static boolean exists(Statement sql, String rows) throws SQLException {
        try (ResultSet found = sql.executeQuery("select from " + rows)) {
            return found.next();
        }
    }
}
