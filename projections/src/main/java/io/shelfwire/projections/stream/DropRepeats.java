package io.shelfwire.projections.stream;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.json.Json;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Lets each org's event through once. The relay repeats events after a crash, and exactly-once does not cover that hop.
 *
 * <p>An event is known by its entity and version, which identify it as surely as its id does. Ids could be remembered
 * only for a time, and a relay that dies while draining a backlog can repeat events of any age.
 */
final class DropRepeats extends ContextualProcessor<String, String, String, Event> {

    @Override
    public void process(Record<String, String> record) {
        Event event = Json.load(record.value(), Event.class);
        if (event.requestContext().orgGuid() == null) {
            return;
        }
        KeyValueStore<String, Long> versions = context().getStateStore(FeedTopology.VERSIONS);
        String entity = event.entity().type() + " " + event.entity().id();
        if (event.entity().version() > requireNonNullElse(versions.get(entity), 0L)) {
            versions.put(entity, event.entity().version());
            context().forward(record.withValue(event));
        }
    }
}
