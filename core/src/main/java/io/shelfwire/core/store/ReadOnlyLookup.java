package io.shelfwire.core.store;

import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.SqlClient;
import io.vertx.mutiny.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;

/** Reads committed records outside any command. */
public class ReadOnlyLookup extends Lookup {

    private final SqlClient client;
    private final UUID orgGuid;

    public ReadOnlyLookup(SqlClient client, UUID orgGuid) {
        this.client = client;
        this.orgGuid = orgGuid;
    }

    @Override
    protected final UUID orgGuid() {
        return orgGuid;
    }

    @Override
    protected final <T extends Identified> Uni<List<Stored<T>>> select(Kind<T> kind, Where where, String tail) {
        return rows(kind.select(), where, tail, row -> kind.load(row::getValue));
    }

    /** This org's rows of a table that holds no records, such as the feed. */
    public final <R> Uni<List<R>> query(String selectFrom, Where where, String tail, Function<Row, R> read) {
        return rows(selectFrom, Where.of("org_guid = ?", orgGuid).and(where), tail, read);
    }

    /** The same, where what is selected has values of its own, as {@code $1} and on. */
    public final <R> Uni<List<R>> query(
            String selectFrom, List<Object> values, Where where, String tail, Function<Row, R> read) {
        return rows(selectFrom, Where.of("org_guid = ?", orgGuid).and(where).after(values), tail, read);
    }

    private <R> Uni<List<R>> rows(String selectFrom, Where where, String tail, Function<Row, R> read) {
        return client.preparedQuery(where.query(selectFrom, tail))
                .execute(Tuple.from(where.values()))
                .map(rows -> {
                    List<R> values = new ArrayList<>(rows.size());
                    rows.forEach(row -> values.add(read.apply(row)));
                    return values;
                });
    }
}
