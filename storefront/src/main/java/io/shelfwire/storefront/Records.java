package io.shelfwire.storefront;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Pools;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;

/** Reads current state outside any command. */
@Singleton
public final class Records {
    private final Pool pool;

    Records(@ReactiveDataSource(Pools.READER) Pool pool) {
        this.pool = pool;
    }

    public ReadOnlyLookup in(UUID orgGuid) {
        return new ReadOnlyLookup(pool, orgGuid);
    }

    /** Only for a condition that itself shows the right to the record, such as a token. */
    public <T extends Identified> Uni<Optional<Stored<T>>> anywhere(Kind<T> kind, Where where) {
        return in(Stored.NO_ORG).findInAnyOrg(kind, where);
    }

    /** As a transaction gives them. The statement must name its org, or what the caller has a right to. */
    public Uni<List<Object[]>> select(String sql, Object... values) {
        return pool.preparedQuery(sql).execute(Tuple.from(values)).map(found -> {
            List<Object[]> rows = new ArrayList<>();
            found.forEach(row -> rows.add(
                    IntStream.range(0, row.size()).mapToObj(row::getValue).toArray()));
            return rows;
        });
    }
}
