package io.shelfwire.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Calls the API with a fixed set of headers.
 *
 * @param observer sees every response
 */
public record Api(String url, Map<String, String> headers, Consumer<Response> observer) {

    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    public Api with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Api(url, more, observer);
    }

    public Api without(String header) {
        Map<String, String> fewer = new HashMap<>(headers);
        fewer.remove(header);
        return new Api(url, fewer, observer);
    }

    /** Posts an object of these names and values. */
    public Response post(String path, @Nullable Object... fields) {
        return post(path, Fields.of(fields));
    }

    public Response post(String path, JsonNode body) {
        return send("POST", path, body.toString().getBytes(UTF_8));
    }

    public Response patch(String path, @Nullable Object... fields) {
        return send("PATCH", path, Fields.of(fields).toString().getBytes(UTF_8));
    }

    /** Gets with a query of these names and values. */
    public Response get(String path, @Nullable Object... fields) {
        return get(path, Fields.of(fields));
    }

    public Response get(String path, JsonNode fields) {
        String query = fields.propertyStream()
                .filter(field -> !field.getValue().isNull())
                .map(field -> field.getKey() + "=" + URLEncoder.encode(text(field.getValue()), UTF_8))
                .collect(Collectors.joining("&"));
        return send("GET", query.isEmpty() ? path : path + "?" + query, new byte[0]);
    }

    public Response send(String method, String path, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(TIMEOUT)
                .header("content-type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::setHeader);
        HttpResponse<String> answer = exchange(request.build());
        Response response =
                new Response(method, path, answer.statusCode(), answer.headers(), Fields.parse(answer.body()));
        observer.accept(response);
        return response;
    }

    /** Every item of a list that is read by POST. */
    public List<JsonNode> drain(String path, String key, @Nullable Object... fields) {
        List<JsonNode> items = new ArrayList<>();
        ObjectNode request = Fields.of("limit", 256).setAll(Fields.of(fields));
        do {
            JsonNode page = post(path, request).data();
            page.path(key).forEach(items::add);
            request.set("next_token", page.get("next_token"));
        } while (request.hasNonNull("next_token"));
        return items;
    }

    /** Every item of a list that is read by GET, whether they stand in {@code items} or are the bare array. */
    public List<JsonNode> drainGet(String path, ObjectNode query) {
        List<JsonNode> items = new ArrayList<>();
        ObjectNode request = query.deepCopy();
        do {
            Response page = get(path, request);
            boolean bare = page.data().isArray();
            (bare ? page.data() : page.data().path("items")).forEach(items::add);
            request.set("next_token", (bare ? page.envelope() : page.data()).get("next_token"));
        } while (request.hasNonNull("next_token"));
        return items;
    }

    /** Returns once lists show this caller's writes. Each call waits a while for them. */
    public void awaitReadTables() {
        for (int polls = 0;
                post("/ics/stock/list", "limit", 1).data().path("stale").asBoolean();
                polls++) {
            if (polls > 600) {
                throw new IllegalStateException("The read tables did not catch up");
            }
        }
    }

    public static HttpResponse<String> exchange(HttpRequest request) {
        try {
            return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static String text(JsonNode value) {
        return value.isTextual() ? value.asText() : value.toString();
    }
}
