package io.shelfwire.query.manual;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.shelfwire.core.Service;
import io.shelfwire.core.json.Json;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The part of the API's OpenAPI document that is one service's, with only the schemas that it uses. */
record Description(Service service, ObjectNode document) {

    /** Where the build leaves the whole document. */
    private static final String WHOLE = "META-INF/quarkus-generated-openapi-doc.JSON";

    private static final YAMLMapper YAML = YAMLMapper.builder()
            .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
            .disable(YAMLGenerator.Feature.SPLIT_LINES)
            .build();

    record Route(String method, String path, JsonNode operation) {}

    static Description of(Service service, String publicUrl) {
        JsonNode whole = Json.load(Manual.packaged(WHOLE), JsonNode.class);
        ObjectNode own = Json.PUBLIC.createObjectNode().set("openapi", whole.get("openapi"));
        own.putObject("info")
                .put("title", "Shelfwire " + service)
                .put("description", Topic.of(service).summary())
                .set("version", whole.at("/info/version"));
        own.putArray("servers").addObject().put("url", publicUrl);
        ObjectNode paths = own.putObject("paths");
        whole.path("paths").forEachEntry((path, item) -> {
            if (Service.ofPath(path).equals(Optional.of(service))) {
                paths.set(path, item);
            }
        });
        ObjectNode stat = whole.at("/paths/~1{service}~1stat/get").deepCopy();
        stat.put("operationId", service.id() + "_stat_get")
                .<ObjectNode>without("parameters")
                .putArray("tags")
                .add(service.id());
        paths.withObjectProperty("/" + service.id() + "/stat").set("get", stat);
        if (service == Service.IPM) {
            own.set("webhooks", whole.get("webhooks"));
        }
        SortedMap<String, JsonNode> schemas = new TreeMap<>();
        collect(own, whole, schemas);
        own.putObject("components")
                .<ObjectNode>set("securitySchemes", whole.at("/components/securitySchemes"))
                .putObject("schemas")
                .setAll(schemas);
        return new Description(service, own);
    }

    List<Route> routes() {
        return document.path("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .map(method ->
                                new Route(method.getKey().toUpperCase(Locale.ROOT), path.getKey(), method.getValue())))
                .toList();
    }

    String yaml() {
        try {
            return YAML.writeValueAsString(document);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String nameIn(String reference) {
        return reference.substring(reference.lastIndexOf('/') + 1);
    }

    private static void collect(JsonNode user, JsonNode whole, Map<String, JsonNode> schemas) {
        for (String reference : user.findValuesAsText("$ref")) {
            JsonNode schema = whole.at(reference.substring(1));
            if (schemas.put(nameIn(reference), schema) == null) {
                collect(schema, whole, schemas);
            }
        }
    }
}
