package io.shelfwire.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A queue on the sandbox's SQS server, which takes any credentials. */
public final class SandboxQueue {

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final String endpoint;
    private final String url;
    private final List<JsonNode> received = new ArrayList<>();

    /** Creates the queue, unless it exists. */
    public SandboxQueue(String endpoint, String name, Map<String, String> attributes) {
        this.endpoint = endpoint;
        this.url = call(endpoint, "CreateQueue", Fields.of("QueueName", name, "Attributes", attributes))
                .path("QueueUrl")
                .asText();
    }

    public String url() {
        return url;
    }

    /** What {@code subscription/register} takes for this queue. */
    public ObjectNode registration() {
        ObjectNode auth =
                Fields.of("mode", "access_key", "access_key_id", "sandbox", "secret_access_key", "sandbox-secret");
        return Fields.of("queue_url", url, "queue_region", "us-east-1", "auth", auth);
    }

    /** Registers and verifies a subscription, and gives its id. */
    public String subscribe(Api owner, ObjectNode registration) {
        JsonNode id =
                owner.post("/rbs/subscription/register", registration).data().path("subscription_id");
        JsonNode token = await(message -> message.has("verification_token")
                        && message.path("subscription_id").equals(id))
                .path("verification_token");
        owner.post("/rbs/subscription/verify", "subscription_id", id, "verification_token", token)
                .data();
        return id.asText();
    }

    /** Every message so far, in the order of arrival. */
    public List<JsonNode> messages() {
        while (receive(0)) {
            // until the queue is empty
        }
        return List.copyOf(received);
    }

    public JsonNode await(Predicate<JsonNode> wanted) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (received.stream().noneMatch(wanted)) {
            if (!receive(1) && System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("The message did not reach " + url);
            }
        }
        return received.stream().filter(wanted).findFirst().orElseThrow();
    }

    private boolean receive(int waitSeconds) {
        JsonNode batch = call(
                        endpoint,
                        "ReceiveMessage",
                        Fields.of("QueueUrl", url, "MaxNumberOfMessages", 10, "WaitTimeSeconds", waitSeconds))
                .path("Messages");
        List<ObjectNode> handles = new ArrayList<>();
        for (JsonNode message : batch) {
            received.add(Fields.parse(message.path("Body").asText()));
            handles.add(Fields.of("Id", "m" + handles.size(), "ReceiptHandle", message.path("ReceiptHandle")));
        }
        if (!handles.isEmpty()) {
            call(endpoint, "DeleteMessageBatch", Fields.of("QueueUrl", url, "Entries", handles));
        }
        return !handles.isEmpty();
    }

    private static JsonNode call(String endpoint, String action, JsonNode body) {
        HttpResponse<String> response = Api.exchange(HttpRequest.newBuilder(URI.create(endpoint + "/"))
                .header("x-amz-target", "AmazonSQS." + action)
                .header("content-type", "application/x-amz-json-1.0")
                .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
                .build());
        if (response.statusCode() != 200) {
            throw new IllegalStateException("SQS refused " + action + ": " + response.body());
        }
        return Fields.parse(response.body());
    }
}
