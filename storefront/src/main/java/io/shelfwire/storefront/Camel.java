package io.shelfwire.storefront;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.json.Json;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.regex.Pattern;

/** The JSON dialect of {@code /v1} and its webhooks: camelCase names, and nulls written out. A request is renamed, and then read as the platform reads its own. */
public final class Camel {
    public static final ObjectMapper JSON = Json.PUBLIC
            .copy()
            .setPropertyNamingStrategy(PropertyNamingStrategies.LOWER_CAMEL_CASE)
            .setDefaultPropertyInclusion(JsonInclude.Include.ALWAYS);

    private static final Pattern JOINT = Pattern.compile("(?<=[a-z0-9])_([a-z])");

    private Camel() {}

    public static String write(Object value) {
        try {
            return JSON.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String name(String snakeCase) {
        return JOINT.matcher(snakeCase).replaceAll(joint -> joint.group(1).toUpperCase(Locale.ROOT));
    }

    public static ObjectNode toSnake(ObjectNode object) {
        ObjectNode renamed = JSON.createObjectNode();
        object.forEachEntry((name, value) -> renamed.set(Json.fieldName(name), inside(value)));
        return renamed;
    }

    /** RFC 7396: objects merge, null clears, and anything else replaces. */
    public static ObjectNode patched(Object current, ObjectNode patch) {
        return merge(Json.PUBLIC.valueToTree(current), patch);
    }

    private static ObjectNode merge(JsonNode current, ObjectNode patch) {
        ObjectNode merged = current instanceof ObjectNode object ? object : JSON.createObjectNode();
        patch.forEachEntry((name, value) -> {
            if (value.isNull()) {
                merged.remove(name);
            } else {
                merged.set(name, value instanceof ObjectNode inner ? merge(merged.path(name), inner) : value);
            }
        });
        return merged;
    }

    private static JsonNode inside(JsonNode value) {
        if (value.isArray()) {
            return JSON.createArrayNode()
                    .addAll(value.valueStream().map(Camel::inside).toList());
        }
        return value instanceof ObjectNode object ? toSnake(object) : value;
    }
}
