package io.shelfwire.projections.stream;

import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.Stores;

/**
 * From the events topic to the feed topic. Both are keyed by org, so nothing is repartitioned and each org's order is
 * kept. With exactly-once processing, an event's number, its rows and the stores move together or not at all.
 */
final class FeedTopology {

    static final String VERSIONS = "versions";
    static final String SEQUENCES = "sequences";
    static final String FOLDS = "folds";
    static final String NUMBER = "number";
    static final String FEED = "feed";

    private FeedTopology() {}

    static Topology build(String events, String feed, String generation) {
        return new Topology()
                .addSource(
                        "events",
                        Serdes.String().deserializer(),
                        Serdes.String().deserializer(),
                        events)
                .addProcessor("drop-repeats", () -> new DropRepeats(generation), "events")
                .addProcessor(NUMBER, NumberEvents::new, "drop-repeats")
                .addProcessor("fold", () -> new FoldViews(generation), NUMBER)
                .addSink(
                        FEED,
                        feed,
                        Serdes.String().serializer(),
                        Serdes.String().serializer(),
                        "fold",
                        "drop-repeats")
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                Stores.persistentKeyValueStore(VERSIONS), Serdes.String(), Serdes.Long()),
                        "drop-repeats")
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                Stores.inMemoryKeyValueStore(SEQUENCES), Serdes.String(), Serdes.Long()),
                        NUMBER)
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                Stores.persistentKeyValueStore(FOLDS), Serdes.String(), Serdes.String()),
                        "fold");
    }
}
