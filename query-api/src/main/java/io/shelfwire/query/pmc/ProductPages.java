package io.shelfwire.query.pmc;

import io.shelfwire.core.http.Answer;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;

/** A page of the products' read table, in id order. Only the rows on the page have their state read. */
record ProductPages(Reader reader, Paging paging) {
    private static final int FIRST_WALK = 128;
    private static final int SECOND_WALK = 1024;

    private record Found(UUID id, String shown) {}

    /** For a filter that few products meet. It is fenced off, so that a plan for any value uses the index of keys. */
    Uni<Page<Answer<Stored<Product>>>> keyed(Where filter) {
        Where rest = rest();
        return firstOf(
                        "(select id, org_guid from view_product where %s offset 0) keyed where %s"
                                .formatted(filter.sql(), rest.sql()),
                        filter.and(rest))
                .map(this::cut);
    }

    /** PostgreSQL chooses whether to walk in id order or to use an index. */
    Uni<Page<Answer<Stored<Product>>>> filtered(Where filter) {
        Where where = rest().and(filter);
        return firstOf("view_product where " + where.sql(), where).map(this::cut);
    }

    /**
     * It cannot estimate a pattern's matches, and taking a rare one for a common one would walk the whole table. So a few rows are walked; some more if those
     * show that it is worth it; and then the index of terms is used, by itself, since a channel's part of the other index is long.
     */
    Uni<Page<Answer<Stored<Product>>>> matching(Where pattern, Where filter) {
        Where indexed = rest().and(pattern);
        String anywhere = "(select id, online, facets from view_product where %s offset 0) anywhere where %s"
                .formatted(indexed.sql(), filter.sql());
        return walk(FIRST_WALK, pattern.and(filter))
                .chain(found -> found.size() > 1 && found.size() <= paging.size()
                        ? walk(SECOND_WALK, pattern.and(filter))
                        : Uni.createFrom().item(found))
                .chain(found -> found.size() > paging.size()
                        ? Uni.createFrom().item(found)
                        : firstOf(anywhere, indexed.and(filter)))
                .map(this::cut);
    }

    private Uni<List<Found>> walk(int rows, Where wanted) {
        Where rest = rest();
        return firstOf(
                "(select id, online, facets, terms from view_product where %s order by id limit %d) near where %s"
                        .formatted(rest.sql(), rows, wanted.sql()),
                rest.and(wanted));
    }

    private Where rest() {
        return Where.of("org_guid = ?", reader.caller().orgGuid())
                .andIfGiven(
                        "id > ?", reader.position(paging).map(UUID::fromString).orElse(null));
    }

    private Uni<List<Found>> firstOf(String rows, Where bound) {
        Where onPage = new Where(
                "id = any(array(select id from " + rows + " order by id limit " + (paging.size() + 1) + "))",
                bound.values());
        return reader.query(
                "select id, state->>'shown' from view_product",
                onPage,
                "order by id",
                row -> new Found(row.getUUID(0), row.getString(1)));
    }

    private Page<Answer<Stored<Product>>> cut(List<Found> found) {
        return reader.cut(found, paging, Found::id).map(one -> new Answer<>(one.shown(), null, null));
    }
}
