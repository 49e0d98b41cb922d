package io.shelfwire.server.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shelfwire.core.json.Json;
import io.shelfwire.server.DataKey;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/** A zip file of every table as of one snapshot, each in the text format of PostgreSQL's COPY, and a manifest. */
record Backup(DataSource database) {

    /** {@code schema} is the last migration that had run. */
    record Manifest(int format, String schema, Instant takenAt, List<String> tables) {}

    private static final int FORMAT = 1;
    private static final String MANIFEST = "manifest.json";

    /** Those about Kafka are left out, so that a restored database fills it again. */
    private static final String TABLES = """
            select tablename from pg_tables
            where schemaname = 'public' and tablename not in ('flyway_schema_history', 'pipeline', 'sink_position', 'reaction_position') order by 1
            """;

    private static final String SCHEMA =
            "select version from flyway_schema_history order by installed_rank desc limit 1";
    private static final String DROP_KEYS =
            "select format('alter table %s drop constraint %I', conrelid::regclass, conname) from pg_constraint where contype = 'f'";
    private static final String ADD_KEYS =
            "select format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) from pg_constraint where contype = 'f'";
    private static final String MOVE_COUNTERS = """
            select format('select setval(pg_get_serial_sequence(%L, %L), max(%2$I)) from %1$I', table_name, column_name)
            from information_schema.columns where table_schema = 'public' and is_identity = 'YES'
            """;

    /** The file is private, and appears only once it is whole. */
    Manifest write(Path file) throws IOException, SQLException {
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), "backup", ".tmp");
        try (Connection connection = database.getConnection()) {
            connection.setAutoCommit(false);
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            Manifest manifest =
                    new Manifest(FORMAT, column(connection, SCHEMA).get(0), Instant.now(), column(connection, TABLES));
            try (ZipOutputStream zip = new ZipOutputStream(
                    new BufferedOutputStream(Files.newOutputStream(draft, StandardOpenOption.SYNC), 1 << 20))) {
                zip.setLevel(Deflater.BEST_SPEED);
                zip.putNextEntry(new ZipEntry(MANIFEST));
                zip.write(Json.store(manifest).getBytes(UTF_8));
                for (String table : manifest.tables()) {
                    zip.putNextEntry(new ZipEntry(table));
                    copier(connection).copyOut("copy " + table + " to stdout (header)", zip);
                }
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            return manifest;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Into a database that no server has used. The server migrates it further when it starts. */
    Manifest restore(Path file, String masterKey) throws IOException, SQLException {
        try (ZipFile zip = new ZipFile(file.toFile());
                Connection connection = database.getConnection()) {
            Manifest manifest = Json.load(
                    new String(zip.getInputStream(entry(zip, MANIFEST)).readAllBytes(), UTF_8), Manifest.class);
            if (manifest.format() != FORMAT) {
                throw new IOException(file + " was written by a later Shelfwire");
            }
            if (column(connection, TABLES).contains("data_key")
                    && !column(connection, "select 1 from data_key").isEmpty()) {
                throw new IllegalStateException("the database is in use; restore into an empty one");
            }
            Flyway.configure()
                    .dataSource(database)
                    .target(manifest.schema())
                    .load()
                    .migrate();
            connection.setAutoCommit(false);
            List<String> keys = column(connection, ADD_KEYS);
            run(connection, column(connection, DROP_KEYS));
            for (String table : column(connection, TABLES)) {
                run(connection, List.of("truncate " + table));
                load(connection, zip, table);
            }
            run(connection, keys);
            run(connection, column(connection, MOVE_COUNTERS));
            String unused = new DataKey(connection).open(masterKey);
            // The feed topic may now have more partitions. Each track learns its own as the feed goes through again.
            run(connection, List.of("update delivery_track set partition = -1", "analyze"));
            connection.commit();
            return manifest;
        }
    }

    private static void load(Connection connection, ZipFile zip, String table) throws IOException, SQLException {
        try (CheckedInputStream rows = new CheckedInputStream(zip.getInputStream(entry(zip, table)), new CRC32())) {
            copier(connection).copyIn("copy " + table + " from stdin (header match)", rows);
            if (rows.getChecksum().getValue() != entry(zip, table).getCrc()) {
                throw new IOException("the backup's " + table + " is damaged");
            }
        }
    }

    private static ZipEntry entry(ZipFile zip, String name) throws IOException {
        return Optional.ofNullable(zip.getEntry(name)).orElseThrow(() -> new IOException("the backup lacks " + name));
    }

    private static CopyManager copier(Connection connection) throws SQLException {
        return connection.unwrap(PGConnection.class).getCopyAPI();
    }

    private static void run(Connection connection, List<String> statements) throws SQLException {
        try (Statement sql = connection.createStatement()) {
            for (String statement : statements) {
                sql.execute(statement);
            }
        }
    }

    private static List<String> column(Connection connection, String query) throws SQLException {
        List<String> values = new ArrayList<>();
        try (Statement sql = connection.createStatement()) {
            for (ResultSet rows = sql.executeQuery(query); rows.next(); ) {
                values.add(rows.getString(1));
            }
        }
        return values;
    }
}
