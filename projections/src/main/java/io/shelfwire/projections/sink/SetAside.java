package io.shelfwire.projections.sink;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.event.FeedRecord;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.SqlConnection;
import io.vertx.mutiny.sqlclient.Tuple;
import java.util.List;

/** Keeps what could not be read, for the operator to look at. */
final class SetAside {

    private static final String KEEP =
            "insert into set_aside (topic, partition, position, reason, content) values ($1, $2, $3, $4, $5) on conflict do nothing";

    private SetAside() {}

    static Uni<?> keep(SqlConnection connection, List<FeedRecord> records) {
        return connection
                .preparedQuery(KEEP)
                .executeBatch(records.stream().map(SetAside::row).toList());
    }

    private static Tuple row(FeedRecord record) {
        String reason = record.header(FeedRecord.UNREADABLE).replace('\0', ' ');
        return Tuple.of(
                record.raw().topic(),
                record.raw().partition(),
                record.raw().offset(),
                reason.isEmpty() ? "It is no feed entry" : reason,
                io.vertx.core.buffer.Buffer.buffer(
                        requireNonNullElse(record.raw().value(), "")));
    }
}
