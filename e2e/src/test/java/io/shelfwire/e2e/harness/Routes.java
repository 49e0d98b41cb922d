package io.shelfwire.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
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

/** Every route in the server's own OpenAPI document, so that a test of them all also covers the next one added. */
public final class Routes {

    /** {@code fields} are the names in the request's body, or for a GET in its query. {@code required} is of the body. */
    public record Route(
            String method,
            String path,
            String description,
            List<String> schemes,
            List<String> fields,
            List<String> required) {

        public Response call(Api api, String body) {
            return api.send(method, path, method.equals("GET") ? new byte[0] : body.getBytes(UTF_8));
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
        List<Route> routes = new ArrayList<>();
        Fields.parse(fetch(platform, "/openapi.json"))
                .path("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    List<String> schemes = new ArrayList<>();
                    operation.path("security").forEach(scheme -> scheme.fieldNames()
                            .forEachRemaining(schemes::add));
                    List<String> fields = new ArrayList<>();
                    operation
                            .at("/requestBody/content/application~1json/schema/properties")
                            .fieldNames()
                            .forEachRemaining(fields::add);
                    operation
                            .path("parameters")
                            .valueStream()
                            .filter(parameter -> parameter.path("in").asText().equals("query"))
                            .forEach(parameter ->
                                    fields.add(parameter.path("name").asText()));
                    routes.add(new Route(
                            method.toUpperCase(Locale.ROOT),
                            path,
                            operation.path("description").asText(),
                            schemes,
                            fields,
                            operation
                                    .at("/requestBody/content/application~1json/schema/required")
                                    .valueStream()
                                    .map(JsonNode::asText)
                                    .toList()));
                }));
        return routes;
    }
}
