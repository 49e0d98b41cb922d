package io.shelfwire.storefront.v1;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.schema.Schemas;
import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.Camel;
import jakarta.inject.Singleton;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The OpenAPI document of {@code /v1} and the inputs of its tools, from the records that the operations read and write. */
@Singleton
final class Description {
    private final Operations operations;
    private final Addresses addresses;
    private volatile @Nullable ObjectNode document;

    Description(Operations operations, Addresses addresses) {
        this.operations = operations;
        this.addresses = addresses;
    }

    ObjectNode document() {
        ObjectNode made = document == null ? make() : document;
        document = made;
        return made;
    }

    /** It refers to nothing else. */
    static ObjectNode input(Operation operation) {
        Schemas schemas = new Schemas("");
        ObjectNode schema = camel(
                schemas.merged(operation.request().toArray(java.lang.reflect.Type[]::new)),
                schemas,
                operation.method().equals("PATCH"));
        operation.required().forEach(schema.putArray("required")::add);
        if (schema.path("properties").has("initialStorefront")) {
            ObjectNode manifest = camel(schemas.merged(ShopProfile.class, Manifest.Products.class), schemas, false);
            schema.withObjectProperty("properties").set("initialStorefront", manifest.without("required"));
        }
        return schema;
    }

    private ObjectNode make() {
        ObjectNode made = Json.PUBLIC.createObjectNode().put("openapi", "3.1.0");
        made.putObject("info").put("title", "Shelfwire storefronts").put("version", "1");
        made.putArray("servers").addObject().put("url", addresses.at(""));
        made.putArray("security").addObject().putArray("key");
        ObjectNode components = made.putObject("components");
        components
                .putObject("securitySchemes")
                .putObject("key")
                .put("type", "http")
                .put("scheme", "bearer");
        components.putObject("schemas").set("Failure", output(Errors.Failure.class));
        operations.all().forEach(operation -> made.withObjectProperty("paths")
                .withObjectProperty(operation.path())
                .set(operation.method().toLowerCase(Locale.ROOT), describe(operation)));
        return made;
    }

    private static ObjectNode describe(Operation operation) {
        ObjectNode described = Json.PUBLIC
                .createObjectNode()
                .put("summary", operation.summary())
                .put(
                        "description",
                        operation.scope() == null ? "For any key." : "Scope: `" + Json.word(operation.scope()) + "`.");
        BiConsumer<String, String> parameter = (place, name) -> described
                .withArrayProperty("parameters")
                .addObject()
                .put("in", place)
                .put("name", name)
                .put("required", place.equals("path"))
                .set("schema", Json.PUBLIC.createObjectNode().put("type", "string"));
        operation.idNames().forEach(name -> parameter.accept("path", name));
        if (operation.method().equals("GET")) {
            input(operation).path("properties").fieldNames().forEachRemaining(name -> parameter.accept("query", name));
        } else {
            parameter.accept("header", "Idempotency-Key");
            json(described.putObject("requestBody")).set("schema", input(operation));
        }
        ObjectNode responses = described.putObject("responses");
        ObjectNode answer = output(operation.response());
        json(responses.putObject("" + operation.status()).put("description", "Done."))
                .set("schema", answer);
        if (operation.status() == 201 && answer.path("properties").has("errors")) {
            json(responses.putObject("207").put("description", "Done, but for the products that are beyond the plan."))
                    .set("schema", answer);
        }
        json(responses.putObject("default").put("description", "Refused."))
                .putObject("schema")
                .put("$ref", "#/components/schemas/Failure");
        return described;
    }

    private static ObjectNode json(ObjectNode holder) {
        return holder.putObject("content").putObject("application/json");
    }

    private static ObjectNode output(Class<?> type) {
        Schemas schemas = new Schemas("");
        ObjectNode schema = camel(schemas.merged(type), schemas, false);
        if (type == SelfOperations.Me.class) {
            schema.putArray("required").add("id").add("type").add("rateLimit");
        }
        return schema;
    }

    /** What is not required may be null here, rather than absent. In a patch nothing is required, except within an array. */
    private static ObjectNode camel(JsonNode given, Schemas schemas, boolean patch) {
        ObjectNode schema = (given.has("$ref")
                        ? requireNonNull(
                                schemas.definitions().get(given.get("$ref").asText()))
                        : given)
                .deepCopy();
        if (schema.has("items")) {
            schema.set("items", camel(schema.get("items"), schemas, false));
        }
        JsonNode properties = schema.remove("properties");
        Set<String> required =
                schema.path("required").valueStream().map(JsonNode::asText).collect(Collectors.toSet());
        schema.remove("required");
        Optional.ofNullable(properties)
                .ifPresent(fields -> fields.forEachEntry((name, field) -> {
                    ObjectNode inner = camel(field, schemas, patch);
                    if (!required.contains(name) && inner.has("type")) {
                        inner.set(
                                "type",
                                Json.PUBLIC
                                        .createArrayNode()
                                        .add(inner.get("type"))
                                        .add("null"));
                        Optional.ofNullable((ArrayNode) inner.get("enum")).ifPresent(ArrayNode::addNull);
                    } else if (required.contains(name) && !patch) {
                        schema.withArrayProperty("required").add(Camel.name(name));
                    }
                    schema.withObjectProperty("properties").set(Camel.name(name), inner);
                }));
        return schema;
    }
}
