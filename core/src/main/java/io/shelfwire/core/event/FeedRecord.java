package io.shelfwire.core.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Ids;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** A record of the feed topic. Its headers let a reader pass over it unparsed, and nothing that it holds can make a reader fail. */
public record FeedRecord(ConsumerRecord<String, String> raw) {

    public static final String GENERATION = "generation";
    public static final String ENTITY_TYPE = "entity-type";

    /** Marks what the stream passes on only for the sink to set aside, and says why. */
    public static final String UNREADABLE = "unreadable";

    public static void label(Headers headers, String name, String value) {
        headers.remove(name).add(name, value.getBytes(UTF_8));
    }

    /** Empty if the record has no such header. */
    public String header(String name) {
        Header header = raw.headers().lastHeader(name);
        return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
    }

    public UUID orgGuid() {
        return Ids.parse(requireNonNullElse(raw.key(), ""));
    }

    public Optional<FeedEntry> entry() {
        if (header(GENERATION).isEmpty() || !header(UNREADABLE).isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(Json.load(raw.value(), FeedEntry.class))
                    .filter(entry ->
                            entry.orgGuid().equals(orgGuid()) && entry.event().sequence() > 0);
        } catch (RuntimeException e) {
            return Optional.empty();
        }
    }
}
