package io.shelfwire.command.path;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.json.Json;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;

/** Appends a command's events, in its transaction, to the table that the relay follows. */
final class EventLog {

    /** The second insert notes the command's last event, which is what its caller's next list waits for. */
    private static final String APPEND = """
            with logged as (
                insert into event_log (event_id, org_guid, payload)
                select * from unnest($1::uuid[], $2::uuid[], $3::text[])
                returning position, event_id, org_guid
            )
            insert into pending_event (event_id, org_guid, actor, position)
            select event_id, org_guid, $4, position from logged
            where org_guid is not null
            order by position desc limit 1
            """;

    private EventLog() {}

    static Uni<?> append(Sql sql, List<Event> events) {
        if (events.isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        return sql.update(
                APPEND,
                events.stream().map(Event::eventId).toArray(UUID[]::new),
                events.stream().map(event -> event.requestContext().orgGuid()).toArray(UUID[]::new),
                events.stream().map(Json::store).toArray(String[]::new),
                events.get(0).requestContext().actor());
    }
}
