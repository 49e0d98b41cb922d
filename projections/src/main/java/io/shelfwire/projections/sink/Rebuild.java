package io.shelfwire.projections.sink;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.ics.CardEntry;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.ics.Transfer;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pmc.ListedProduct;
import io.shelfwire.projections.fold.Fold;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.SqlConnection;
import io.vertx.mutiny.sqlclient.Tuple;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;

/**
 * Makes an org's read tables again from the feed table, in one transaction. Lists go on showing the old rows until it commits. The
 * sinks wait meanwhile, and the topics are not touched, so nothing is delivered again.
 */
public final class Rebuild implements Fold.Memory {

    private static final Logger LOG = Logger.getLogger(Rebuild.class);
    private static final List<String> TABLES = List.of(
            ListedProduct.VIEW.table(),
            Stock.VIEW.table(),
            CardEntry.VIEW.table(),
            Transfer.VIEW.table(),
            Tallies.TABLE);
    private static final String NEXT =
            "select payload from feed_event where org_guid = $1 and sequence > $2 order by sequence limit 500";

    private final Map<UUID, String> memory = new HashMap<>();

    private Rebuild() {}

    /** Gives the number of events. It blocks. */
    public static long of(UUID org, Pool pool) {
        SqlConnection connection = pool.getConnectionAndAwait();
        try {
            connection
                    .query("begin; lock table sink_position in exclusive mode")
                    .executeAndAwait();
            TABLES.forEach(table -> connection
                    .preparedQuery("delete from " + table + " where org_guid = $1")
                    .executeAndAwait(Tuple.of(org)));
            long events = new Rebuild().fold(org, connection);
            connection.query("commit").executeAndAwait();
            return events;
        } finally {
            connection.closeAndAwait();
        }
    }

    @Override
    public <T> Optional<T> recall(UUID key, Class<T> type) {
        return Optional.ofNullable(memory.get(key)).map(json -> Json.load(json, type));
    }

    @Override
    public void keep(UUID key, Object value) {
        memory.put(key, Json.store(value));
    }

    private long fold(UUID org, SqlConnection connection) {
        for (long done = 0; ; ) {
            List<FeedEntry> entries = connection.preparedQuery(NEXT).executeAndAwait(Tuple.of(org, done)).stream()
                    .map(row -> Json.load(row.getString(0), Event.class))
                    .map(event -> Fold.entry(
                            org,
                            event,
                            this,
                            failure -> LOG.warnf(
                                    "Event %s could not be folded: %s",
                                    event.eventId(), failure.getClass().getSimpleName())))
                    .toList();
            if (entries.isEmpty()) {
                return done;
            }
            ReadTables.apply(connection, entries).await().indefinitely();
            done = entries.get(entries.size() - 1).event().sequence();
        }
    }
}
