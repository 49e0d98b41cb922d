package io.shelfwire.projections.stream;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.event.Event;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/** Counts each org's events from 1. It happens here, after the commit, because a database sequence is not commit order. */
final class NumberEvents extends ContextualProcessor<String, Event, String, Event> {

    @Override
    public void process(Record<String, Event> record) {
        KeyValueStore<String, Long> sequences = context().getStateStore(FeedTopology.SEQUENCES);
        long sequence = requireNonNullElse(sequences.get(record.key()), 0L) + 1;
        sequences.put(record.key(), sequence);
        context().forward(record.withValue(record.value().numbered(sequence)));
    }
}
