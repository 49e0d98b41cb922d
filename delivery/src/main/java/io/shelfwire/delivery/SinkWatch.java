package io.shelfwire.delivery;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.shelfwire.core.event.FeedRecord;
import io.shelfwire.core.http.Pause;
import io.shelfwire.core.store.Pools;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Holds records back until the sink has stored them. A number that a subscriber has seen is thus in PostgreSQL, and outlives Kafka. */
@Singleton
final class SinkWatch {

    private static final String POSITIONS =
            "select p.generation, partition, next_offset from pipeline p left join sink_position using (generation)";
    private static final long FIRST_PAUSE_MILLIS = 4;
    private static final long LONGEST_PAUSE_MILLIS = 200;

    private final Pool pool;

    SinkWatch(@ReactiveDataSource(Pools.DELIVERY) Pool pool) {
        this.pool = pool;
    }

    /** Those of an earlier generation are left out, since the current one brings their events again. */
    Uni<List<FeedRecord>> stored(List<FeedRecord> records) {
        return stored(records, FIRST_PAUSE_MILLIS);
    }

    private Uni<List<FeedRecord>> stored(List<FeedRecord> records, long pause) {
        return Pause.of(pause)
                .chain(() -> pool.preparedQuery(POSITIONS).execute())
                .chain(rows -> {
                    String generation = rows.iterator().next().getString(0);
                    Map<Integer, Long> positions = new HashMap<>();
                    rows.forEach(row -> positions.put(row.getInteger(1), row.getLong(2)));
                    List<FeedRecord> current = records.stream()
                            .filter(record ->
                                    record.header(FeedRecord.GENERATION).equals(generation))
                            .toList();
                    return current.stream()
                                    .allMatch(record -> record.raw().offset()
                                            < positions.getOrDefault(
                                                    record.raw().partition(), 0L))
                            ? Uni.createFrom().item(current)
                            : stored(current, Math.min(LONGEST_PAUSE_MILLIS, pause + pause / 4));
                });
    }
}
