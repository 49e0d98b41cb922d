package io.shelfwire.core.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.Service;
import io.shelfwire.core.TrafficLog;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.event.Trace;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Patch;
import io.shelfwire.core.store.Revision;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One API call, from the moment its body has arrived. It lives on the call's Vert.x context. */
public final class Call {

    private static final java.util.regex.Pattern TOKEN =
            java.util.regex.Pattern.compile("(?<=/pv_|/trk_|^/public/v1/passcode/)[^/]+");

    private final HttpServerRequest request;
    private final String path;
    private final @Nullable Service service;
    private final RequestBody body;
    private final Capacity.Share share;
    private final Binder binder;
    private final Clock clock;
    private final long startedAtNanos = System.nanoTime();
    private final String id = Ids.next().toString();
    private Caller caller = Caller.ANONYMOUS;

    Call(HttpServerRequest request, String path, RequestBody body, Capacity.Share share, Binder binder, Clock clock) {
        this.share = share;
        this.request = request;
        this.path = path;
        this.service = Service.ofPath(path).orElse(null);
        this.body = body;
        this.binder = binder;
        this.clock = clock;
    }

    public static Call current() {
        return requireNonNull(Vertx.currentContext().getLocal(Call.class), "no API call is in progress");
    }

    void begin() {
        Vertx.currentContext().putLocal(Call.class, this);
    }

    public String id() {
        return id;
    }

    public String traceId() {
        return Trace.id(request.getHeader(Trace.HEADER), id);
    }

    public String path() {
        return path;
    }

    public @Nullable Service service() {
        return service;
    }

    public Caller caller() {
        return caller;
    }

    public void admit(Caller admitted) {
        caller = admitted;
    }

    public Optional<String> header(String name) {
        return Optional.ofNullable(request.getHeader(name)).filter(value -> !value.isBlank());
    }

    public void respondWith(String header, Object value) {
        if (!request.response().headWritten()) {
            request.response().putHeader(header, value.toString());
        }
    }

    /** The body, which is empty if it was absent or not JSON. */
    public ObjectNode body() {
        return body.fields();
    }

    public Optional<String> bodyText(String field) {
        return Optional.ofNullable(body().path(field).textValue()).filter(text -> text.indexOf(0) < 0);
    }

    /** The JSON of a content pack's {@code payload}, exactly as it was sent. */
    public Optional<byte[]> payload() {
        return Optional.ofNullable(body.payload()).map(ByteBuffer::array);
    }

    /** A text field of the body or the query string. */
    public Optional<String> parameter(String name) {
        return bodyText(name).or(() -> Optional.ofNullable(body.query().get(name)));
    }

    /** Why the body was thrown away unread, if it was. Any credential in it is then unknown rather than missing. */
    public Optional<Refusal> unreadBody() {
        return Optional.ofNullable(body.fault()).filter(fault -> fault.problem() != Problem.VALIDATION_ERROR);
    }

    /** Refuses a call whose body or query string could not be read. */
    public void requireWellFormed() {
        if (body.fault() != null) {
            throw body.fault();
        }
    }

    /** The body as a checked request of this type. */
    public <T> T bind(Class<T> type) {
        return bind(body(), type, "");
    }

    /** A part of the body, found at the given path, as a checked value. */
    public <T> T bind(JsonNode part, Class<T> type, String at) {
        return binder.bind(part, type, at);
    }

    /** The successful response to this call. */
    public <T> Envelope<T> answer(Answer<T> answer) {
        Revision revision = answer.revision();
        // PVM's published envelope has a string here, even for the one kind of record whose own revision is a number.
        if (revision != null && service == Service.PVM) {
            revision = revision.asText();
        }
        return new Envelope<>(
                true, answer.visibleTo(caller), null, revision, answer.nextToken(), Build.CURRENT, stats());
    }

    /** The work, or a refusal if the node is full or PostgreSQL falls silent. The edge sees to both for the services' routes. */
    public <T> Uni<T> withinCapacity(Supplier<Uni<T>> work) {
        return Uni.createFrom().emitter(result -> takePlace(result::fail)
                .ifPresentOrElse(
                        result::fail,
                        () -> Uni.createFrom().deferred(work::get).subscribe().with(result::complete, result::fail)));
    }

    /** Takes its place on the node, or says why it cannot. It may be cut off later, on its own context. */
    Optional<Refusal> takePlace(Consumer<Refusal> cutOff) {
        Context own = Vertx.currentContext();
        return share.holdCall(refusal -> own.runOnContext(ignored -> {
            if (!request.response().ended()) {
                cutOff.accept(refusal);
            }
        }));
    }

    /** What a caller may be told of a failure. One that nobody foresaw is logged. */
    public Refusal explain(Throwable failure) {
        return ErrorMapper.explain(failure, this);
    }

    /** Ends a call that is served outside Quarkus REST. If its answer has begun, all that is left is to hang up. */
    public void fail(Throwable failure) {
        io.vertx.core.http.HttpServerResponse response = request.response();
        if (response.headWritten() || response.closed()) {
            response.reset();
            return;
        }
        response.headers().set("connection", "close");
        end(ErrorMapper.explain(failure, this));
    }

    /** Answers a call whose body has been read, but which is not to be routed. */
    void end(Refusal refusal) {
        io.vertx.core.http.HttpServerResponse response = request.response();
        Envelope<Void> envelope = refuse(refusal);
        response.headers().remove("content-length").set("content-type", "application/json");
        io.vertx.core.Future<Void> unused = response.setStatusCode(
                        requireNonNull(envelope.error()).httpStatus())
                .end(Json.show(envelope));
    }

    /** Without the query, since a signed link's is a secret; and without the token of a mailed link, a preview or an order's page. */
    String loggedPath() {
        return TOKEN.matcher(path).replaceAll("…");
    }

    void log() {
        TrafficLog.write(
                "call",
                Map.of(
                        "path",
                        loggedPath(),
                        "status",
                        request.response().getStatusCode(),
                        "latency_ms",
                        stats().latencyMs(),
                        "request_id",
                        id,
                        "trace_id",
                        traceId(),
                        "orgcode",
                        requireNonNullElse(caller.context().orgcode(), "")));
    }

    Envelope<Void> refuse(Refusal refusal) {
        if (refusal.problem() == Problem.DEPENDENCY_UNAVAILABLE
                && !request.response().headers().contains("retry-after")) {
            respondWith("retry-after", 1);
        }
        return new Envelope<>(false, null, ApiError.of(refusal, this), null, null, Build.CURRENT, stats());
    }

    private Envelope.Stats stats() {
        RequestContext context = caller.context();
        String route = path.startsWith("/operator/") ? path.substring("/operator/".length()) : path.substring(1);
        return new Envelope.Stats(
                route.replace('/', '_'),
                service,
                id,
                clock.instant(),
                (System.nanoTime() - startedAtNanos) / 1_000_000,
                Build.CURRENT,
                context.actor(),
                context.actorLabel(),
                context.contextSource(),
                context.sessionFingerprint(),
                context.apiKeyFingerprint(),
                context.orgcode(),
                context.cccode(),
                context.logicalGuid());
    }

    public Patch patch() {
        return patchOf(body());
    }

    /** The same for the object in this field of the body. */
    public Patch patch(String field) {
        return patchOf(body().path(field));
    }

    private static Patch patchOf(JsonNode fields) {
        return new Patch(fields.propertyStream()
                .filter(field -> field.getValue().isNull())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet()));
    }
}
