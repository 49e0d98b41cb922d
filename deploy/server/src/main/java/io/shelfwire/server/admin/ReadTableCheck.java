package io.shelfwire.server.admin;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.ics.Transfer;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pmc.ListedProduct;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pmc.Tally;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares the read tables with what the feed's events say that they should hold. */
record ReadTableCheck(Database database, UUID org, Differences found) {

    /** Each row with the last event of its entity, and each such event that has no row. */
    private static final String ROWS = """
            select id, held.state::text, (select payload from feed_event where org_guid = ? and sequence = last)
            from (select id, state from %s where org_guid = ?) held
            full join (select entity_id as id, max(sequence) as last from feed_event where org_guid = ? and service = '%s' and action in (%s) group by 1) fed using (id)
            """;

    private static final String TALLIES =
            "select scope, dimension, value, total, online from view_tally where org_guid = ?";

    private record Key(UUID scope, String dimension, String value) {}

    private record Count(long total, long online) {

        static final Count NONE = new Count(0, 0);

        Count plus(Count other) {
            return new Count(total + other.total, online + other.online);
        }
    }

    void run() throws SQLException {
        Map<Key, Count> expected = new HashMap<>();
        mirror(Stock.KIND, Stock.VIEW, Stored::state);
        mirror(Transfer.KIND, Transfer.VIEW, Stored::state);
        mirror(Product.KIND, ListedProduct.VIEW, product -> {
            Tally tally = Tally.of(product.state());
            tally.values()
                    .forEach((dimension, values) -> values.forEach(value -> Stream.of(org, tally.channelGuid())
                            .forEach(scope -> expected.merge(
                                    new Key(scope, dimension.name(), value),
                                    new Count(tally.total(), tally.online()),
                                    Count::plus))));
            return ListedProduct.of(product);
        });
        database.each(TALLIES, org, row -> {
            Key key = new Key(row.getObject(1, UUID.class), row.getString(2), row.getString(3));
            count(key, requireNonNullElse(expected.remove(key), Count.NONE), new Count(row.getLong(4), row.getLong(5)));
        });
        expected.forEach((key, count) -> count(key, count, Count.NONE));
    }

    private void count(Key key, Count expected, Count held) {
        if (!expected.equals(held)) {
            found.add("the count of products with %s %s in %s is %d (%d online), but there are %d (%d online)"
                    .formatted(
                            key.dimension().toLowerCase(Locale.ROOT),
                            key.value(),
                            key.scope(),
                            held.total(),
                            held.online(),
                            expected.total(),
                            expected.online()));
        }
    }

    private <T extends Identified, V extends Identified> void mirror(
            Kind<T> kind, Kind<V> view, Function<Stored<T>, V> fold) throws SQLException {
        String actions = kind.changes().stream()
                .map(change -> "'" + kind.action(change) + "'")
                .collect(Collectors.joining(", "));
        database.each(ROWS.formatted(view.table(), kind.service().id(), actions), org, row -> {
            String record = kind.noun() + " " + row.getString(1);
            V folded = row.getString(3) == null
                    ? null
                    : fold.apply(Json.load(row.getString(3), Event.class).record(kind));
            if (folded == null || row.getString(2) == null) {
                found.add(record
                        + (folded == null
                                ? " is in the read table but not in the feed"
                                : " is in the feed but not in the read table"));
            } else {
                found.compare(
                        Json.load(row.getString(2), view.type()), folded, record + ": the read table and the feed");
            }
        });
    }
}
