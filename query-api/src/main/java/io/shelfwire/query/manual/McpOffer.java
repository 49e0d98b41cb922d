package io.shelfwire.query.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.modelcontextprotocol.server.McpServer;
import io.modelcontextprotocol.server.McpStatelessServerFeatures.SyncResourceSpecification;
import io.modelcontextprotocol.server.McpStatelessServerFeatures.SyncResourceTemplateSpecification;
import io.modelcontextprotocol.spec.McpError;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import io.shelfwire.core.Service;
import io.shelfwire.core.http.Build;
import io.shelfwire.core.json.Json;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The resources, templates and tools that the MCP server has. They only read the {@link Manual}. */
record McpOffer(Manual manual) {

    private static final Map<String, Object> NO_INPUT = Map.of("type", "object", "properties", Map.of());
    private static final Map<String, Object> URL_INPUT = Map.of(
            "type", "object",
            "properties",
                    Map.of(
                            "url",
                            Map.of(
                                    "type",
                                    "string",
                                    "description",
                                    "One of this platform's documents, by its address or its path")),
            "required", List.of("url"));

    McpServer.StatelessSyncSpecification addTo(McpServer.StatelessSyncSpecification server) {
        return server.serverInfo("shelfwire", Build.API_VERSION)
                .instructions(
                        "The documents of this Shelfwire. Start with service-index, and then doc-read a service's protocol. No tool calls the API.")
                .capabilities(McpSchema.ServerCapabilities.builder()
                        .resources(false, false)
                        .tools(false)
                        .build())
                .resources(manual.documents().stream().map(this::resource).toList())
                .resourceTemplates(List.of(
                        template(
                                "protocol-template",
                                "/{service}/PROTOCOL.md",
                                "A service's routes, types and errors",
                                Manual.MARKDOWN),
                        template(
                                "openapi-template",
                                "/{service}/openapi.yaml",
                                "A service's OpenAPI description",
                                Manual.YAML),
                        template(
                                "doc-page-template",
                                "/{service}/{page}/",
                                "A service's surfaces, calls, playbooks or explorer page",
                                Manual.HTML)))
                .toolCall(
                        tool("doc-read", "Read one of this platform's documents.", URL_INPUT),
                        (context, call) -> about(call, this::read))
                .toolCall(
                        tool(
                                "doc-head",
                                "Give the status and headers that a document has, without its text.",
                                URL_INPUT),
                        (context, call) -> about(call, this::head))
                .toolCall(
                        tool("service-index", "List the services, with the address of each one's documents.", NO_INPUT),
                        (context, call) -> json(Map.of("services", services())))
                .toolCall(
                        tool("doc-catalog", "List the manual's pages and the services' documents.", NO_INPUT),
                        (context, call) -> json(Map.of("pages", pages(), "services", services())));
    }

    private SyncResourceSpecification resource(Manual.Document document) {
        McpSchema.Resource resource = McpSchema.Resource.builder(
                        manual.url(document.path()), document.path().substring(1))
                .title(document.title())
                .description(document.about())
                .mimeType(document.type())
                .build();
        return new SyncResourceSpecification(resource, (context, request) -> contents(request.uri()));
    }

    private SyncResourceTemplateSpecification template(String name, String path, String about, String type) {
        return new SyncResourceTemplateSpecification(
                McpSchema.ResourceTemplate.builder(manual.url(path), name)
                        .description(about)
                        .mimeType(type)
                        .build(),
                (context, request) -> contents(request.uri()));
    }

    private McpSchema.ReadResourceResult contents(String uri) {
        Manual.Document document = manual.find(uri).orElseThrow(() -> McpError.RESOURCE_NOT_FOUND.apply(uri));
        return McpSchema.ReadResourceResult.builder(
                        List.of(McpSchema.TextResourceContents.builder(uri, manual.text(document))
                                .mimeType(document.type())
                                .build()))
                .build();
    }

    private static McpSchema.Tool tool(String name, String description, Map<String, Object> input) {
        return McpSchema.Tool.builder(name, input)
                .description(description)
                .annotations(McpSchema.ToolAnnotations.builder()
                        .readOnlyHint(true)
                        .openWorldHint(false)
                        .build())
                .build();
    }

    private CallToolResult about(McpSchema.CallToolRequest call, Function<String, CallToolResult> answer) {
        if (call.arguments() == null || !(call.arguments().get("url") instanceof String url)) {
            return text("url is required, and must be a string.", true);
        }
        boolean own = url.startsWith(manual.url("/")) || (url.startsWith("/") && !url.startsWith("//"));
        return own
                ? answer.apply(url)
                : text("url must be a path, or start with " + manual.url("/") + ". No other address is fetched.", true);
    }

    private CallToolResult read(String url) {
        return manual.find(url)
                .map(document -> text(manual.text(document), false))
                .orElseGet(() -> text("There is no such document. doc-catalog lists them.", true));
    }

    private CallToolResult head(String url) {
        return json(manual.find(url)
                .map(document -> Map.of(
                        "url",
                        url,
                        "status",
                        200,
                        "headers",
                        Map.of(
                                "content-type",
                                document.type() + "; charset=utf-8",
                                "content-length",
                                "" + manual.text(document).getBytes(UTF_8).length)))
                .orElse(Map.of("url", url, "status", 404, "headers", Map.of())));
    }

    private List<ObjectNode> services() {
        return Stream.of(Service.values())
                .map(service -> {
                    String root = manual.url("/" + service.id() + "/");
                    ObjectNode entry = Json.PUBLIC
                            .createObjectNode()
                            .put("id", service.id())
                            .put("about", Topic.of(service).summary())
                            .put("protocol", root + "PROTOCOL.md")
                            .put("openapi", root + "openapi.yaml");
                    Stream.of("surfaces", "calls", "playbooks", "explorer")
                            .forEach(page -> entry.put(page, root + page + "/"));
                    return entry;
                })
                .toList();
    }

    private List<ObjectNode> pages() {
        return manual.pages().stream()
                .map(page -> Json.PUBLIC
                        .createObjectNode()
                        .put("title", page.title())
                        .put("about", page.about())
                        .put("url", manual.url(page.path())))
                .toList();
    }

    private static CallToolResult json(Object value) {
        return text(Json.show(value), false);
    }

    private static CallToolResult text(String text, boolean error) {
        return CallToolResult.builder().addTextContent(text).isError(error).build();
    }
}
