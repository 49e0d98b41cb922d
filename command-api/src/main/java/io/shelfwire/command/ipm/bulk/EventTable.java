package io.shelfwire.command.ipm.bulk;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Where;
import java.util.List;
import java.util.function.Consumer;

/** The org's events, as the feed gives them. */
record EventTable(Snapshot snapshot, Where where) implements Exports.Table {

    @Override
    public List<String> columns() {
        return List.of(
                "sequence",
                "event_id",
                "occurred_at",
                "service",
                "action",
                "entity.type",
                "entity.id",
                "entity.version",
                "request_context.actor",
                "reason",
                "source_refs",
                "data");
    }

    @Override
    public void rows(Consumer<ObjectNode> out) {
        snapshot.events(
                where, events -> events.forEach(event -> out.accept(Json.load(event.json(), ObjectNode.class))));
    }
}
