package io.shelfwire.core.store;

import io.shelfwire.core.json.Json;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A SQL condition and its bound values. The text always comes from the code, and callers' input only ever as a value. */
public record Where(String sql, List<Object> values) {

    public static final Where ANY = new Where("true", List.of());

    /** Always holds, but lets a query on a catalog table walk the org's records in id order. The migration says why it must ask. */
    public static final Where WALK = new Where("version > 0", List.of());

    public static final Where LIVING = new Where("status <> 'doomed'", List.of());

    /** A condition with a {@code ?} for each value. Enums are bound as the API spells them. */
    public static Where of(String sql, Object... values) {
        return new Where(sql, Arrays.stream(values).map(Where::bindable).toList());
    }

    public static Where id(UUID id) {
        return of("id = ?", id);
    }

    public static Where ids(Collection<UUID> ids) {
        return among("id", ids);
    }

    public static Where among(String column, Collection<UUID> ids) {
        return of(column + " = any(?)", (Object) ids.toArray(UUID[]::new));
    }

    /** A caller's text as part of a LIKE pattern, in which it matches only itself. */
    public static String literally(String text) {
        return text.replaceAll("[\\\\%_]", "\\\\$0");
    }

    /** The records in this status, or all of them if the caller named none. */
    public static Where status(@Nullable Enum<?> status) {
        return ANY.andIfGiven("status = ?", status);
    }

    /** Holds if one of the conditions does, or if there are none. */
    public static Where anyOf(List<Where> alternatives) {
        return alternatives.isEmpty()
                ? ANY
                : new Where(
                        alternatives.stream().map(Where::sql).collect(Collectors.joining(") or (", "((", "))")),
                        alternatives.stream()
                                .flatMap(one -> one.values.stream())
                                .toList());
    }

    public Where and(Where other) {
        return new Where(
                sql + " and (" + other.sql + ")",
                Stream.concat(values.stream(), other.values.stream()).toList());
    }

    public Where and(String condition, Object... values) {
        return and(of(condition, values));
    }

    /** Adds a condition on one value if the caller gave that value. */
    public Where andIfGiven(String condition, @Nullable Object value) {
        return value == null ? this : and(condition, new Object[] {value});
    }

    /** The same condition, for a query that has already used the first placeholders, for these values. */
    public Where after(List<Object> earlier) {
        return new Where(
                sql,
                Stream.concat(earlier.stream().map(Where::bindable), values.stream())
                        .toList());
    }

    /** A whole query with this condition, its placeholders numbered as PostgreSQL wants them. */
    public String query(String selectFrom, String tail) {
        StringBuilder text = new StringBuilder(selectFrom).append(" where ");
        int from = 0;
        int own = (int) sql.chars().filter(character -> character == '?').count();
        for (int number = values.size() - own + 1; number <= values.size(); number++) {
            int at = sql.indexOf('?', from);
            text.append(sql, from, at).append('$').append(number);
            from = at + 1;
        }
        return text.append(sql, from, sql.length()).append(' ').append(tail).toString();
    }

    private static Object bindable(Object value) {
        if (value instanceof Enum<?> constant) {
            return Json.word(constant);
        }
        return value instanceof Instant instant ? instant.atOffset(ZoneOffset.UTC) : value;
    }
}
