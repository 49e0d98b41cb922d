package io.shelfwire.projections.stream;

import java.time.Duration;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.Stores;

/**
 * From the events topic to the feed topic. Both are keyed by org, so nothing is repartitioned and each org's order is
 * kept. With exactly-once processing, an event's number, its rows and the stores move together or not at all.
 */
final class FeedTopology {

    static final String SEEN = "seen-events";
    static final String SEQUENCES = "sequences";
    static final String FOLDS = "folds";

    /**
     * How long an event's id is remembered, by the events' own times, which stand still during an outage. The relay
     * repeats only what it sent since it last saved its position: about a second's worth.
     */
    private static final Duration REPEAT_HORIZON = Duration.ofHours(24);

    private FeedTopology() {}

    static Topology build(String events, String feed) {
        return new Topology()
                .addSource(
                        "events",
                        Serdes.String().deserializer(),
                        Serdes.String().deserializer(),
                        events)
                .addProcessor("drop-repeats", DropRepeats::new, "events")
                .addProcessor("number", NumberEvents::new, "drop-repeats")
                .addProcessor("fold", FoldViews::new, "number")
                .addSink(
                        "feed",
                        feed,
                        Serdes.String().serializer(),
                        Serdes.String().serializer(),
                        "fold")
                .addStateStore(
                        Stores.windowStoreBuilder(
                                Stores.persistentWindowStore(SEEN, REPEAT_HORIZON, Duration.ofMillis(1), false),
                                Serdes.String(),
                                Serdes.Boolean()),
                        "drop-repeats")
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                Stores.inMemoryKeyValueStore(SEQUENCES), Serdes.String(), Serdes.Long()),
                        "number")
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                Stores.persistentKeyValueStore(FOLDS), Serdes.String(), Serdes.String()),
                        "fold");
    }
}
