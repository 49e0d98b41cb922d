package io.shelfwire.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Makes up the least request that fits a route's schema.
 *
 * @param known the value for each field of these names, at any depth
 */
public record Requests(JsonNode known) {

    private static final Pattern ID = Pattern.compile("(?!org_|access_key_).*_(id|guid)s?");

    public static boolean isId(String field) {
        return ID.matcher(field).matches();
    }

    /** The fields of a schema, at every depth. */
    public static Stream<String> names(JsonNode schema) {
        JsonNode object = schema.has("items") ? schema.get("items") : schema;
        return object.path("properties")
                .propertyStream()
                .flatMap(field -> Stream.concat(Stream.of(field.getKey()), names(field.getValue())));
    }

    /** Every required field, a putaway's zone, and these further ones at whatever depth they occur. */
    public JsonNode of(JsonNode schema, Collection<String> further) {
        return value(schema, "", further);
    }

    /** An id such as {@code kit_variant_id} is that of a variant, unless one of its own name is known. */
    public JsonNode id(String name) {
        assertThat(known.has(name) || name.matches(".+_.+_.+"))
                .as("The test knows no " + name)
                .isTrue();
        return known.has(name) ? known.get(name) : id(name.substring(name.indexOf('_') + 1));
    }

    private JsonNode value(JsonNode schema, String name, Collection<String> further) {
        String type = schema.path("type").asText();
        if (type.equals("array")) {
            return Fields.JSON.createArrayNode().add(value(schema.path("items"), name.replaceAll("s$", ""), further));
        }
        if (type.equals("object") && !known.path(name).isObject()) {
            ObjectNode object = Fields.of();
            List<String> required =
                    schema.path("required").valueStream().map(JsonNode::asText).toList();
            schema.path("properties").forEachEntry((field, inner) -> {
                if (required.contains(field)
                        || field.equals("to_zone_code")
                        || further.contains(field)
                        || names(inner).anyMatch(further::contains)) {
                    object.set(field, value(inner, field, further));
                }
            });
            return object;
        }
        if (schema.has("enum")) {
            return schema.get("enum")
                    .valueStream()
                    .filter(known.path(name)::equals)
                    .findFirst()
                    .orElse(schema.get("enum").get(0));
        }
        if (isId(name)) {
            return id(name);
        }
        return known.has(name) && !type.equals("number")
                ? known.get(name)
                : Fields.JSON.valueToTree(
                        switch (type) {
                            case "string" -> schema.has("format") ? "2026-02-01T00:00:00Z" : "any";
                            case "boolean" -> true;
                            default -> 1;
                        });
    }
}
