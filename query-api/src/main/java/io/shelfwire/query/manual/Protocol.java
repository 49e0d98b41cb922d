package io.shelfwire.query.manual;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.json.Json;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a service's OpenAPI description as Markdown. */
record Protocol(Description description) {

    private static final String BODY = "/content/application~1json/schema";

    /** A line for each route. */
    String surfaces() {
        return heading()
                + description.routes().stream()
                        .map(route -> "| `%s %s` | %s | %s |\n"
                                .formatted(
                                        route.method(),
                                        route.path(),
                                        route.operation().path("summary").asText(),
                                        route.operation().path("description").asText()))
                        .collect(Collectors.joining("", "| Route | Does | Who may |\n|---|---|---|\n", ""));
    }

    /** Each route with its request, response and errors, and then the types that they name. */
    String calls() {
        StringBuilder text = new StringBuilder(heading());
        description.routes().forEach(route -> text.append(route(route)));
        description
                .document()
                .path("webhooks")
                .forEachEntry((name, item) ->
                        text.append(route(new Description.Route("POST", "to your webhook", item.path("post")))));
        text.append("## Types\n\n");
        description.document().at("/components/schemas").forEachEntry((name, schema) -> {
            if (!name.endsWith("Envelope") || name.equals("Envelope")) {
                text.append("### ").append(name).append("\n\n").append(fields(schema));
            }
        });
        return text.toString();
    }

    private String heading() {
        return "# %s\n\n%s [Using the API](/docs/api.md) has what all routes share: credentials, the envelope, revisions, idempotency and paging. The same is in [OpenAPI](/%s/openapi.yaml).\n\n"
                .formatted(
                        description.service(),
                        Topic.of(description.service()).summary(),
                        description.service().id());
    }

    private String route(Description.Route route) {
        JsonNode operation = route.operation();
        StringBuilder text = new StringBuilder("## %s %s\n\n%s. %s\n\n"
                .formatted(
                        route.method(),
                        route.path(),
                        operation.path("summary").asText(),
                        operation.path("description").asText()));
        ObjectNode parameters = Json.PUBLIC.createObjectNode();
        for (JsonNode parameter : operation.path("parameters")) {
            String name = parameter.path("name").asText();
            parameters
                    .withObjectProperty("properties")
                    .set(
                            name,
                            parameter
                                    .path("schema")
                                    .<ObjectNode>deepCopy()
                                    .put("in", parameter.path("in").asText()));
            if (parameter.path("required").asBoolean()) {
                parameters.withArrayProperty("required").add(name);
            }
        }
        text.append(fields(parameters)).append(fields(resolved(operation.at("/requestBody" + BODY))));
        operation.path("responses").forEachEntry((status, response) -> {
            JsonNode data = resolved(response.at(BODY)).at("/properties/data");
            text.append("- ")
                    .append(status)
                    .append(": ")
                    .append(
                            status.equals("200") && !data.isMissingNode()
                                    ? "`data` is " + type(data) + "."
                                    : response.path("description").asText())
                    .append('\n');
        });
        return text.append('\n').toString();
    }

    private JsonNode resolved(JsonNode schema) {
        return schema.has("$ref")
                ? description.document().at(schema.get("$ref").asText().substring(1))
                : schema;
    }

    private static String fields(JsonNode schema) {
        Set<String> required =
                schema.path("required").valueStream().map(JsonNode::asText).collect(Collectors.toSet());
        return schema.path("properties").isEmpty()
                ? ""
                : schema.path("properties")
                        .propertyStream()
                        .map(field -> "| `%s` | %s | %s |\n"
                                .formatted(
                                        field.getKey(),
                                        type(field.getValue()),
                                        required.contains(field.getKey()) ? "yes" : ""))
                        .collect(Collectors.joining("", "| Field | Type | Required |\n|---|---|---|\n", "\n"));
    }

    private static String type(JsonNode schema) {
        if (schema.has("$ref")) {
            String name = Description.nameIn(schema.get("$ref").asText());
            return "[" + name + "](#" + name.toLowerCase(Locale.ROOT) + ")";
        }
        String type = schema.has("enum")
                ? schema.get("enum")
                        .valueStream()
                        .map(word -> "`" + word.asText() + "`")
                        .collect(Collectors.joining(", ", "one of ", ""))
                : schema.has("items")
                        ? "array of " + type(schema.get("items"))
                        : schema.has("additionalProperties")
                                ? "map of " + type(schema.get("additionalProperties"))
                                : schema.path("format")
                                        .asText(schema.path("type").asText("any JSON"));
        return type
                + Stream.of("in", "minimum", "maximum", "maxLength", "maxItems", "pattern")
                        .filter(schema::has)
                        .map(limit ->
                                ", " + limit + " `" + schema.get(limit).asText().replace("|", "\\|") + "`")
                        .collect(Collectors.joining());
    }
}
