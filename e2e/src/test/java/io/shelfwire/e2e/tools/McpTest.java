package io.shelfwire.e2e.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.modelcontextprotocol.client.McpClient;
import io.modelcontextprotocol.client.McpSyncClient;
import io.modelcontextprotocol.client.transport.HttpClientStreamableHttpTransport;
import io.modelcontextprotocol.json.jackson2.JacksonMcpJsonMapper;
import io.modelcontextprotocol.json.schema.JsonSchemaValidator;
import io.modelcontextprotocol.spec.McpSchema;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Receiver;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Routes;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class McpTest extends EndToEnd {

    private static final String URL = STACK.runtime().url();
    private static final String INITIALIZE = """
            {"jsonrpc": "2.0", "id": "a", "method": "initialize",
             "params": {"protocolVersion": "2025-03-26", "clientInfo": {"name": "test", "version": "1"}, "capabilities": {}}}""";
    private static final String PING = "{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"ping\"}";

    @Test
    void theSdksClientFindsAndReadsEveryDocument() {
        McpSyncClient client = connect();
        try {
            assertThat(client.listTools().tools())
                    .extracting(McpSchema.Tool::name)
                    .containsExactlyInAnyOrder("doc-read", "doc-head", "service-index", "doc-catalog");
            assertThat(client.listResourceTemplates().resourceTemplates())
                    .extracting(McpSchema.ResourceTemplate::name)
                    .containsExactlyInAnyOrder("protocol-template", "openapi-template", "doc-page-template");
            assertThat(client.listResources().resources())
                    .hasSizeGreaterThan(80)
                    .allSatisfy(resource -> assertThat(((McpSchema.TextResourceContents) client.readResource(resource)
                                            .contents()
                                            .get(0))
                                    .text())
                            .isNotBlank()
                            .isEqualTo(Routes.fetch(PLATFORM, resource.uri().substring(URL.length()))));

            JsonNode services =
                    Fields.parse(text(call(client, "service-index", Map.of()))).path("services");
            assertThat(each(services, "/id")).contains("pvm", "ics");
            assertThat(text(call(
                            client,
                            "doc-read",
                            Map.of("url", services.at("/5/protocol").asText()))))
                    .contains("## POST /ics/ship/record", "`insufficient-stock`");
            assertThat(text(call(client, "doc-catalog", Map.of()))).contains("/docs/stock.md");
            assertThat(Stream.of("/llms.txt", "/nothing")
                            .map(path -> Fields.parse(text(call(client, "doc-head", Map.of("url", URL + path))))
                                    .path("status")
                                    .asInt()))
                    .containsExactly(200, 404);
        } finally {
            client.closeGracefully();
        }
    }

    @Test
    void noOtherAddressIsFetched() throws IOException {
        AtomicInteger fetched = new AtomicInteger();
        McpSyncClient client = connect();
        try (Receiver other = new Receiver(0, arrival -> Receiver.Reply.status(200 + fetched.getAndIncrement()))) {
            for (Object url : List.of(other.url() + "llms.txt", URL + "/docs/../metrics", 7)) {
                assertThat(call(client, "doc-read", Map.of("url", url)).isError())
                        .isTrue();
            }
            assertThat(call(client, "doc-head", Map.of("url", other.url())).isError())
                    .isTrue();
        } finally {
            client.closeGracefully();
        }
        assertThat(fetched).hasValue(0);
    }

    @Test
    void eachMistakeHasItsStatus() {
        String session = open().orElseThrow();

        assertThat(Stream.of(
                                send("POST", "/mcp", "{broken", null),
                                send("POST", "/mcp", PING, null),
                                send("POST", "/mcp", "{\"a\": 1}", session),
                                send("POST", "/mcp", INITIALIZE.replace("{}}}", "7}}"), null),
                                send("POST", "/mcp/other", PING, session),
                                send("GET", "/mcp", "", session),
                                send("PUT", "/mcp", PING, session),
                                send("POST", "/mcp/sse", PING, session),
                                Api.exchange(HttpRequest.newBuilder(URI.create(URL + "/mcp"))
                                        .header("accept", "application/json")
                                        .POST(HttpRequest.BodyPublishers.ofString(INITIALIZE))
                                        .build()),
                                send("POST", "/mcp", PING.replace("ping", "nonsense"), session),
                                send("POST", "/mcp", PING.replace("ping", "tools/call"), session),
                                send("POST", "/mcp", PING, session),
                                send("DELETE", "/mcp", "", session),
                                send("DELETE", "/mcp", "", session),
                                send("POST", "/mcp", PING, session))
                        .map(HttpResponse::statusCode))
                .containsExactly(400, 400, 400, 400, 404, 405, 405, 410, 406, 200, 200, 200, 200, 404, 404);
    }

    @Test
    void thereAreAtMost256Sessions() {
        List<String> sessions = Stream.generate(McpTest::open)
                .limit(257)
                .flatMap(Optional::stream)
                .toList();
        int refusal = send("POST", "/mcp", INITIALIZE, null).statusCode();
        sessions.forEach(session -> send("DELETE", "/mcp", "", session));

        assertThat(sessions).hasSize(256);
        assertThat(refusal).isEqualTo(503);
    }

    private static McpSyncClient connect() {
        McpSyncClient client = McpClient.sync(HttpClientStreamableHttpTransport.builder(URL)
                        .jsonMapper(new JacksonMcpJsonMapper(new ObjectMapper()))
                        .build())
                .jsonSchemaValidator((schema, value) -> JsonSchemaValidator.ValidationResponse.asValid(""))
                .requestTimeout(Duration.ofMinutes(1))
                .build();
        client.initialize();
        return client;
    }

    private static McpSchema.CallToolResult call(McpSyncClient client, String tool, Map<String, Object> arguments) {
        return client.callTool(
                McpSchema.CallToolRequest.builder(tool).arguments(arguments).build());
    }

    private static String text(McpSchema.CallToolResult result) {
        return ((McpSchema.TextContent) result.content().get(0)).text();
    }

    private static Optional<String> open() {
        return send("POST", "/mcp", INITIALIZE, null).headers().firstValue("mcp-session-id");
    }

    private static HttpResponse<String> send(String method, String path, String body, String session) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(URL + path))
                .header("accept", "application/json, text/event-stream")
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        return Api.exchange((session == null ? request : request.header("mcp-session-id", session)).build());
    }
}
