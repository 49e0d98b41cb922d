package io.shelfwire.core.http;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.shelfwire.core.Settings;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.store.Pulse;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import java.util.regex.Pattern;

/** Where a call begins: it reads the body, up to the size limit, before the call is routed. */
@Singleton
public final class Edge {

    /** The bodies of calls under this path are left for their routes to stream. */
    public static final String STREAMED = "/files/";

    /** An oversize body is read to its end so that the client gets the answer, but not beyond this. */
    static final long MAX_DISCARDED_BYTES = 64L << 20;

    /** A command goes on when its caller hangs up, and so keeps its place for this long. */
    private static final long ABANDONED_MILLIS = 2000;

    private static final Pattern PAGES = Pattern.compile("/(storefront|stores|platforms|preview|public)/.*");

    private static final int AFTER_QUARKUS_FILTERS = 10;

    private final PackBodies packs = new PackBodies();
    private final Capacity capacity;
    private final boolean logsCalls;
    private final Binder binder;
    private final Clock clock;

    Edge(Binder binder, Clock clock, Settings settings, Pulse pulse) {
        this.capacity = new Capacity(settings.callsAtOnce(), pulse);
        this.logsCalls = settings.log().traffic();
        this.binder = binder;
        this.clock = clock;
    }

    void install(@Observes Filters filters) {
        filters.register(this::receive, AFTER_QUARKUS_FILTERS);
    }

    private void receive(RoutingContext routing) {
        HttpServerRequest request = routing.request();
        routing.response().putHeader("X-API-Version", Build.API_VERSION);
        Capacity.Share share = capacity.new Share();
        routing.addEndHandler(ended -> {
            if (ended.succeeded()) {
                share.release();
            } else {
                routing.vertx().setTimer(ABANDONED_MILLIS, fired -> share.release());
            }
        });
        if (request.isEnded() || routing.normalizedPath().startsWith(STREAMED)) {
            begin(routing, share, RequestBody.read(new byte[0], request.query()));
            return;
        }
        if ("100-continue".equalsIgnoreCase(request.getHeader("expect"))) {
            routing.response().writeContinue();
            request.headers().remove("expect");
        }
        if (routing.normalizedPath().equals(PackBodies.PATH)) {
            packs.receive(routing, body -> begin(routing, share, body));
            return;
        }
        Buffer received = Buffer.buffer();
        request.handler(chunk -> {
            if (received.length() <= RequestBody.MAX_BYTES && share.holdBody(received.length() + chunk.length())) {
                received.appendBuffer(chunk);
            } else if (request.bytesRead() > MAX_DISCARDED_BYTES) {
                request.connection().close();
            }
        });
        request.endHandler(end -> begin(
                routing,
                share,
                received.length() > RequestBody.MAX_BYTES
                        ? RequestBody.tooLarge(RequestBody.MAX_BYTES)
                        : isForm(routing)
                                ? RequestBody.readForm(received.toString(), request.query())
                                : RequestBody.read(received.getBytes(), request.query())));
        request.resume();
    }

    /** Only pages take forms. To the API a body is JSON, whatever a client calls it. */
    private static boolean isForm(RoutingContext routing) {
        return routing.request().method().equals(HttpMethod.POST)
                && PAGES.matcher(routing.normalizedPath()).matches();
    }

    private void begin(RoutingContext routing, Capacity.Share share, RequestBody body) {
        HttpServerRequest request = routing.request();
        String path = routing.normalizedPath();
        Call call = new Call(request, path, body, share, binder, clock);
        call.begin();
        if (logsCalls && (call.service() != null || path.startsWith("/v1/"))) {
            routing.addEndHandler(ended -> call.log());
        }
        if (call.service() != null) {
            Optional<Refusal> refusal = call.takePlace(call::fail);
            if (refusal.isPresent()) {
                call.end(refusal.get());
                return;
            }
            // The API speaks only JSON, whatever a client's defaults say. No cookie authenticates, so this is safe.
            request.headers().set("content-type", "application/json").set("accept", "application/json");
        }
        // This tells Quarkus REST not to wait for a body that has already been read.
        ((io.vertx.ext.web.impl.RoutingContextInternal) routing).setBody(Buffer.buffer());
        routing.next();
    }
}
