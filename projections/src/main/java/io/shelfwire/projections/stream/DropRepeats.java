package io.shelfwire.projections.stream;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.json.Json;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Lets each org's event through once. The relay repeats events after a crash, and exactly-once does not cover that hop.
 *
 * <p>An event is known by its entity and version, which identify it as surely as its id does. Ids could be remembered
 * only for a time, and a relay that dies while draining a backlog can repeat events of any age.
 */
final class DropRepeats extends ContextualProcessor<String, String, String, Object> {

    private final Unreadable unreadable;

    DropRepeats(String generation) {
        this.unreadable = new Unreadable(generation);
    }

    @Override
    public void process(Record<String, String> record) {
        Event event;
        String entity;
        try {
            event = Json.load(record.value(), Event.class);
            entity = event.entity().type() + " " + event.entity().id();
            requireWhole(event, UUID.fromString(record.key()));
        } catch (RuntimeException e) {
            unreadable.passOn(context(), record, requireNonNullElse(record.value(), ""), e, "is no event");
            return;
        }
        KeyValueStore<String, Long> versions = context().getStateStore(FeedTopology.VERSIONS);
        long ahead = event.entity().version() - requireNonNullElse(versions.get(entity), 0L);
        if (ahead == 1) {
            versions.put(entity, event.entity().version());
            context().forward(record.withValue(event), FeedTopology.NUMBER);
        } else if (ahead > 1) {
            // Were it let through, the missing one could never follow: it would look like a repeat.
            unreadable.passOn(context(), record, record.value(), "comes after a missing event of its entity");
        }
    }

    /** Once it has a number, it must be fit for the feed table. */
    private static void requireWhole(Event event, UUID org) {
        Stream.of(
                        event.eventId(),
                        event.entity().id(),
                        event.service(),
                        event.action(),
                        event.occurredAt(),
                        event.data())
                .forEach(Objects::requireNonNull);
        if (!org.equals(event.requestContext().orgGuid())) {
            throw new IllegalArgumentException("its key is not its org");
        }
    }
}
