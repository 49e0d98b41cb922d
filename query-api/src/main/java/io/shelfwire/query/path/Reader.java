package io.shelfwire.query.path;

import io.shelfwire.core.access.Caller;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.paging.Cursors;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Gatherer;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a read route reads with: the caller's org and nothing else, a record or a page at a time. */
public final class Reader extends ReadOnlyLookup {

    public enum Direction {
        ASCENDING,
        DESCENDING
    }

    /** Null if this reader is on that pool already. */
    private final @Nullable Pool searchPool;

    private final Gatherer gatherer;
    private final Caller caller;
    private final Cursors cursors;
    private final @Nullable Boolean stale;

    Reader(
            Pool pool,
            @Nullable Pool searchPool,
            Gatherer gatherer,
            Caller caller,
            Cursors cursors,
            @Nullable Boolean stale) {
        super(pool, caller.orgGuid());
        this.searchPool = searchPool;
        this.gatherer = gatherer;
        this.caller = caller;
        this.cursors = cursors;
        this.stale = stale;
    }

    public Caller caller() {
        return caller;
    }

    /** The same reader, for a filter whose values may be common or rare. Its statements have a time limit. */
    public Reader searching() {
        return searchPool == null ? this : new Reader(searchPool, null, gatherer, caller, cursors, stale);
    }

    public Cursors cursors() {
        return cursors;
    }

    /** Whether the read tables may lack one of the caller's own writes; null when reading current state. */
    public @Nullable Boolean stale() {
        return stale;
    }

    /** How many events a record has had, without reading its state; or a 404 that names the field. */
    public Uni<Long> version(Kind<?> kind, UUID id, String field) {
        return gathered("select version from " + kind.table(), scoped(kind, Where.id(id)))
                .map(found -> found.orElseThrow(() -> Refusal.notFound(field)).getLong(0));
    }

    @Override
    public <T extends Identified> Uni<Optional<Stored<T>>> find(Kind<T> kind, UUID id) {
        return findByKey(kind, Where.id(id));
    }

    /** The record that a unique index names, read together with what other calls ask for at this moment. */
    public <T extends Identified> Uni<Optional<Stored<T>>> findByKey(Kind<T> kind, Where key) {
        return gathered(kind.select(), scoped(kind, key)).map(found -> found.map(row -> kind.load(row::getValue)));
    }

    private Uni<Optional<Row>> gathered(String selectFrom, Where key) {
        return gatherer.row(key.query(selectFrom, "limit 1"), key.values());
    }

    /** A page in id order. */
    public <T extends Identified> Uni<Page<Stored<T>>> page(Kind<T> kind, Where where, Paging paging) {
        UUID after = position(paging).map(UUID::fromString).orElse(null);
        Where rest = where.and(Where.WALK).andIfGiven("id > ?", after);
        return searchPool == null ? idsFirst(kind, rest, paging) : page(kind, rest, "id", paging, Stored::id);
    }

    /** An index may give a thousand matches to sort. This way, only those on the page are written out as text. */
    private <T extends Identified> Uni<Page<Stored<T>>> idsFirst(Kind<T> kind, Where where, Paging paging) {
        Where own = scoped(kind, where);
        String ids =
                "select id from " + kind.table() + " where " + own.sql() + " order by id limit " + (paging.size() + 1);
        return select(kind, new Where("id = any(array(" + ids + "))", own.values()), "order by id")
                .map(found -> cut(found, paging, Stored::id));
    }

    /** The same across orgs: only for a condition that itself ties the records to the caller. */
    public <T extends Identified> Uni<Page<Stored<T>>> pageInAnyOrg(Kind<T> kind, Where where, Paging paging) {
        UUID after = position(paging).map(UUID::fromString).orElse(null);
        return select(kind, where.andIfGiven("id > ?", after), "order by id limit " + (paging.size() + 1))
                .map(found -> cut(found, paging, Stored::id));
    }

    /** A page in reverse order of creation. */
    public <T extends Identified> Uni<Page<Stored<T>>> pageNewestFirst(Kind<T> kind, Where where, Paging paging) {
        UUID before = position(paging).map(UUID::fromString).orElse(null);
        return page(kind, where.andIfGiven("id < ?", before), "id desc", paging, Stored::id);
    }

    /** A page in the order of a text column, whose value for a record is {@code key}. */
    public <T extends Identified> Uni<Page<Stored<T>>> pageBy(
            Kind<T> kind, Where where, String column, Function<T, String> key, Paging paging) {
        Where rest = position(paging)
                .map(position -> position.split("~", 2))
                .map(last -> where.and("(" + column + ", id) > (?, ?)", last[1], UUID.fromString(last[0])))
                .orElse(where);
        return page(kind, rest, column + ", id", paging, record -> record.id() + "~" + key.apply(record.state()));
    }

    /** A page in the order of an integer column, whose value for a record is {@code rank}. */
    public <T extends Identified> Uni<Page<Stored<T>>> pageByRank(
            Kind<T> kind, Where where, String column, Function<T, Integer> rank, Direction direction, Paging paging) {
        boolean up = direction == Direction.ASCENDING;
        String beyond = "(" + column + ", id) " + (up ? ">" : "<") + " (?, ?)";
        Where rest = position(paging)
                .map(position -> position.split("~", 2))
                .map(last -> where.and(beyond, Integer.valueOf(last[1]), UUID.fromString(last[0])))
                .orElse(where);
        String order = up ? column + ", id" : column + " desc, id desc";
        return page(kind, rest, order, paging, record -> record.id() + "~" + rank.apply(record.state()));
    }

    /** A page of a list that is in memory and sorted by {@code key}. */
    public <R> Page<R> page(List<R> all, Paging paging, Function<R, String> key) {
        String after = position(paging).orElse("");
        return cut(
                all.stream()
                        .filter(item -> key.apply(item).compareTo(after) > 0)
                        .toList(),
                paging,
                key::apply);
    }

    /** A page from a query that asked for one row more than fits, which tells whether there is another page. */
    public <R> Page<R> cut(List<R> found, Paging paging, Function<R, Object> position) {
        if (found.size() <= paging.size()) {
            return new Page<>(found, null, stale);
        }
        List<R> items = found.subList(0, paging.size());
        return new Page<>(items, cursors.after(position.apply(items.get(items.size() - 1))), stale);
    }

    public Optional<String> position(Paging paging) {
        return cursors.position(paging.nextToken(), "next_token");
    }

    private <T extends Identified> Uni<Page<Stored<T>>> page(
            Kind<T> kind, Where where, String order, Paging paging, Function<Stored<T>, Object> position) {
        return select(kind, scoped(kind, where), "order by " + order + " limit " + (paging.size() + 1))
                .map(found -> cut(found, paging, position));
    }
}
