package io.shelfwire.server;

import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.secret.Vault;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** The key of the {@link Vault}. It is stored only sealed under the master key, so changing that one rewrites a single row. */
public record DataKey(Connection connection) {

    /** It is made on first use. */
    public String open(String masterKey) throws SQLException {
        boolean outside = connection.getAutoCommit();
        connection.setAutoCommit(false);
        try (Statement sql = connection.createStatement()) {
            sql.execute("lock table data_key in exclusive mode");
            if (wrappings().isEmpty()) {
                add(HexFormat.of().formatHex(Secrets.randomBytes(32)), masterKey);
            }
            return wrappings().stream()
                    .flatMap(wrapping -> opened(wrapping, masterKey).stream())
                    .findFirst()
                    .orElseThrow(
                            () -> new IllegalStateException("SHELFWIRE_MASTER_KEY is not this database's master key"));
        } finally {
            connection.setAutoCommit(outside);
        }
    }

    /** From now on this master key opens it too. */
    public void add(String key, String masterKey) throws SQLException {
        run("insert into data_key values (?)", new Vault(masterKey).seal(key));
    }

    /** From now on no other does. It must be the one that was added last. */
    public void keepOnly(String masterKey) throws SQLException {
        String unused = open(masterKey);
        if (opened(wrappings().get(0), masterKey).isEmpty()) {
            throw new IllegalStateException("SHELFWIRE_MASTER_KEY is the old key, not the new one");
        }
        for (String wrapping : wrappings()) {
            if (opened(wrapping, masterKey).isEmpty()) {
                run("delete from data_key where sealed = ?", wrapping);
            }
        }
    }

    private List<String> wrappings() throws SQLException {
        List<String> all = new ArrayList<>();
        try (Statement sql = connection.createStatement()) {
            for (ResultSet rows = sql.executeQuery("select sealed from data_key order by added desc"); rows.next(); ) {
                all.add(rows.getString(1));
            }
        }
        return all;
    }

    private void run(String sql, String value) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            statement.setString(1, value);
            statement.execute();
        }
    }

    private static Optional<String> opened(String wrapping, String masterKey) {
        try {
            return Optional.of(new Vault(masterKey).open(wrapping));
        } catch (IllegalStateException e) {
            return Optional.empty();
        }
    }
}
