package io.shelfwire.storefront.v1;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.access.RateLimit;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.sfm.AgentKey;
import io.shelfwire.core.store.Stored;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.Camel;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.Words;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/**
 * The operations that are tools, over MCP's Streamable HTTP. It keeps no session: the id that a client is given only says whether it can put a question to its user. The
 * SDK's transports are for servlets and block, so the few methods are answered here.
 */
@Singleton
final class Mcp {
    static final String PATH = "/v1/mcp";

    private static final String SESSION = "Mcp-Session-Id";
    private static final String ASKS = "asks-";
    private static final List<String> PROTOCOLS = List.of("2025-11-25", "2025-06-18", "2025-03-26");
    private static final Reply ACCEPTED = new Reply(202, "", null);

    /** Only a tool's call counts against a key's own limits. The rest of the protocol has this one. */
    private final RateLimit messages = new RateLimit(600, Duration.ofMinutes(1));

    private final Operations operations;
    private final KeyGate gate;
    private final Errors errors;
    private final Consent consent;
    private final Addresses addresses;

    Mcp(Operations operations, KeyGate gate, Errors errors, Consent consent, Addresses addresses) {
        this.operations = operations;
        this.gate = gate;
        this.errors = errors;
        this.consent = consent;
        this.addresses = addresses;
    }

    static String event(String json) {
        return "event: message\ndata: " + json + "\n\n";
    }

    Map<String, Object> discovery() {
        return Map.of(
                "name",
                "shelfwire-storefronts",
                "url",
                addresses.at(PATH),
                "transport",
                "streamable-http",
                "auth",
                Map.of("type", "bearer", "keys", List.of("mk_dev_*", "mk_user_*")),
                "tools",
                tools());
    }

    Uni<Reply> serve(RoutingContext routing, Call call) {
        HttpMethod method = routing.request().method();
        if (!method.equals(HttpMethod.POST)) {
            throw Denial.Code.METHOD_NOT_ALLOWED.deny();
        }
        String key = KeyGate.keyOf(call);
        return gate.identify(key).invoke(call::requireWellFormed).chain(record -> {
            ObjectNode message = call.body();
            if (!message.path("method").asText().equals("tools/call")) {
                messages.take(record.id().toString(), call);
            }
            JsonNode id = message.get("id");
            if (id == null) {
                return Uni.createFrom().item(ACCEPTED);
            }
            if (!message.has("method")) {
                boolean agreed = message.at("/result/action").asText().equals("accept")
                        && message.at("/result/content/confirm").asBoolean();
                return consent.answer(record.id() + " " + id.asText(), agreed).replaceWith(ACCEPTED);
            }
            return switch (message.path("method").asText()) {
                case "initialize" -> Uni.createFrom().item(result(id, initialise(message.path("params"), call)));
                case "ping" -> Uni.createFrom().item(result(id, Map.of()));
                case "tools/list" -> Uni.createFrom().item(result(id, Map.of("tools", tools())));
                case "tools/call" -> callTool(id, new Use(routing, call, key, record, message.path("params")));
                default -> Uni.createFrom().item(error(id, -32601, "There is no such method."));
            };
        });
    }

    private record Use(RoutingContext routing, Call call, String key, Stored<AgentKey> holder, JsonNode params) {}

    private static Map<String, Object> initialise(JsonNode params, Call call) {
        String asked = params.path("protocolVersion").asText();
        call.respondWith(
                SESSION, (params.path("capabilities").has("elicitation") ? ASKS : "plain-") + UUID.randomUUID());
        return Map.of(
                "protocolVersion",
                PROTOCOLS.contains(asked) ? asked : PROTOCOLS.get(0),
                "capabilities",
                Map.of("tools", Map.of()),
                "serverInfo",
                Map.of("name", "shelfwire-storefronts", "version", "1"),
                "instructions",
                "Show the user each error's nextActions as they are. The mailed code is verified by POST /v1/users/{userId}/verify, not by a tool.");
    }

    private List<Map<String, Object>> tools() {
        return operations.all().stream()
                .filter(operation -> operation.tool() != null)
                .map(operation -> {
                    ObjectNode input = Description.input(operation);
                    ObjectNode fields = input.withObjectProperty("properties");
                    operation.idNames().forEach(name -> {
                        fields.putObject(name).put("type", "string");
                        input.withArrayProperty("required").add(name);
                    });
                    fields.putObject("userKey")
                            .put("type", "string")
                            .put("description", "A user key to act with, in place of the connection's key.");
                    fields.putObject("idempotencyKey").put("type", "string");
                    if (publishes(operation)) {
                        fields.putObject("confirmed")
                                .put("type", "boolean")
                                .put(
                                        "description",
                                        "That the user has agreed. Read only if the client cannot ask them itself.");
                    }
                    return Map.<String, Object>of(
                            "name",
                            requireNonNull(operation.tool()),
                            "description",
                            operation.summary(),
                            "inputSchema",
                            input,
                            "annotations",
                            Map.of(
                                    "readOnlyHint",
                                    operation.method().equals("GET"),
                                    "destructiveHint",
                                    publishes(operation)));
                })
                .toList();
    }

    private Uni<Reply> callTool(JsonNode id, Use use) {
        Operation operation = operations.all().stream()
                .filter(one -> use.params().path("name").asText().equals(one.tool()))
                .findFirst()
                .orElse(null);
        if (operation == null) {
            return Uni.createFrom().item(error(id, -32602, "There is no such tool."));
        }
        JsonNode given = use.params().path("arguments");
        ObjectNode body = given.isObject() ? given.deepCopy() : Json.PUBLIC.createObjectNode();
        Map<String, String> ids = new TreeMap<>();
        operation.idNames().forEach(name -> ids.put(name, given.path(name).asText()));
        body.remove(ids.keySet()).remove(List.of("userKey", "idempotencyKey", "confirmed"));
        return Uni.createFrom()
                .deferred(() -> operations.admit(
                        operation, requireNonNullElse(given.path("userKey").textValue(), use.key()), use.call()))
                .call(() ->
                        publishes(operation) ? confirm(use) : Uni.createFrom().voidItem())
                .chain(agent -> Operations.perform(
                        operation,
                        agent,
                        ids,
                        body,
                        given.path("idempotencyKey").textValue(),
                        use.call()))
                .onFailure()
                .recoverWithItem(failure -> errors.reply(failure, use.call()))
                .map(reply -> result(
                        id,
                        Map.of(
                                "content",
                                List.of(Map.of("type", "text", "text", reply.json())),
                                "structuredContent",
                                Json.load(reply.json(), JsonNode.class),
                                "isError",
                                reply.status() >= 400)));
    }

    private Uni<?> confirm(Use use) {
        boolean asks = use.call()
                .header(SESSION)
                .filter(session -> session.startsWith(ASKS))
                .isPresent();
        return (asks
                        ? elicit(use)
                        : Uni.createFrom()
                                .item(use.params().at("/arguments/confirmed").booleanValue()))
                .invoke(agreed -> {
                    if (!agreed) {
                        throw Denial.Code.NOT_CONFIRMED.deny().about("confirmed");
                    }
                });
    }

    /** The question opens an event stream, and the client posts its answer in a call of its own. */
    private Uni<Boolean> elicit(Use use) {
        String id = UUID.randomUUID().toString();
        Words words = Errors.wordsFor(use.call());
        Map<String, Object> schema = Map.of(
                "type",
                "object",
                "required",
                List.of("confirm"),
                "properties",
                Map.of("confirm", Map.of("type", "boolean", "title", words.say("publish_answer"))));
        String question = Camel.write(Map.of(
                "jsonrpc",
                "2.0",
                "id",
                id,
                "method",
                "elicitation/create",
                "params",
                Map.of("message", words.say("publish_question"), "requestedSchema", schema)));
        io.vertx.core.http.HttpServerResponse response = use.routing().response();
        return consent.await(
                use.holder().orgGuid(),
                use.holder().id() + " " + id,
                () -> {
                    io.vertx.core.Future<Void> unused = response.setChunked(true)
                            .putHeader("content-type", "text/event-stream")
                            .putHeader("x-accel-buffering", "no")
                            .write(event(question));
                },
                response::closed);
    }

    private static boolean publishes(Operation operation) {
        return operation.scope() == AgentKey.Scope.PUBLISH;
    }

    private static Reply result(JsonNode id, Object result) {
        return Reply.of(200, Map.of("jsonrpc", "2.0", "id", id, "result", result));
    }

    private static Reply error(JsonNode id, int code, String message) {
        return Reply.of(200, Map.of("jsonrpc", "2.0", "id", id, "error", Map.of("code", code, "message", message)));
    }
}
