package io.shelfwire.e2e.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Holds what the platform sends against its own OpenAPI document. It is stricter than the document: a field that is not described is a fault. */
public final class Conformance {

    private static final String ADDRESS = "urn:shelfwire:openapi";
    private static final String BODY = "/content/application~1json/schema/$ref";

    private final JsonNode document;
    private final JsonSchemaFactory factory;
    private final Map<String, JsonSchema> schemas = new ConcurrentHashMap<>();

    public Conformance(String openApi) {
        document = Fields.parse(openApi);
        JsonNode closed = document.at("/components/schemas").deepCopy();
        closed.forEach(schema -> ((ObjectNode) schema).put("additionalProperties", false));
        String definitions = Fields.of("$defs", closed).toString().replace("#/components/schemas/", "#/$defs/");
        factory = JsonSchemaFactory.getInstance(
                SpecVersion.VersionFlag.V202012,
                builder -> builder.schemaLoaders(loaders -> loaders.schemas(Map.of(ADDRESS, definitions))));
    }

    /** What is wrong with an answer. One from no route must still be a refusal's envelope. */
    List<String> faults(Response response) {
        String path = response.path().split("\\?", 2)[0];
        String method = response.method().toLowerCase(Locale.ROOT);
        JsonNode operation = document.path("paths")
                .path(method.equals("get") ? path.replaceFirst("^/\\w{3}/stat$", "/{service}/stat") : path)
                .path(method);
        if (operation.isMissingNode()) {
            return faults("Envelope", response.envelope());
        }
        JsonNode described = operation.path("responses").path("" + response.status());
        if (response.status() != 200 && !described.path("description").asText().contains("`" + response.tag() + "`")) {
            return List.of(response.status() + " " + response.tag() + " is not described");
        }
        return faults(described.at(BODY).asText(), response.envelope());
    }

    public List<String> faultsOfWebhook(JsonNode message) {
        return faults(document.at("/webhooks/event/post/requestBody" + BODY).asText(), message);
    }

    private List<String> faults(String reference, JsonNode value) {
        JsonSchema schema = schemas.computeIfAbsent(
                reference.substring(reference.lastIndexOf('/') + 1),
                name -> factory.getSchema(SchemaLocation.of(ADDRESS + "#/$defs/" + name)));
        return schema.validate(value).stream().map(Object::toString).limit(3).toList();
    }
}
