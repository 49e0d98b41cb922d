package io.shelfwire.projections.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.event.FeedEvent;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pmc.Tally;
import io.shelfwire.projections.fold.Fold;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/** Runs every fold over a numbered event, and sends the event on with the rows that they gave. */
final class FoldViews extends ContextualProcessor<String, Event, String, String> implements Fold.Memory {

    private static final List<Fold> FOLDS = Fold.all();

    @Override
    public void process(Record<String, Event> record) {
        Event event = record.value();
        List<FeedEntry.ViewRow> rows =
                FOLDS.stream().flatMap(fold -> fold.apply(event, this).stream()).toList();
        List<Tally> tallies =
                FOLDS.stream().flatMap(fold -> fold.count(event, this).stream()).toList();
        Record<String, String> entry = record.withValue(
                Json.store(new FeedEntry(UUID.fromString(record.key()), FeedEvent.of(event), rows, tallies)));
        entry.headers().add(FeedEntry.ENTITY_TYPE_HEADER, event.entity().type().getBytes(UTF_8));
        context().forward(entry);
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
