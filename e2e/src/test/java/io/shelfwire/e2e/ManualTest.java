package io.shelfwire.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs the examples in the manual's pages for integrators, as a reader would. */
class ManualTest extends EndToEnd {

    private static final Pattern SHELL_BLOCK = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);

    private final Tenant tenant = newTenant();
    private final String variant = stocked(tenant, 10);
    private final Map<String, String> variables = new HashMap<>(Map.of(
            "SHELFWIRE",
            STACK.runtime().url(),
            "ORGCODE",
            tenant.orgcode(),
            "FACILITY",
            tenant.facility(),
            "API_KEY",
            tenant.newServiceAccount("owner").headers().get("x-api-key")));

    @Test
    void theChangeFeedPage() throws Exception {
        assertThat(run("change-feed.md")).allMatch(JsonNode::isObject).hasSizeGreaterThan(3);
    }

    @Test
    void theCatalogAndPublishingPages() throws Exception {
        variables.putAll(Map.of(
                "CATEGORY_ID",
                tenant.category(),
                "VENDOR_ID",
                tenant.vendor(),
                "MANUFACTURER_ID",
                tenant.manufacturer()));

        List<JsonNode> catalog = run("catalog.md");
        List<JsonNode> publishing = run("publishing.md");

        assertThat(each(catalog, "/signature")).contains("SIZE=M");
        assertThat(each(publishing, "/items/0/sku")).endsWith("TEE-M", "TEE-M");
    }

    @Test
    void theStockAndPurchasingPages() throws Exception {
        variables.putAll(Map.of("VARIANT_ID", variant, "VENDOR_ID", tenant.vendor()));

        List<JsonNode> stock = run("stock.md");
        List<JsonNode> purchasing = run("purchasing.md");

        assertThat(each(stock, "/ledger/0/on_hand_after")).endsWith("32");
        assertThat(each(purchasing, "/po/lines/0/remaining_qty")).endsWith("40");
    }

    @Test
    void theWebhooksPageAndItsReceiver() throws Exception {
        int port = LocalStack.freePort();
        variables.put("TARGET_URL", "http://127.0.0.1:" + port + "/");
        Iterator<String> blocks = blocks("webhooks.md").iterator();
        call(blocks.next());
        Path output = Files.createTempFile("receiver", ".log");
        Process receiver = shell("exec " + blocks.next().strip().replace("8099", "" + port))
                .redirectOutput(output.toFile())
                .start();
        try {
            Eventually.until(() -> Files.readString(output).contains("Listening"));
            tenant.ship(line(variant, 1)).data();
            Eventually.until(() -> Files.readString(output).contains("stock-shipped"));
            HttpRequest forged = HttpRequest.newBuilder(URI.create(variables.get("TARGET_URL")))
                    .POST(HttpRequest.BodyPublishers.ofString("{}"))
                    .build();
            assertThat(Api.exchange(forged).statusCode()).isEqualTo(401);
            while (blocks.hasNext()) {
                call(blocks.next());
            }
        } finally {
            receiver.destroy();
            Files.delete(output);
        }
    }

    @Test
    void theSqsPage() throws Exception {
        SandboxQueue queue = new SandboxQueue(STACK.runtime().sqsEndpoint(), unique(), Map.of());
        variables.put("QUEUE_URL", queue.url());
        variables.put("ROLE_ARN", "arn:aws:iam::000000000000:role/manual");
        Iterator<String> blocks = blocks("sqs.md").iterator();

        call(blocks.next());
        variables.put(
                "TOKEN",
                queue.await(message -> message.has("verification_token"))
                        .path("verification_token")
                        .asText());
        while (blocks.hasNext()) {
            call(blocks.next());
        }

        assertThat(queue.await(message ->
                                message.path("delivery_reason").asText().equals("test"))
                        .has("event"))
                .isTrue();
    }

    private List<JsonNode> run(String page) throws Exception {
        List<JsonNode> results = new ArrayList<>();
        for (String block : blocks(page)) {
            results.add(call(block));
        }
        return results;
    }

    /** A reader would copy these fields from one answer into the next call's variables. */
    private JsonNode call(String block) throws Exception {
        JsonNode response =
                Fields.parse(new String(shell(block).start().getInputStream().readAllBytes(), UTF_8));
        assertThat(response.path("success").asBoolean()).as(block + response).isTrue();
        for (String field : List.of(
                "webhook_id",
                "subscription_id",
                "signing_secret",
                "next_cursor",
                "ogm_id",
                "style_id",
                "variant_id",
                "run_id",
                "hold_id",
                "po_id")) {
            JsonNode data = response.path("data");
            Stream.concat(Stream.of(data), data.valueStream())
                    .filter(record -> record.has(field))
                    .findFirst()
                    .ifPresent(record -> variables.put(
                            field.toUpperCase(Locale.ROOT), record.get(field).asText()));
        }
        if (response.has("revision")) {
            variables.put("REVISION", response.get("revision").asText());
        }
        return response.path("data");
    }

    private ProcessBuilder shell(String block) throws IOException {
        String helper = blocks("api.md").get(0);
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", helper + block)
                .directory(LocalStack.home().toFile())
                .redirectErrorStream(true);
        shell.environment().putAll(variables);
        shell.environment().merge("PATH", System.getProperty("java.home") + "/bin", (path, java) -> java + ":" + path);
        return shell;
    }

    private static List<String> blocks(String page) throws IOException {
        return SHELL_BLOCK
                .matcher(Files.readString(LocalStack.home().resolve("docs").resolve(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
