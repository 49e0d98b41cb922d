package io.shelfwire.e2e.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The ways in which an OpenAPI document or an event schema would break a program that was written against an earlier one. */
public final class Breaks {

    private static final List<String> CEILINGS = List.of("maximum", "maxLength", "maxItems", "maxProperties");
    private static final List<String> FLOORS =
            List.of("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties");

    private final JsonNode earlier;
    private final JsonNode present;
    private final Set<String> seen = new HashSet<>();
    private final List<String> found = new ArrayList<>();

    private Breaks(JsonNode earlier, JsonNode present) {
        this.earlier = earlier;
        this.present = present;
    }

    public static List<String> between(JsonNode earlier, JsonNode present) {
        Breaks breaks = new Breaks(earlier, present);
        earlier.path("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> breaks.operation(
                        method + " " + path,
                        operation,
                        present.path("paths").path(path).path(method))));
        String message = "/webhooks/event/post/requestBody/content/application~1json/schema";
        breaks.schema("the webhook", earlier.at(message), present.at(message), false);
        Map<String, JsonNode> events = by("title", events(present));
        by("title", events(earlier))
                .forEach((action, event) -> breaks.schema(action, event, events.get(action), false));
        return breaks.found;
    }

    private void operation(String name, JsonNode was, JsonNode is) {
        if (is.isMissingNode()) {
            found.add(name + " is gone");
            return;
        }
        String body = "/requestBody/content/application~1json/schema";
        String answer = "/content/application~1json/schema";
        schema(name, was.at(body), is.at(body), true);
        schema(name + " parameters", parameters(was), parameters(is), true);
        was.path("responses").forEachEntry((status, response) -> {
            // A refusal that can no longer happen breaks nobody.
            if (status.startsWith("2") || is.path("responses").has(status)) {
                schema(
                        name + " answer " + status,
                        resolved(response, earlier).at(answer),
                        resolved(is.path("responses").path(status), present).at(answer),
                        false);
            }
        });
        expect(
                values(is.path("security")).containsAll(values(was.path("security"))),
                name + " takes fewer credentials");
    }

    /** What is {@code sent} to the platform may only get wider. What comes from it may gain fields and values, but lose no field. */
    private void schema(String at, JsonNode was, JsonNode is, boolean sent) {
        if (is == null || (is.isMissingNode() && !was.isMissingNode())) {
            found.add(at + " is gone");
        } else if (was.has("$ref") || is.has("$ref")) {
            if (!was.has("$ref") || seen.add(was.path("$ref") + " " + is.path("$ref") + sent)) {
                schema(at, resolved(was, earlier), resolved(is, present), sent);
            }
        } else if (!was.isMissingNode()) {
            Stream.of("type", "const", "format")
                    .forEach(word -> expect(was.path(word).equals(is.path(word)), at + " has another " + word));
            Set<JsonNode> required = values(is.path("required"));
            if (sent) {
                expect(values(was.path("required")).containsAll(required), at + " requires more");
                expect(
                        !is.has("enum")
                                || (was.has("enum") && values(is.get("enum")).containsAll(values(was.get("enum")))),
                        at + " takes fewer values");
                expect(!is.has("pattern") || is.get("pattern").equals(was.get("pattern")), at + " has another pattern");
                CEILINGS.forEach(word -> expect(
                        is.path(word).asDouble(Double.MAX_VALUE)
                                >= was.path(word).asDouble(Double.MAX_VALUE),
                        at + " has a lower " + word));
                FLOORS.forEach(word -> expect(
                        is.path(word).asDouble(-Double.MAX_VALUE)
                                <= was.path(word).asDouble(-Double.MAX_VALUE),
                        at + " has a higher " + word));
            } else {
                expect(required.containsAll(values(was.path("required"))), at + " promises less");
            }
            was.path("properties")
                    .forEachEntry((field, inner) -> schema(
                            at + "." + field, inner, is.path("properties").path(field), sent));
            Stream.of("/items", "/additionalProperties", "/anyOf/0")
                    .forEach(part -> schema(at + part, was.at(part), is.at(part), sent));
        }
    }

    private void expect(boolean kept, String otherwise) {
        if (!kept) {
            found.add(otherwise);
        }
    }

    /** As the schema of an object. */
    private static JsonNode parameters(JsonNode operation) {
        ObjectNode object = Fields.of();
        by("name", operation.path("parameters")).forEach((name, parameter) -> {
            object.withObjectProperty("properties").set(name, parameter.path("schema"));
            if (parameter.path("required").asBoolean()) {
                object.withArrayProperty("required").add(name);
            }
        });
        return object;
    }

    private static JsonNode events(JsonNode schema) {
        return schema.has("title") ? Fields.JSON.createArrayNode().add(schema) : schema.path("oneOf");
    }

    private static JsonNode resolved(JsonNode schema, JsonNode document) {
        return schema.has("$ref") ? document.at(schema.get("$ref").asText().substring(1)) : schema;
    }

    private static Map<String, JsonNode> by(String field, JsonNode array) {
        return array.valueStream()
                .collect(Collectors.toMap(item -> item.path(field).asText(), item -> item));
    }

    private static Set<JsonNode> values(JsonNode array) {
        return array.valueStream().collect(Collectors.toSet());
    }
}
