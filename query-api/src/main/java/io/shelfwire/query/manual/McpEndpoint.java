package io.shelfwire.query.manual;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.modelcontextprotocol.common.McpTransportContext;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.jackson2.JacksonMcpJsonMapper;
import io.modelcontextprotocol.json.schema.JsonSchemaValidator;
import io.modelcontextprotocol.server.McpServer;
import io.modelcontextprotocol.server.McpStatelessServerHandler;
import io.modelcontextprotocol.spec.McpError;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpStatelessServerTransport;
import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.json.Json;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** MCP's Streamable HTTP, with JSON answers and no event stream. The SDK speaks the protocol; its transports are for servlets, so HTTP and sessions are done here. */
@Singleton
final class McpEndpoint implements McpStatelessServerTransport {

    private static final String SESSION = "Mcp-Session-Id";
    private static final McpJsonMapper JSON = new JacksonMcpJsonMapper(new ObjectMapper());

    private record Reply(int status, @Nullable Object body) {

        static Reply refusal(int status, int code, String message) {
            ObjectNode body =
                    Json.PUBLIC.createObjectNode().put("jsonrpc", "2.0").putNull("id");
            body.putObject("error").put("code", code).put("message", message);
            return new Reply(status, body);
        }

        static Reply refusal(int status, String message) {
            return refusal(status, McpSchema.ErrorCodes.INVALID_REQUEST, message);
        }
    }

    private final Manual manual;
    private final McpSessions sessions;
    private @Nullable McpStatelessServerHandler handler;

    McpEndpoint(Manual manual, Clock clock) {
        this.manual = manual;
        this.sessions = new McpSessions(clock);
    }

    void install(@Observes Router router, Settings settings) {
        if (settings.plays(Side.QUERY)) {
            router.routeWithRegex("/mcp(/.*)?").blockingHandler(this::serve, false);
        }
    }

    @Override
    public synchronized void setMcpHandler(McpStatelessServerHandler built) {
        handler = built;
    }

    @Override
    public Mono<Void> closeGracefully() {
        return Mono.empty();
    }

    private void serve(RoutingContext routing) {
        try {
            Reply reply = answer(Call.current(), routing.request().method());
            routing.response().setStatusCode(reply.status());
            io.vertx.core.Future<Void> unused = reply.body() == null
                    ? routing.response().end()
                    : routing.response()
                            .putHeader("content-type", "application/json")
                            .end(JSON.writeValueAsString(reply.body()));
        } catch (IOException e) {
            routing.fail(e);
        }
    }

    private Reply answer(Call call, HttpMethod method) {
        if (!call.path().matches("/mcp/?")) {
            return call.path().matches("/mcp/(sse|messages?)/?")
                    ? Reply.refusal(410, "The SSE transport is gone. POST to /mcp.")
                    : Reply.refusal(404, "The MCP endpoint is /mcp.");
        }
        if (method.equals(HttpMethod.DELETE)) {
            return call.header(SESSION).filter(sessions::close).isPresent()
                    ? new Reply(200, null)
                    : Reply.refusal(404, "There is no such session.");
        }
        if (!method.equals(HttpMethod.POST)) {
            call.respondWith("Allow", "POST, DELETE");
            return Reply.refusal(405, "Send POST, or DELETE to close a session. There is no event stream.");
        }
        String accepted = call.header("accept").orElse("").toLowerCase(Locale.ROOT);
        if (!accepted.contains("application/json") || !accepted.contains("text/event-stream")) {
            return Reply.refusal(406, "Accept must hold application/json and text/event-stream.");
        }
        try {
            call.requireWellFormed();
            return dispatch(
                    call, McpSchema.deserializeJsonRpcMessage(JSON, call.body().toString()));
        } catch (Refusal refusal) {
            return Reply.refusal(
                    refusal.problem() == Problem.PAYLOAD_TOO_LARGE ? 413 : 400,
                    McpSchema.ErrorCodes.PARSE_ERROR,
                    requireNonNull(refusal.getMessage()));
        } catch (IOException | IllegalArgumentException e) {
            return Reply.refusal(400, "The body is not one JSON-RPC message.");
        }
    }

    private Reply dispatch(Call call, McpSchema.JSONRPCMessage message) {
        if (message instanceof McpSchema.JSONRPCRequest request
                && request.method().equals(McpSchema.METHOD_INITIALIZE)) {
            return initialise(call, request);
        }
        Optional<String> session = call.header(SESSION);
        if (session.filter(sessions::use).isEmpty()) {
            return session.isEmpty()
                    ? Reply.refusal(400, "Send initialize first, and then its " + SESSION + ".")
                    : Reply.refusal(404, "There is no such session. Send initialize again.");
        }
        return message instanceof McpSchema.JSONRPCRequest request
                ? new Reply(200, handle(request))
                : new Reply(202, null);
    }

    private Reply initialise(Call call, McpSchema.JSONRPCRequest request) {
        McpSchema.JSONRPCResponse response = handle(request);
        if (response.error() != null) {
            return new Reply(400, response);
        }
        Optional<String> session = sessions.open();
        session.ifPresent(id -> call.respondWith(SESSION, id));
        return session.isPresent()
                ? new Reply(200, response)
                : Reply.refusal(
                        503, "There are already " + McpSessions.MAX + " sessions. Close one, or try again later.");
    }

    /** The SDK throws at a method or parameters that it cannot use, rather than answer. */
    private McpSchema.JSONRPCResponse handle(McpSchema.JSONRPCRequest request) {
        try {
            return requireNonNull(
                    server().handleRequest(McpTransportContext.EMPTY, request).block());
        } catch (McpError e) {
            return McpSchema.JSONRPCResponse.error(request.id(), e.getJsonRpcError());
        } catch (RuntimeException e) {
            return McpSchema.JSONRPCResponse.error(
                    request.id(),
                    new McpSchema.JSONRPCResponse.JSONRPCError(
                            McpSchema.ErrorCodes.INVALID_PARAMS, "The params do not fit the method."));
        }
    }

    /** It is built on first use, so that a platform which no agent calls does not load it. The tools check their one argument themselves. */
    private synchronized McpStatelessServerHandler server() {
        if (handler == null) {
            new McpOffer(manual)
                    .addTo(McpServer.sync(this))
                    .jsonMapper(JSON)
                    .jsonSchemaValidator((schema, value) -> JsonSchemaValidator.ValidationResponse.asValid(""))
                    .validateToolInputs(false)
                    .immediateExecution(true)
                    .build();
        }
        return requireNonNull(handler);
    }
}
