package io.shelfwire.e2e.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.modelcontextprotocol.client.McpClient;
import io.modelcontextprotocol.client.McpSyncClient;
import io.modelcontextprotocol.client.transport.HttpClientStreamableHttpTransport;
import io.modelcontextprotocol.json.jackson2.JacksonMcpJsonMapper;
import io.modelcontextprotocol.json.schema.JsonSchemaValidator;
import io.modelcontextprotocol.spec.McpSchema;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Merchant;
import io.shelfwire.e2e.harness.Routes;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

class ShopMcpTest extends Shopping {
    private final Merchant merchant = Merchant.ready(PLATFORM);

    @Test
    void theSdksClientUsesTheSevenToolsAndIsAskedBeforePublishing() {
        AtomicBoolean agrees = new AtomicBoolean();
        McpSyncClient client = McpClient.sync(HttpClientStreamableHttpTransport.builder(
                                STACK.runtime().url())
                        .endpoint("/v1/mcp")
                        .requestBuilder(HttpRequest.newBuilder()
                                .header(
                                        "authorization",
                                        merchant.developer().headers().get("authorization")))
                        .jsonMapper(new JacksonMcpJsonMapper(new ObjectMapper()))
                        .build())
                .jsonSchemaValidator((schema, value) -> JsonSchemaValidator.ValidationResponse.asValid(""))
                .elicitation(question -> new McpSchema.ElicitResult(
                        McpSchema.ElicitResult.Action.ACCEPT, Map.of("confirm", agrees.get()), null))
                .requestTimeout(Duration.ofMinutes(1))
                .build();
        BiFunction<String, ObjectNode, JsonNode> call = (tool, arguments) ->
                Fields.JSON.valueToTree(client.callTool(McpSchema.CallToolRequest.builder("marea." + tool)
                                .arguments(Fields.JSON.convertValue(
                                        arguments,
                                        new com.fasterxml.jackson.core.type.TypeReference<Map<String, Object>>() {}))
                                .build())
                        .structuredContent());
        try {
            client.initialize();
            assertThat(client.listTools().tools()).hasSize(7);
            assertThat(call.apply("whoami", Fields.of()).path("type").asText()).isEqualTo("developer");
            assertThat(call.apply("bootstrap_user", Merchant.signup())
                            .path("verificationStatus")
                            .asText())
                    .isEqualTo("pending");
            assertThat(call.apply("create_storefront", Fields.of("name", "A"))
                            .at("/error/code")
                            .asText())
                    .isEqualTo("insufficient_scope");
            ObjectNode named = Fields.of("userKey", merchant.made().path("userKey"));
            named.set(
                    "storefrontId",
                    call.apply("create_storefront", manifest(List.of()).setAll(named))
                            .at("/storefront/id"));
            JsonNode product = call.apply("create_product", product("Tea", 1).setAll(named))
                    .path("product");
            assertThat(call.apply(
                                    "update_product",
                                    Fields.of("productId", product.path("id"), "price", 2)
                                            .setAll(named))
                            .at("/product/price")
                            .asInt())
                    .isEqualTo(2);
            assertThat(call.apply(
                                    "update_storefront",
                                    Fields.of("description", "By tools").setAll(named))
                            .has("storefront"))
                    .isTrue();

            assertThat(call.apply(
                                    "publish_storefront",
                                    Fields.of("confirmed", true).setAll(named))
                            .at("/error/code")
                            .asText())
                    .isEqualTo("not_confirmed");
            agrees.set(true);
            assertThat(at(call.apply("publish_storefront", named).path("storefront"))
                            .get("")
                            .body())
                    .contains("By tools", "$2.00");
        } finally {
            client.close();
        }
        assertThat(Fields.parse(Routes.fetch(PLATFORM, "/.well-known/mcp.json")).path("tools"))
                .hasSize(7);
    }
}
