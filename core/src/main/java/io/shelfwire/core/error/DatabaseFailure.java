package io.shelfwire.core.error;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.VertxException;
import io.vertx.core.impl.NoStackTraceThrowable;
import io.vertx.pgclient.PgException;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What PostgreSQL said, wherever it is in a chain of causes. */
public record DatabaseFailure(String sqlState, @Nullable String constraint) {

    private static final String CONNECTION_FAILURE = "08006";
    private static final Pattern INDEX_NAME = Pattern.compile("\\w+(__\\w+|_pkey)");

    public static Optional<DatabaseFailure> in(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof PgException said) {
                return Optional.of(new DatabaseFailure(said.getSqlState(), said.getConstraint()));
            }
            if (cause instanceof SQLException said && said.getSQLState() != null) {
                // Hibernate keeps only the driver's message, which may be in any language but quotes the index's name.
                Matcher index = INDEX_NAME.matcher(requireNonNullElse(said.getMessage(), ""));
                return Optional.of(new DatabaseFailure(said.getSQLState(), index.find() ? index.group() : null));
            }
            // "Broken pipe" is a bare IOException. Its other kinds, such as Jackson's, are no matter of a connection.
            if (cause.getClass() == java.io.IOException.class
                    || cause instanceof java.net.SocketException
                    || cause instanceof java.nio.channels.ClosedChannelException
                    || cause instanceof VertxException
                    || cause instanceof NoStackTraceThrowable) {
                return Optional.of(new DatabaseFailure(CONNECTION_FAILURE, null));
            }
        }
        return Optional.empty();
    }

    /** Another transaction got there first: it made a row with the same id, or the two deadlocked. */
    public boolean lostRace() {
        return sqlState.startsWith("40") || (isDuplicate() && constraint != null && constraint.endsWith("_pkey"));
    }

    /** The statement ran into its time limit. */
    public boolean timedOut() {
        return sqlState.equals("57014");
    }

    /** An earlier statement of the transaction had failed. */
    public boolean followsAnother() {
        return sqlState.equals("25P02");
    }

    public boolean badRegularExpression() {
        return sqlState.equals("2201B");
    }

    /** PostgreSQL is away, starting, stopping or out of resources. */
    public boolean unavailable() {
        return sqlState.startsWith("08") || sqlState.startsWith("53") || sqlState.startsWith("57");
    }

    /**
     * The refusal for a broken unique index, which is named {@code table__field} or {@code table__field__problem}.
     * Leaving uniqueness to the index is what keeps it true under concurrency.
     */
    public Optional<Refusal> duplicate() {
        String[] parts = requireNonNullElse(constraint, "").split("__", -1);
        if (!isDuplicate() || parts.length < 2) {
            return Optional.empty();
        }
        Problem problem = parts.length > 2 ? Problem.valueOf(parts[2].toUpperCase(Locale.ROOT)) : Problem.DUPLICATE;
        return Optional.of(Refusal.about(problem, parts[1], "is already in use"));
    }

    private boolean isDuplicate() {
        return sqlState.equals("23505");
    }
}
