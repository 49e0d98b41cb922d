package io.shelfwire.command.path;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.json.Json;
import java.util.List;
import io.shelfwire.core.store.Stored;
import java.util.UUID;
import io.smallrye.mutiny.Uni;
import static java.util.Objects.requireNonNullElse;

import org.hibernate.reactive.mutiny.Mutiny;

/** Appends a command's events, in its transaction, to the table that the relay follows. */
final class EventLog {

    /** The second insert notes the command's last event, which is what its caller's next list waits for. */
    private static final String APPEND = """
            with logged as (
                insert into event_log (event_id, org_guid, payload)
                select event_id, nullif(org_guid, ?4), payload
                from unnest(cast(?1 as uuid[]), cast(?2 as uuid[]), cast(?3 as text[])) as given(event_id, org_guid, payload)
                returning position, event_id, org_guid
            )
            insert into pending_event (event_id, org_guid, actor, position)
            select event_id, org_guid, ?5, position from logged
            where org_guid is not null
            order by position desc limit 1
            """;

    private EventLog() {}

    static Uni<?> append(Mutiny.StatelessSession session, List<Event> events) {
        if (events.isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        return session.createNativeQuery(APPEND)
                .setParameter(1, events.stream().map(Event::eventId).toArray(UUID[]::new))
                .setParameter(2, events.stream().map(EventLog::org).toArray(UUID[]::new))
                .setParameter(3, events.stream().map(Json::store).toArray(String[]::new))
                .setParameter(4, Stored.NO_ORG)
                .setParameter(5, events.get(0).requestContext().actor())
                .executeUpdate();
    }

    private static UUID org(Event event) {
        return requireNonNullElse(event.requestContext().orgGuid(), Stored.NO_ORG);
    }
}
