package io.shelfwire.core.http;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.secret.Secrets;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the body of the one route that may be large, whose {@code payload} is a content pack.
 *
 * <p>The payload is checked but never parsed into a tree, which could be twenty times its size. Only a few large bodies
 * are held at once, and only while they keep arriving, since a body is read before its sender is known.
 */
public final class PackBodies {

    public static final int MAX_PAYLOAD_BYTES = 25 << 20;

    static final String PATH = "/pmc/pack/create";

    private static final int MAX_BYTES = MAX_PAYLOAD_BYTES + RequestBody.MAX_BYTES;
    private static final int MAX_AT_ONCE = 2;
    private static final Duration CHECK_EVERY = Duration.ofSeconds(10);
    private static final int MIN_BYTES_PER_CHECK = 1 << 20;

    private final Semaphore room = new Semaphore(MAX_AT_ONCE);

    PackBodies() {}

    void receive(RoutingContext routing, Consumer<RequestBody> then) {
        Arrival arrival = new Arrival(routing);
        routing.request()
                .handler(arrival::append)
                .endHandler(end -> arrival.finish(then))
                .resume();
    }

    /** The body, with the payload's hash in the payload's place so that an idempotency key still covers it. */
    static RequestBody read(byte[] bytes, @Nullable String query) {
        try (JsonParser json = Json.SHALLOW.createParser(bytes)) {
            if (!reachPayload(json)) {
                return small(bytes, query);
            }
            int start = (int) json.currentTokenLocation().getByteOffset();
            int end = endOfValue(json, bytes, start);
            if (end - start > MAX_PAYLOAD_BYTES) {
                return RequestBody.faulty(Refusal.about(
                        Problem.PAYLOAD_TOO_LARGE, "payload", "must be at most " + MAX_PAYLOAD_BYTES + " bytes"));
            }
            byte[] payload = Arrays.copyOfRange(bytes, start, end);
            byte[] rest = Buffer.buffer()
                    .appendBytes(bytes, 0, start)
                    .appendString('"' + Secrets.hash(payload) + '"')
                    .appendBytes(bytes, end, bytes.length - end)
                    .getBytes();
            RequestBody body = small(rest, query);
            return new RequestBody(body.fields(), body.query(), ByteBuffer.wrap(payload), body.fault());
        } catch (IOException e) {
            return RequestBody.faulty(Refusal.invalid(
                    "body",
                    "is not valid JSON, nests deeper than " + Json.MAX_DEPTH + " levels, or holds an over-long name"));
        }
    }

    /** The parser would hold a string whole to say where it ends, so it only checks one, on its way to the next token. */
    private static int endOfValue(JsonParser json, byte[] bytes, int start) throws IOException {
        if (json.currentToken() != JsonToken.VALUE_STRING) {
            return (int) json.skipChildren().currentLocation().getByteOffset();
        }
        json.nextToken();
        int at = start + 1;
        while (bytes[at] != '"') {
            at += bytes[at] == '\\' ? 2 : 1;
        }
        return at + 1;
    }

    /** Stops at the start of a payload that is an object, an array or a string, in a body that is UTF-8. */
    private static boolean reachPayload(JsonParser json) throws IOException {
        if (json.nextToken() != JsonToken.START_OBJECT) {
            return false;
        }
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            JsonToken value = json.nextToken();
            if (name.equals("payload") && (value.isStructStart() || value == JsonToken.VALUE_STRING)) {
                return json.currentTokenLocation().getByteOffset() >= 0;
            }
            json.skipChildren();
        }
        return false;
    }

    private static RequestBody small(byte[] bytes, @Nullable String query) {
        return bytes.length > RequestBody.MAX_BYTES
                ? RequestBody.tooLarge(RequestBody.MAX_BYTES)
                : RequestBody.read(bytes, query);
    }

    private final class Arrival {

        private final RoutingContext routing;
        private Buffer received = Buffer.buffer();
        private @Nullable RequestBody refused;
        private boolean large;
        private long checkedAt;

        Arrival(RoutingContext routing) {
            this.routing = routing;
        }

        void append(Buffer chunk) {
            HttpServerRequest request = routing.request();
            if (refused != null) {
                if (request.bytesRead() > Edge.MAX_DISCARDED_BYTES) {
                    request.connection().close();
                }
                return;
            }
            received.appendBuffer(chunk);
            if (received.length() > MAX_BYTES) {
                refuse(RequestBody.tooLarge(MAX_BYTES));
            } else if (received.length() > RequestBody.MAX_BYTES && !large) {
                claimRoom(request);
            }
        }

        void finish(Consumer<RequestBody> then) {
            byte[] bytes = received.getBytes();
            String query = routing.request().query();
            received = Buffer.buffer();
            if (refused != null || !large) {
                then.accept(refused != null ? refused : read(bytes, query));
            } else {
                routing.vertx()
                        .executeBlocking(() -> read(bytes, query), false)
                        .onSuccess(then::accept)
                        .onFailure(routing::fail);
            }
        }

        private void claimRoom(HttpServerRequest request) {
            large = room.tryAcquire();
            if (!large) {
                request.response().putHeader("Retry-After", "1");
                refuse(RequestBody.faulty(
                        Refusal.about(Problem.THROTTLED, "body", "is one large body too many for the moment")));
                return;
            }
            long timer = routing.vertx().setPeriodic(CHECK_EVERY.toMillis(), tick -> {
                if (!request.isEnded() && request.bytesRead() - checkedAt < MIN_BYTES_PER_CHECK) {
                    request.connection().close();
                }
                checkedAt = request.bytesRead();
            });
            routing.addEndHandler(ended -> {
                routing.vertx().cancelTimer(timer);
                // A command goes on, with its payload, after its client has hung up.
                if (ended.failed() && request.isEnded()) {
                    routing.vertx().setTimer(CHECK_EVERY.toMillis(), later -> room.release());
                } else {
                    room.release();
                }
            });
        }

        private void refuse(RequestBody why) {
            refused = why;
            received = Buffer.buffer();
        }
    }
}
