package io.shelfwire.core.paging;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.core.json.Json;
import java.util.Map;

/** A {@code next_token} as the caller gave it back: the string or object that it was given, or either as JSON text. */
public record Cursor(String token, boolean asObject) {

    private static final String KEY = "cursor";

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Cursor parse(JsonNode given) {
        JsonNode token = given.isObject() ? given.path(KEY) : given;
        if (!token.isTextual()) {
            throw new IllegalArgumentException("is not a cursor that this route returned");
        }
        String text = token.asText();
        try {
            boolean encoded = text.startsWith("{") || text.startsWith("\"") || text.equals("null");
            JsonNode inner = encoded ? Json.PUBLIC.readTree(text) : token;
            if (inner.isNull()) {
                return new Cursor("", false);
            }
            return new Cursor((inner.isObject() ? inner.path(KEY) : inner).asText("?"), false);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("is not a cursor that this route returned", e);
        }
    }

    @JsonValue
    Object json() {
        return asObject ? Map.of(KEY, token) : token;
    }
}
