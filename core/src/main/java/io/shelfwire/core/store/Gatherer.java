package io.shelfwire.core.store;

import static java.util.Objects.requireNonNull;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Answers many calls' lookups of one row with one statement. A round trip costs both ends far more than finding a row does.
 *
 * <p>It adds no wait: what is asked in one turn of an event loop is sent at the end of that turn. Nothing is kept, and a lookup never joins a statement
 * that has been sent, so an answer is as fresh as one of its own would be.
 */
@Singleton
public final class Gatherer {
    private static final Map<Class<?>, String> TYPES =
            Map.of(UUID.class, "uuid", String.class, "text", Long.class, "bigint");

    private record Asked(List<Object> values, UniEmitter<? super Optional<Row>> answer, Context caller) {}

    private final Map<String, List<Asked>> waiting = new ConcurrentHashMap<>();
    private final Map<String, String> statements = new ConcurrentHashMap<>();
    private final Pool pool;

    Gatherer(@ReactiveDataSource(Pools.READER) Pool pool) {
        this.pool = pool;
    }

    /** The one row, if any, of a quick query whose values are ids, texts and longs. */
    public Uni<Optional<Row>> row(String query, List<Object> values) {
        return Uni.createFrom().emitter(answer -> {
            Asked asked = new Asked(values, answer, Vertx.currentContext());
            waiting.compute(query, (same, earlier) -> {
                if (earlier == null) {
                    asked.caller().runOnContext(turnEnded -> send(query, requireNonNull(waiting.remove(query))));
                }
                List<Asked> all = earlier == null ? new ArrayList<>() : earlier;
                all.add(asked);
                return all;
            });
        });
    }

    private void send(String query, List<Asked> all) {
        List<Object> first = all.get(0).values();
        Uni.createFrom()
                .deferred(() -> pool.preparedQuery(statements.computeIfAbsent(query, one -> forMany(one, first)))
                        .execute(columns(all)))
                .subscribe()
                .with(
                        rows -> answer(all, rows),
                        failure -> all.forEach(one ->
                                one.caller().runOnContext(own -> one.answer().fail(failure))));
    }

    private static void answer(List<Asked> all, Iterable<Row> rows) {
        Map<Long, Row> found = new HashMap<>();
        rows.forEach(row -> found.put(row.getLong(row.size() - 1), row));
        for (int i = 0; i < all.size(); i++) {
            Asked asked = all.get(i);
            Optional<Row> row = Optional.ofNullable(found.get(i + 1L));
            asked.caller().runOnContext(own -> asked.answer().complete(row));
        }
    }

    private static Tuple columns(List<Asked> all) {
        Tuple columns = Tuple.tuple();
        List<Object> first = all.get(0).values();
        for (int i = 0; i < first.size(); i++) {
            Object[] column =
                    (Object[]) java.lang.reflect.Array.newInstance(first.get(i).getClass(), all.size());
            for (int row = 0; row < column.length; row++) {
                column[row] = all.get(row).values().get(i);
            }
            columns.addValue(column);
        }
        return columns;
    }

    /** Each array is in a subquery, since PostgreSQL would plan every statement afresh if it could see their length. */
    private static String forMany(String query, List<Object> values) {
        StringJoiner arrays = new StringJoiner(", ");
        StringJoiner names = new StringJoiner(", ");
        for (int number = 1; number <= values.size(); number++) {
            arrays.add("(select $" + number + "::"
                    + TYPES.get(values.get(number - 1).getClass()) + "[])");
            names.add("value" + number);
        }
        return "select found.*, asked.place from unnest(%s) with ordinality asked (%s, place), lateral (%s) found"
                .formatted(arrays, names, query.replace("$", "asked.value"));
    }
}
