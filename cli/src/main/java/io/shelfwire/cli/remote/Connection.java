package io.shelfwire.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.cli.Failure;
import io.shelfwire.client.Fields;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Calls the platform with a fixed set of headers. It uses the JDK's old HTTP client, which starts several times faster than the new. */
public record Connection(String url, Map<String, String> headers) {

    private static final int CONNECT_MILLIS = 10_000;
    private static final int READ_MILLIS = 120_000;
    private static final int PATIENT_ATTEMPTS = 60;

    public Connection with(String header, @Nullable String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.compute(header, (name, old) -> value);
        return new Connection(url, more);
    }

    /** The {@code data} of a POST of these names and values. */
    public JsonNode post(String path, @Nullable Object... fields) {
        return send("POST", path, Fields.of(fields)).path("data");
    }

    /** The same, sent again for a minute while the platform is away. Its idempotency key makes that safe. */
    public JsonNode postPatiently(String path, ObjectNode fields) {
        ObjectNode request = fields.deepCopy();
        request.putIfAbsent(
                "idempotency_key", request.textNode(UUID.randomUUID().toString()));
        for (int attempt = 1; ; attempt++) {
            try {
                return send("POST", path, request).path("data");
            } catch (Failure failure) {
                if (!failure.isRetryable() || attempt == PATIENT_ATTEMPTS) {
                    throw failure;
                }
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            }
        }
    }

    /** The envelope of a call that has succeeded. A GET has its fields in the query. */
    public JsonNode send(String method, String path, ObjectNode fields) {
        boolean gets = method.equals("GET");
        try {
            HttpURLConnection http = open(url + path + (gets ? query(path, fields) : ""), method);
            headers.forEach(http::setRequestProperty);
            if (!gets) {
                http.setRequestProperty("content-type", "application/json");
                http.setDoOutput(true);
                http.getOutputStream().write(Fields.JSON.writeValueAsBytes(fields));
            }
            requireSuccess(http);
            return envelope(http.getInputStream(), http);
        } catch (IOException e) {
            throw unreachable(url, e);
        } catch (IllegalArgumentException e) {
            throw new Failure("A credential, org or facility holds a line break, or the address is not one.");
        }
    }

    /** PUTs a file to a signed URL, and tells how many bytes have gone. */
    public static void upload(String link, Path file, LongConsumer sent) throws IOException {
        HttpURLConnection http = open(link, "PUT");
        http.setDoOutput(true);
        http.setFixedLengthStreamingMode(Files.size(file));
        try (InputStream bytes = Files.newInputStream(file);
                OutputStream out = http.getOutputStream()) {
            copy(bytes, out, sent);
        } catch (IOException e) {
            throw unreachable(link.split("\\?", 2)[0], e);
        }
        requireSuccess(http);
    }

    /** Opens a signed URL. */
    public static HttpURLConnection download(String link) {
        try {
            HttpURLConnection http = open(link, "GET");
            requireSuccess(http);
            return http;
        } catch (IOException e) {
            throw unreachable(link.split("\\?", 2)[0], e);
        }
    }

    /** Gives the number of bytes. */
    public static long copy(InputStream from, OutputStream to, LongConsumer copied) throws IOException {
        byte[] block = new byte[64 << 10];
        long total = 0;
        for (int read = from.read(block); read >= 0; read = from.read(block)) {
            to.write(block, 0, read);
            total += read;
            copied.accept(total);
        }
        return total;
    }

    public static HttpURLConnection open(String address, String method) throws IOException {
        if (!address.matches("https?://[^/\\s]+(/\\S*)?")) {
            throw new Failure(address + " is not an address that starts with http:// or https://.");
        }
        HttpURLConnection http = (HttpURLConnection) URI.create(address).toURL().openConnection();
        http.setRequestMethod(method);
        http.setInstanceFollowRedirects(false);
        http.setConnectTimeout(CONNECT_MILLIS);
        http.setReadTimeout(READ_MILLIS);
        return http;
    }

    private static void requireSuccess(HttpURLConnection http) throws IOException {
        int status = http.getResponseCode();
        if (status != 200) {
            JsonNode error = envelope(requireNonNullElse(http.getErrorStream(), InputStream.nullInputStream()), http)
                    .path("error");
            String tag = error.at("/major/tag").asText();
            JsonNode revision = error.at("/details/current_revision");
            JsonNode roles = error.at("/details/roles");
            throw new Failure(
                    status + " " + tag + ": " + error.at("/major/message/en_US").asText()
                            + (revision.isValueNode() ? " The current revision is " + revision.asText() + "." : "")
                            + (roles.isArray()
                                    ? " They are "
                                            + roles.valueStream()
                                                    .map(JsonNode::asText)
                                                    .collect(Collectors.joining(", "))
                                            + "."
                                    : ""),
                    status,
                    tag);
        }
    }

    private static JsonNode envelope(InputStream body, HttpURLConnection http) throws IOException {
        try (body) {
            JsonNode envelope = Fields.JSON.readTree(body);
            if (envelope.has("success")) {
                return envelope;
            }
        } catch (JsonProcessingException e) {
            // It is reported below, as any other answer that is not the platform's is.
        }
        throw new Failure(
                http.getURL().getAuthority() + http.getURL().getPath() + " answered " + http.getResponseCode()
                        + ", and not as Shelfwire's API does.",
                http.getResponseCode(),
                "");
    }

    private static String query(String path, ObjectNode fields) {
        String query = fields.propertyStream()
                .filter(field -> !field.getValue().isNull())
                .map(field -> URLEncoder.encode(field.getKey(), UTF_8) + "="
                        + URLEncoder.encode(
                                field.getValue().isTextual()
                                        ? field.getValue().asText()
                                        : field.getValue().toString(),
                                UTF_8))
                .collect(Collectors.joining("&"));
        return query.isEmpty() ? "" : (path.contains("?") ? "&" : "?") + query;
    }

    private static Failure unreachable(String address, IOException cause) {
        return new Failure(
                address + " did not answer: "
                        + (cause instanceof UnknownHostException ? "there is no such host" : cause.getMessage()) + ".",
                0,
                "");
    }
}
