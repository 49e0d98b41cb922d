package io.shelfwire.command.relay;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.Settings;
import io.shelfwire.core.event.Topics;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;

/** The settings of the relay's two ends, and the reasons for them. */
final class RelayConfig {

    private RelayConfig() {}

    static Map<String, Object> producer(Topics topics) {
        Map<String, Object> config = topics.client();
        config.put("acks", "all");
        config.put("enable.idempotence", true);
        config.put("linger.ms", 0);
        config.putAll(Topics.batching());
        // Never give up on a send: if it expired and a later one got through, the order would be lost.
        config.put("delivery.timeout.ms", Integer.MAX_VALUE);
        return config;
    }

    static Properties debezium(Settings settings, Topics topics) {
        URI database = URI.create(settings.database().url());
        String name = database.getPath().substring(1);
        Properties config = new Properties();
        topics.client().forEach((key, value) -> config.put(key, value.toString()));
        config.put("name", "relay");
        config.put("topic.prefix", "shelfwire");
        config.put("connector.class", "io.debezium.connector.postgresql.PostgresConnector");
        config.put("record.processing.threads", "1");

        config.put("database.hostname", database.getHost());
        config.put("database.port", database.getPort() < 0 ? "5432" : "" + database.getPort());
        config.put("database.dbname", name);
        config.put("database.user", settings.database().user());
        config.put("database.password", settings.database().password());
        for (String option : requireNonNullElse(database.getQuery(), "").split("&", -1)) {
            String[] pair = option.split("=", 2);
            if (pair.length == 2) {
                config.put("database." + pair[0], pair[1]);
            }
        }

        config.put("plugin.name", "pgoutput");
        // Slot names are shared by all the databases of a server.
        config.put("slot.name", "shelfwire_" + name.toLowerCase(Locale.ROOT).replaceAll("\\W", "_"));
        config.put("publication.name", "shelfwire");
        config.put("publication.autocreate.mode", "disabled");
        config.put("table.include.list", "public.event_log,public.relay_heartbeat");
        // Commands may commit before the slot first exists. The first snapshot brings their events.
        config.put("snapshot.mode", "initial");
        config.put("snapshot.select.statement.overrides", "public.event_log");
        config.put("snapshot.select.statement.overrides.public.event_log", "select * from event_log order by position");
        config.put("snapshot.fetch.size", "256");

        config.put("offset.storage", "org.apache.kafka.connect.storage.KafkaOffsetBackingStore");
        config.put("offset.storage.topic", topics.name("relay-offsets"));
        config.put("offset.storage.partitions", "1");
        config.put("offset.storage.replication.factor", "-1");
        config.put("offset.flush.interval.ms", "1000");
        // A slot that was made again would otherwise skip, in silence, what happened while there was none.
        config.put("offset.mismatch.strategy", "trust_offset");

        // With nothing to read, the slot would never advance and PostgreSQL would keep its log without bound.
        config.put("heartbeat.interval.ms", "10000");
        config.put("heartbeat.action.query", "update relay_heartbeat set beat_at = now()");
        // Debezium spins through the last millisecond of each wait, so a shorter one costs a good part of a core.
        config.put("poll.interval.ms", "30");
        config.put("max.queue.size.in.bytes", "" + (32 << 20));
        return config;
    }
}
