package io.shelfwire.command.relay;

import io.shelfwire.core.Settings;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The right to relay, which one node has for as long as this connection lives, and what that node keeps in PostgreSQL. */
final class Lead implements AutoCloseable {

    enum Resend {
        /** The feed in its own order, so that the stream arrives at the same numbers and the same state; and then the rest. */
        ALL,
        /** What the feed lacks. */
        UNFED
    }

    record State(
            String generation,
            @Nullable String topicIds,
            @Nullable Resend resend) {}

    interface Sender {
        void send(String org, String event) throws InterruptedException;
    }

    private static final Logger LOG = Logger.getLogger(Lead.class);

    private static final String FED = "select org_guid, payload from feed_event order by org_guid, sequence";

    /** Positions are not commit order, but a command that saw another's effects has the later ones. */
    private static final String UNFED = """
            select org_guid, payload from event_log e
            where org_guid is not null and not exists (select from feed_event f where f.event_id = e.event_id)
            order by position
            """;

    private final Settings.Database database;
    private final String slot;
    private final Connection connection;

    Lead(Settings.Database database) throws SQLException {
        this.database = database;
        this.slot = RelayConfig.slot(database);
        this.connection = connect();
    }

    /** A node that falls silent loses the lead. */
    boolean take() throws SQLException {
        return value(
                        "select set_config('idle_session_timeout', '30s', false) where pg_try_advisory_lock(hashtext('relay'), 0)")
                .isPresent();
    }

    State state() throws SQLException {
        try (Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery("select generation, topic_ids, resend from pipeline")) {
            row.next();
            return new State(
                    row.getString(1),
                    row.getString(2),
                    row.getString(3) == null ? null : Resend.valueOf(row.getString(3)));
        }
    }

    void madeTopics(String generation, String ids) throws SQLException {
        run("update pipeline set topic_ids = ? where generation = ?", ids, generation);
    }

    void caughtUp(String generation) throws SQLException {
        run("update pipeline set resend = null where generation = ?", generation);
    }

    /** Where the slot will go on from. If it is gone or has lost its log, it is made again. */
    String ensureSlot() throws SQLException {
        if (slotPosition().isEmpty()) {
            missedEvents();
            run("select pg_drop_replication_slot(slot_name) from pg_replication_slots where slot_name = ?", slot);
            run("select pg_create_logical_replication_slot(?, 'pgoutput')", slot);
        }
        return slotPosition().orElseThrow();
    }

    Optional<String> slotPosition() throws SQLException {
        return value(
                "select confirmed_flush_lsn from pg_replication_slots where slot_name = ? and wal_status <> 'lost'",
                slot);
    }

    void missedEvents() throws SQLException {
        if (value("update pipeline set resend = 'UNFED' where resend is null returning resend")
                .isPresent()) {
            LOG.error("The replication slot was lost, so what the feed lacks is being sent from the event log");
        }
    }

    /** Reads one snapshot. What commits after it comes through the slot, and the stream drops what comes both ways. */
    void resend(Resend which, Sender sender) throws SQLException, InterruptedException {
        try (Connection snapshot = connect();
                Statement sql = snapshot.createStatement()) {
            snapshot.setAutoCommit(false);
            snapshot.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            sql.setFetchSize(256);
            for (String query : which == Resend.ALL ? List.of(FED, UNFED) : List.of(UNFED)) {
                for (ResultSet rows = sql.executeQuery(query); rows.next(); ) {
                    sender.send(rows.getString(1), rows.getString(2));
                }
            }
        }
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private Connection connect() throws SQLException {
        return DriverManager.getConnection("jdbc:" + database.url(), database.user(), database.password());
    }

    private void run(String sql, String... values) throws SQLException {
        Optional<String> unused = value(sql, values);
    }

    private Optional<String> value(String sql, String... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setString(i + 1, values[i]);
            }
            return statement.execute() && statement.getResultSet().next()
                    ? Optional.ofNullable(statement.getResultSet().getString(1))
                    : Optional.empty();
        }
    }
}
