package io.shelfwire.projections.fold;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.event.FeedEvent;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pmc.Tally;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/** Works out what an event changes in the read tables. It may know nothing but the events, so that it can be run again. */
public interface Fold {

    /** The numbered event, with what every fold makes of it. One that cannot be folded changes no row, and is delivered all the same. */
    static FeedEntry entry(UUID org, Event event, Memory memory, Consumer<RuntimeException> unfoldable) {
        List<Fold> folds = List.of(new ProductFold(), new StockFold());
        try {
            return new FeedEntry(
                    org,
                    FeedEvent.of(event),
                    folds.stream()
                            .flatMap(fold -> fold.apply(event, memory).stream())
                            .toList(),
                    folds.stream()
                            .flatMap(fold -> fold.count(event, memory).stream())
                            .toList());
        } catch (RuntimeException e) {
            unfoldable.accept(e);
            return new FeedEntry(org, FeedEvent.of(event), List.of(), List.of());
        }
    }

    /** What a fold has kept from earlier events. It is saved in the same transaction as the fold's output. */
    interface Memory {
        <T> Optional<T> recall(UUID key, Class<T> type);

        void keep(UUID key, Object value);
    }

    /** The rows that the event changes; none if it is no concern of this fold's. */
    List<FeedEntry.ViewRow> apply(Event event, Memory memory);

    /** The changes that it makes to the counts of products. */
    default List<Tally> count(Event event, Memory memory) {
        return List.of();
    }

    /** A row that mirrors the event's entity, and so has its version and times. */
    static <T extends Identified> FeedEntry.ViewRow row(Kind<T> view, T state, Event event) {
        return new FeedEntry.ViewRow(
                view.table(),
                state.id(),
                event.entity().version(),
                Json.store(state),
                Json.load(event.data().path("created_at"), Instant.class),
                event.occurredAt());
    }
}
