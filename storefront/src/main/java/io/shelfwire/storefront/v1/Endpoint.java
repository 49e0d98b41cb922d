package io.shelfwire.storefront.v1;

import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.json.Json;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.account.Cancellation;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Serves {@code /v1}. It stands outside Quarkus REST, since it shares neither the API's envelope nor its gate. */
@Singleton
final class Endpoint {
    private record Cancelled(boolean cancelled) {}

    private final Operations operations;
    private final Errors errors;
    private final Cancellation cancellation;
    private final Description description;
    private final Mcp mcp;

    Endpoint(Operations operations, Errors errors, Cancellation cancellation, Description description, Mcp mcp) {
        this.operations = operations;
        this.errors = errors;
        this.cancellation = cancellation;
        this.description = description;
        this.mcp = mcp;
    }

    void install(@Observes Router router, Settings settings) {
        if (!settings.plays(Side.COMMAND)) {
            return;
        }
        router.get("/v1/openapi.json")
                .handler(routing ->
                        answer(routing, call -> Uni.createFrom().item(Reply.of(200, description.document()))));
        router.get("/.well-known/mcp.json")
                .handler(routing -> answer(routing, call -> Uni.createFrom().item(Reply.of(200, mcp.discovery()))));
        router.route(Mcp.PATH).handler(routing -> answer(routing, call -> mcp.serve(routing, call)));
        router.route("/v1/*").handler(routing -> answer(routing, call -> perform(routing, call)));
        router.delete(Cancellation.PATH + ":token")
                .handler(routing -> answer(routing, call -> cancellation
                        .cancel(routing.pathParam("token"))
                        .replaceWith(Reply.of(200, new Cancelled(true)))));
    }

    private Uni<Reply> perform(RoutingContext routing, Call call) {
        List<Operation> here = operations.all().stream()
                .filter(operation -> operation.match(call.path()).isPresent())
                .toList();
        Operation operation = here.stream()
                .filter(one -> one.method().equals(routing.request().method().name()))
                .findFirst()
                .orElseThrow(() -> (here.isEmpty() ? Denial.Code.NOT_FOUND : Denial.Code.METHOD_NOT_ALLOWED).deny());
        boolean reads = operation.method().equals("GET");
        String key = reads ? null : routing.request().getHeader("idempotency-key");
        if (!reads && key == null) {
            call.respondWith("Marea-Recommendation", "include-idempotency-key");
        }
        return operations
                .admit(operation, KeyGate.keyOf(call), call)
                .invoke(call::requireWellFormed)
                .chain(agent -> Operations.perform(
                        operation,
                        agent,
                        operation.match(call.path()).orElseThrow(),
                        reads
                                ? Json.PUBLIC
                                        .createObjectNode()
                                        .put("cursor", call.parameter("cursor").orElse(null))
                                : call.body(),
                        key,
                        call));
    }

    private void answer(RoutingContext routing, Function<Call, Uni<Reply>> work) {
        Call call = Call.current();
        call.withinCapacity(() -> work.apply(call))
                .onFailure()
                .recoverWithItem(failure -> errors.reply(failure, call))
                .subscribe()
                .with(reply -> send(routing.response(), reply), routing::fail);
    }

    /** An answer that has begun is MCP's event stream, whose last event this is. */
    private static void send(io.vertx.core.http.HttpServerResponse response, Reply reply) {
        boolean streaming = response.headWritten();
        if (!streaming) {
            response.setStatusCode(reply.status())
                    .putHeader("content-type", "application/json")
                    .putHeader("cache-control", "no-store");
            Optional.ofNullable(reply.retryAfterSeconds())
                    .ifPresent(seconds -> response.putHeader("retry-after", seconds.toString()));
        }
        io.vertx.core.Future<Void> unused = response.end(streaming ? Mcp.event(reply.json()) : reply.json());
    }
}
