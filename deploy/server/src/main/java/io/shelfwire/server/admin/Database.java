package io.shelfwire.server.admin;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** Streams rows from one snapshot of the database, until it is told to take another. */
record Database(Connection connection) {

    interface Visitor {
        void visit(ResultSet row) throws SQLException;
    }

    Database {
        try {
            connection.setAutoCommit(false);
            connection.setReadOnly(true);
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Every placeholder in the query stands for the same value. */
    void each(String query, Object value, Visitor visitor) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            long placeholders =
                    query.chars().filter(character -> character == '?').count();
            for (int number = 1; number <= placeholders; number++) {
                statement.setObject(number, value);
            }
            statement.setFetchSize(256);
            for (ResultSet rows = statement.executeQuery(); rows.next(); ) {
                visitor.visit(rows);
            }
        }
    }

    void each(String query, Visitor visitor) throws SQLException {
        each(query, "", visitor);
    }

    void newSnapshot() throws SQLException {
        connection.rollback();
    }
}
