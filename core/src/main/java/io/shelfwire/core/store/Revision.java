package io.shelfwire.core.store;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;

/** What a caller quotes to show that it has seen a record's latest state: an opaque string, or in ICS and PCM a count. */
public record Revision(@JsonValue Object value) {

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Revision parse(JsonNode given) {
        if (given.isIntegralNumber()) {
            return new Revision(given.asLong());
        }
        if (!given.isTextual() || given.asText().length() > 64) {
            throw new IllegalArgumentException("must be a revision that the platform returned");
        }
        return new Revision(given.asText());
    }

    public Revision asText() {
        return new Revision(value.toString());
    }

    boolean matches(Revision other) {
        return value.toString().equals(other.value.toString());
    }
}
