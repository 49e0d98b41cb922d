package io.shelfwire.projections.stream;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.event.FeedRecord;
import io.shelfwire.core.json.Json;
import io.shelfwire.projections.fold.Fold;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/** Runs every fold over a numbered event, and sends the event on with the rows that they gave. */
final class FoldViews extends ContextualProcessor<String, Event, String, String> implements Fold.Memory {

    private final String generation;

    FoldViews(String generation) {
        this.generation = generation;
    }

    @Override
    public void process(Record<String, Event> record) {
        Event event = record.value();
        FeedEntry entry = Fold.entry(UUID.fromString(record.key()), event, this, failure -> new Unreadable(generation)
                .passOn(context(), record, Json.store(event), failure, "could not be folded"));
        Record<String, String> next = record.withValue(Json.store(entry));
        FeedRecord.label(next.headers(), FeedRecord.GENERATION, generation);
        FeedRecord.label(next.headers(), FeedRecord.ENTITY_TYPE, event.entity().type());
        context().forward(next);
    }

    @Override
    public <T> Optional<T> recall(UUID key, Class<T> type) {
        return Optional.ofNullable(store().get(key.toString())).map(json -> Json.load(json, type));
    }

    @Override
    public void keep(UUID key, Object value) {
        store().put(key.toString(), Json.store(value));
    }

    private KeyValueStore<String, String> store() {
        return context().getStateStore(FeedTopology.FOLDS);
    }
}
