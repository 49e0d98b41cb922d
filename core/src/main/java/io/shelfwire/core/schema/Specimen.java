package io.shelfwire.core.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.store.Ids;
import java.util.List;

/** Makes up a value that fits a schema which {@link Schemas} wrote. */
record Specimen(JsonNode root) {

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** Tried in turn against a field's pattern. */
    private static final List<String> TEXTS = List.of("example", "EXAMPLE", "mon", "shop_domain");

    JsonNode of(JsonNode schema, String name) {
        if (schema.has("$ref")) {
            return of(root.at(schema.get("$ref").asText().substring(1)), name);
        }
        if (schema.has("const") || schema.has("enum")) {
            return schema.has("const")
                    ? schema.get("const")
                    : schema.get("enum").get(0);
        }
        return switch (schema.path("type").asText()) {
            case "object" -> {
                ObjectNode object = NODES.objectNode();
                schema.path("properties").forEachEntry((field, inner) -> object.set(field, of(inner, field)));
                yield object;
            }
            case "array" -> NODES.arrayNode().add(of(schema.path("items"), name.replaceAll("s$", "")));
            case "integer", "number" -> NODES.numberNode(1);
            case "boolean" -> NODES.booleanNode(false);
            default -> NODES.textNode(text(schema, name));
        };
    }

    private static String text(JsonNode schema, String name) {
        if (schema.has("format")) {
            return schema.get("format").asText().equals("date") ? "2026-02-01" : "2026-02-01T09:00:00.000Z";
        }
        if (name.matches("(.*_)?(id|guid|revision)")) {
            return Ids.derived(name).toString();
        }
        return TEXTS.stream()
                .filter(text -> text.matches(schema.path("pattern").asText(".*")))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No example fits the pattern of " + name));
    }
}
