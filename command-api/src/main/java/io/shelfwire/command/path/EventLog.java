package io.shelfwire.command.path;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.json.Json;
import io.smallrye.mutiny.Uni;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Appends commands' events, in their transaction, to the table that the relay follows. */
final class EventLog {
    /** The second insert notes each command's last event, which is what its caller's next list waits for. */
    private static final String APPEND = """
            with logged as (
                insert into event_log (event_id, org_guid, payload)
                select * from unnest($1::uuid[], $2::uuid[], $3::text[])
                returning position, event_id, org_guid
            )
            insert into pending_event (event_id, org_guid, actor, position)
            select event_id, org_guid, ($5::text[])[array_position($4::uuid[], event_id)], position
            from logged where event_id = any($4)
            """;

    private EventLog() {}

    static Uni<?> append(Sql sql, List<List<Event>> commands) {
        List<Event> events = commands.stream().flatMap(List::stream).toList();
        if (events.isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        Map<UUID, String> actorsByLastEvent = new LinkedHashMap<>();
        commands.forEach(own -> own.stream()
                .filter(event -> event.requestContext().orgGuid() != null)
                .reduce((earlier, later) -> later)
                .ifPresent(last -> actorsByLastEvent.put(
                        last.eventId(), own.get(0).requestContext().actor())));
        return sql.update(
                APPEND,
                events.stream().map(Event::eventId).toArray(UUID[]::new),
                events.stream().map(event -> event.requestContext().orgGuid()).toArray(UUID[]::new),
                events.stream().map(Json::store).toArray(String[]::new),
                actorsByLastEvent.keySet().toArray(UUID[]::new),
                actorsByLastEvent.values().toArray(String[]::new));
    }
}
