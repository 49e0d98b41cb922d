package io.shelfwire.core.event;

import io.shelfwire.core.Settings;
import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** The platform's two topics. Both are keyed by org, so that an org's events stay in commit order. */
@Singleton
public final class Topics {

    /** Far more than the largest event, which the limit on a record's size bounds. */
    public static final int MAX_RECORD_BYTES = 16 << 20;

    private final Settings.Kafka settings;
    private final Map<String, Object> defaults;

    Topics(Settings settings, @Identifier("default-kafka-broker") Map<String, Object> defaults) {
        this.settings = settings.kafka();
        this.defaults = defaults;
    }

    /** Events as the relay read them: in order, not yet numbered, and repeated after a crash. */
    public String events(String generation) {
        return name("events." + generation);
    }

    /** The id of the Streams application, which starts the names of its state's topics. */
    public String stream(String generation) {
        return name("projections." + generation);
    }

    /** Each org's events exactly once in each generation, as {@link FeedRecord}s. Read it with {@code read_committed}. */
    public String feed() {
        return name("feed");
    }

    /** The name of a topic or consumer group of this installation. */
    public String name(String suffix) {
        return settings.prefix() + "." + suffix;
    }

    /** How to reach the cluster, with any {@code kafka.*} settings (TLS, SASL) that the operator added. */
    public Map<String, Object> client() {
        return new HashMap<>(defaults);
    }

    /** For a producer. A broker may sync each batch to disk, and by default a batch holds only two or three products. */
    public static Map<String, Object> batching() {
        return Map.of("batch.size", 256 << 10, "compression.type", "lz4", "max.request.size", MAX_RECORD_BYTES);
    }

    /** How a consumer reaches the cluster. By default a restart would wait 45 s for the group to give up on its old self. */
    public Map<String, Object> consumer() {
        Map<String, Object> config = client();
        config.put("session.timeout.ms", 6000);
        config.put("heartbeat.interval.ms", 2000);
        return config;
    }

    /** Closes a consumer whose thread may have been interrupted, and so could not tell the group that it is leaving. */
    public static void leave(org.apache.kafka.clients.consumer.Consumer<?, ?> consumer) {
        boolean unused = Thread.interrupted();
        consumer.close(org.apache.kafka.clients.consumer.CloseOptions.timeout(Duration.ofSeconds(2)));
    }
}
