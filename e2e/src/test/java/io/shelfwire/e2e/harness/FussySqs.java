package io.shelfwire.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Receiver;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/**
 * Stands before the sandbox's SQS server and does what real SQS does and ElasticMQ does not. It goes by a queue's name: one
 * with {@code small} in it takes 2,048 bytes in a message and in a whole batch, one with {@code flaky} fails, inside an
 * HTTP 200, the first send of a sale that leaves 7777 on hand, and one with {@code foreign} reports another account's ARN.
 */
public final class FussySqs implements AutoCloseable {

    public static final int SMALL_LIMIT = 2048;

    private final String upstream;
    private final Receiver server = new Receiver(0, this::answer);
    private final Set<String> seen = ConcurrentHashMap.newKeySet();
    private final List<Integer> batchSizes = new CopyOnWriteArrayList<>();
    private final AtomicInteger tooLong = new AtomicInteger();

    public FussySqs(String upstream) throws IOException {
        this.upstream = upstream;
    }

    public String url() {
        return server.url();
    }

    public List<Integer> batchSizes() {
        return batchSizes;
    }

    public int batchesThatWereTooLong() {
        return tooLong.get();
    }

    @Override
    public void close() {
        server.close();
    }

    private Receiver.Reply answer(Receiver.Arrival arrival) {
        ObjectNode request = (ObjectNode) arrival.json();
        String queue = request.path("QueueUrl").asText();
        String action = arrival.header("x-amz-target");
        if (action.endsWith("GetQueueAttributes")) {
            ObjectNode response = forward(action, request);
            ObjectNode attributes = response.withObjectProperty("Attributes");
            attributes.put("MaximumMessageSize", queue.contains("small") ? "" + SMALL_LIMIT : "262144");
            if (queue.contains("foreign")) {
                attributes.put(
                        "QueueArn", attributes.path("QueueArn").asText().replace("000000000000", "999999999999"));
            }
            return reply(200, response);
        }
        List<JsonNode> entries = request.path("Entries").valueStream().toList();
        batchSizes.add(entries.size());
        if (queue.contains("small")
                && entries.stream()
                                .mapToInt(entry ->
                                        entry.path("MessageBody").asText().getBytes(UTF_8).length)
                                .sum()
                        > SMALL_LIMIT) {
            tooLong.incrementAndGet();
            return reply(400, Fields.of("__type", "com.amazonaws.sqs#BatchRequestTooLong"));
        }
        Map<Boolean, List<JsonNode>> fails = entries.stream()
                .collect(Collectors.partitioningBy(entry -> queue.contains("flaky")
                        && entry.path("MessageBody").asText().contains("\"on_hand\":7777")
                        && seen.add(entry.path("Id").asText())));
        ObjectNode response = fails.get(false).isEmpty()
                ? Fields.of("Successful", List.of())
                : forward(action, request.set("Entries", Fields.JSON.valueToTree(fails.get(false))));
        fails.get(true).forEach(entry -> response.withArrayProperty("Failed")
                .add(Fields.of(
                        "Id",
                        entry.path("Id"),
                        "Code",
                        "InternalError",
                        "Message",
                        "try again",
                        "SenderFault",
                        false)));
        return reply(200, response);
    }

    private ObjectNode forward(String action, JsonNode request) {
        return (ObjectNode) Fields.parse(Api.exchange(HttpRequest.newBuilder(URI.create(upstream + "/"))
                        .header("x-amz-target", action)
                        .header("content-type", "application/x-amz-json-1.0")
                        .POST(HttpRequest.BodyPublishers.ofString(request.toString()))
                        .build())
                .body());
    }

    private static Receiver.Reply reply(int status, JsonNode body) {
        return new Receiver.Reply(status, Map.of("content-type", "application/x-amz-json-1.0"), body.toString());
    }
}
