package io.shelfwire.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Response;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Every route in the server's own OpenAPI document, so that a test of them all also covers the next one added. */
public final class Routes {

    /** {@code request} is the schema of the body, or for a GET of its query, with no references left in it. */
    public record Route(String method, String path, String description, List<String> schemes, JsonNode request) {

        public List<String> fields() {
            return request.path("properties")
                    .propertyStream()
                    .map(Map.Entry::getKey)
                    .toList();
        }

        public boolean isIdentity() {
            return path.matches("/(ofm|usm)/.*");
        }

        public Response call(Api api, String body) {
            return api.send(method, path, method.equals("GET") ? new byte[0] : body.getBytes(UTF_8));
        }

        /** Sends these fields wherever the route takes them. */
        public Response call(Api api, JsonNode fields) {
            return method.equals("GET") ? api.get(path, fields) : api.post(path, fields);
        }
    }

    private Routes() {}

    public static String fetch(Platform platform, String path) {
        HttpResponse<String> response = Api.exchange(
                HttpRequest.newBuilder(URI.create(platform.anonymous().url() + path))
                        .build());
        assertThat(response.statusCode()).as(path).isEqualTo(200);
        return response.body();
    }

    public static List<Route> of(Platform platform) {
        JsonNode document = Fields.parse(fetch(platform, "/openapi.json"));
        List<Route> routes = new ArrayList<>();
        document.path("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    List<String> schemes = new ArrayList<>();
                    operation.path("security").forEach(scheme -> scheme.fieldNames()
                            .forEachRemaining(schemes::add));
                    JsonNode request = method.equals("get")
                            ? query(operation)
                            : operation.at("/requestBody/content/application~1json/schema");
                    routes.add(new Route(
                            method.toUpperCase(Locale.ROOT),
                            path,
                            operation.path("description").asText(),
                            schemes,
                            inlined(request, document)));
                }));
        return routes;
    }

    private static JsonNode query(JsonNode operation) {
        ObjectNode schema = Fields.of("type", "object");
        for (JsonNode parameter : operation.path("parameters")) {
            if (parameter.path("in").asText().equals("query")) {
                schema.withObjectProperty("properties")
                        .set(parameter.path("name").asText(), parameter.path("schema"));
                if (parameter.path("required").asBoolean()) {
                    schema.withArrayProperty("required").add(parameter.path("name"));
                }
            }
        }
        return schema;
    }

    private static JsonNode inlined(JsonNode schema, JsonNode document) {
        if (schema.has("$ref")) {
            return inlined(document.at(schema.get("$ref").asText().substring(1)), document);
        }
        if (!schema.isObject()) {
            return schema;
        }
        ObjectNode copy = Fields.of();
        schema.forEachEntry((keyword, value) -> copy.set(keyword, inlined(value, document)));
        return copy;
    }
}
