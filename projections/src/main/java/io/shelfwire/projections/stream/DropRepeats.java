package io.shelfwire.projections.stream;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.json.Json;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.WindowStore;

/** Lets each org's event through once. The relay repeats events after a crash, and exactly-once does not cover that hop. */
final class DropRepeats extends ContextualProcessor<String, String, String, Event> {

    @Override
    public void process(Record<String, String> record) {
        Event event = Json.load(record.value(), Event.class);
        if (event.requestContext().orgGuid() == null) {
            return;
        }
        WindowStore<String, Boolean> seen = context().getStateStore(FeedTopology.SEEN);
        String id = event.eventId().toString();
        long time = event.occurredAt().toEpochMilli();
        if (seen.fetch(id, time) == null) {
            seen.put(id, true, time);
            context().forward(record.withValue(event));
        }
    }
}
