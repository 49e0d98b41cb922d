package io.shelfwire.projections.sink;

import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.pmc.Dimension;
import io.shelfwire.core.pmc.Tally;
import io.shelfwire.core.store.Columns;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.SqlConnection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Adds a batch's changes to the counts of products. They are summed first, so a value that all its products share is written once. */
final class Tallies {

    static final String TABLE = "view_tally";

    private static final String ADD = """
            insert into view_tally as held (org_guid, scope, dimension, value, total, online)
            select * from unnest($1::uuid[], $2::uuid[], $3::text[], $4::text[], $5::bigint[], $6::bigint[])
            on conflict (scope, dimension, value)
            do update set total = held.total + excluded.total, online = held.online + excluded.online
            """;

    private record Key(UUID orgGuid, UUID scope, Dimension dimension, String value) {}

    private record Count(long total, long online) {

        static final Count NONE = new Count(0, 0);

        Count plus(Count other) {
            return new Count(total + other.total, online + other.online);
        }
    }

    private Tallies() {}

    static Uni<?> add(SqlConnection connection, List<FeedEntry> entries) {
        Map<Key, Count> sums = new LinkedHashMap<>();
        for (FeedEntry entry : entries) {
            entry.tallies().forEach(tally -> sum(sums, entry.orgGuid(), tally));
        }
        sums.values().removeIf(Count.NONE::equals);
        if (sums.isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        return connection
                .preparedQuery(ADD)
                .execute(new Columns<>(sums.entrySet())
                        .uuids(sum -> sum.getKey().orgGuid())
                        .uuids(sum -> sum.getKey().scope())
                        .texts(sum -> sum.getKey().dimension().name())
                        .texts(sum -> sum.getKey().value())
                        .longs(sum -> sum.getValue().total())
                        .longs(sum -> sum.getValue().online())
                        .tuple());
    }

    private static void sum(Map<Key, Count> sums, UUID orgGuid, Tally tally) {
        Count change = new Count(tally.total(), tally.online());
        tally.values().forEach((dimension, values) -> {
            for (String value : values) {
                sums.merge(new Key(orgGuid, orgGuid, dimension, value), change, Count::plus);
                sums.merge(new Key(orgGuid, tally.channelGuid(), dimension, value), change, Count::plus);
            }
        });
    }
}
