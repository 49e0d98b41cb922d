package io.shelfwire.e2e.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Holds the answers of {@code /v1} against its own OpenAPI document. */
final class V1Conformance {
    private final JsonNode document;
    private final Map<JsonNode, JsonSchema> schemas = new ConcurrentHashMap<>();

    V1Conformance(String openApi) {
        document = Fields.parse(openApi);
    }

    List<String> faults(Response response) {
        String path = response.path().split("\\?", 2)[0];
        JsonNode operation = document.path("paths")
                .propertyStream()
                .filter(item -> path.matches(item.getKey().replaceAll("\\{\\w+}", "[^/]+")))
                .map(item -> item.getValue().path(response.method().toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElse(null);
        if (response.status() < 300 && operation == null) {
            return List.of();
        }
        JsonNode schema = response.status() < 300
                ? operation.at("/responses/" + response.status() + "/content/application~1json/schema")
                : document.at("/components/schemas/Failure");
        return schema.isMissingNode()
                ? List.of(response.status() + " is not described")
                : schemas
                        .computeIfAbsent(
                                schema, JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)::getSchema)
                        .validate(response.envelope())
                        .stream()
                        .map(Object::toString)
                        .limit(3)
                        .toList();
    }
}
