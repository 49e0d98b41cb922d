package io.shelfwire.core.event;

import io.shelfwire.core.json.Json;

/**
 * What happened to a record, as a past participle. The class's name ends the event's action ({@code Stock.Shipped} is
 * {@code stock-shipped}), and its fields join the record's new state in the event's {@code data}.
 */
public interface Change {

    record Created() implements Change {}

    record Updated() implements Change {}

    /** It no longer holds, though its record stays for the day that it does again. */
    record Removed() implements Change {}

    record StatusChanged(String previousStatus) implements Change {
        public StatusChanged(Enum<?> previous) {
            this(Json.word(previous));
        }
    }
}
