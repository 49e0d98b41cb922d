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

    /** Slot names are shared by all the databases of a server. */
    static String slot(Settings.Database database) {
        return "shelfwire_"
                + URI.create(database.url())
                        .getPath()
                        .substring(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("\\W", "_");
    }

    static Properties debezium(Settings settings) {
        URI database = URI.create(settings.database().url());
        String name = database.getPath().substring(1);
        Properties config = new Properties();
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
        config.put("slot.name", slot(settings.database()));
        config.put("publication.name", "shelfwire");
        config.put("publication.autocreate.mode", "disabled");
        config.put("table.include.list", "public.event_log,public.relay_heartbeat");
        // The slot is the only record of the position. Debezium takes no snapshot and keeps no offset, so it begins
        // there.
        config.put("snapshot.mode", "configuration_based");
        config.put("snapshot.mode.configuration.based.snapshot.data", "false");
        config.put("snapshot.mode.configuration.based.snapshot.schema", "false");
        config.put("snapshot.mode.configuration.based.start.stream", "true");
        config.put("offset.storage", "org.apache.kafka.connect.storage.MemoryOffsetBackingStore");
        config.put("offset.flush.interval.ms", "1000");
        // On a retry of its own it would make a lost slot again, and skip in silence what happened while there was
        // none.
        config.put("errors.max.retries", "0");
        config.put("slot.max.retries", "0");

        // With nothing to read, the slot would never advance and PostgreSQL would keep its log without bound.
        config.put("heartbeat.interval.ms", "10000");
        config.put("heartbeat.action.query", "update relay_heartbeat set beat_at = now()");
        // Debezium spins through the last millisecond of each wait, so a shorter one costs a good part of a core.
        config.put("poll.interval.ms", "30");
        config.put("max.queue.size.in.bytes", "" + (32 << 20));
        return config;
    }
}
