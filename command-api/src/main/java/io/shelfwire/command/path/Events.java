package io.shelfwire.command.path;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import java.util.ArrayList;
import java.util.List;

/** The events that a command has decided on. */
final class Events {

    private final List<Event> events = new ArrayList<>();
    private final String requestId;
    private final String traceId;

    Events(String requestId, String traceId) {
        this.traceId = traceId;
        this.requestId = requestId;
    }

    /** The log cannot forget, so an event about identity holds no state and none of the caller's own words. */
    void add(Stored<?> record, Change change, Caller caller, Cause cause) {
        Kind<?> kind = record.kind();
        String action = kind.action(change.getClass());
        boolean tenants = kind.ownedByOrg();
        ObjectNode data = tenants ? Json.PUBLIC.valueToTree(record.forEvents()) : Json.PUBLIC.createObjectNode();
        data.setAll(Json.PUBLIC.<ObjectNode>valueToTree(change));
        RequestContext context = tenants
                ? caller.context()
                : caller.context()
                        .withActorLabel(null)
                        .withOrgGuid(null)
                        .withOrgcode(null)
                        .withCccode(null);
        events.add(new Event(
                Ids.next(),
                null,
                kind.service(),
                action,
                tenants ? requireNonNullElse(cause.reason(), action) : action,
                record.updatedAt(),
                context.orgcode(),
                Event.SCHEMA_VERSION,
                requestId,
                traceId,
                new Event.Subject(kind.noun(), record.id(), record.version()),
                context,
                tenants ? requireNonNullElse(cause.sourceRefs(), List.of()) : List.of(),
                data));
    }

    List<Event> all() {
        return events;
    }

    void keepFirst(int count) {
        events.subList(count, events.size()).clear();
    }
}
