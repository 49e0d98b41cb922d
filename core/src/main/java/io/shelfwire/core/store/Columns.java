package io.shelfwire.core.store;

import io.vertx.mutiny.sqlclient.Tuple;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Turns rows into one array parameter for each column, so that {@code unnest} can write them all in one statement. */
public final class Columns<R> {

    /** A column's value in one row. */
    public interface Cell<R, V> {
        @Nullable V in(R row);
    }

    private final Collection<R> rows;
    private final Tuple parameters = Tuple.tuple();

    public Columns(Collection<R> rows) {
        this.rows = rows;
    }

    /** A plain parameter among the arrays. */
    public Columns<R> constant(Object value) {
        parameters.addValue(value);
        return this;
    }

    public Columns<R> uuids(Cell<R, UUID> cell) {
        return constant(rows.stream().map(cell::in).toArray(UUID[]::new));
    }

    public Columns<R> longs(Cell<R, Long> cell) {
        return constant(rows.stream().map(cell::in).toArray(Long[]::new));
    }

    public Columns<R> booleans(Cell<R, Boolean> cell) {
        return constant(rows.stream().map(cell::in).toArray(Boolean[]::new));
    }

    public Columns<R> texts(Cell<R, String> cell) {
        return constant(rows.stream().map(cell::in).toArray(String[]::new));
    }

    public Columns<R> times(Cell<R, Instant> cell) {
        return constant(rows.stream()
                .map(cell::in)
                .map(time -> time == null ? null : time.atOffset(ZoneOffset.UTC))
                .toArray(OffsetDateTime[]::new));
    }

    public Tuple tuple() {
        return parameters;
    }
}
