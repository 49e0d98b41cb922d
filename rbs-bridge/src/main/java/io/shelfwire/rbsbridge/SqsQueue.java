package io.shelfwire.rbsbridge;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.rbs.QueueName;
import io.shelfwire.core.rbs.Subscription;
import io.shelfwire.delivery.Destination;
import io.shelfwire.delivery.Message;
import io.shelfwire.delivery.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.sqs.SqsAsyncClient;
import software.amazon.awssdk.services.sqs.model.QueueAttributeName;
import software.amazon.awssdk.services.sqs.model.SendMessageBatchRequestEntry;
import software.amazon.awssdk.services.sqs.model.SendMessageBatchResponse;

/** Sends to one queue, in batches, once SQS has confirmed that it is the queue which the tenant named. */
final class SqsQueue implements Destination {

    private static final int MAX_BATCH = 10;
    private static final int MAX_BYTES = 1 << 20;
    private static final int OK = 200;

    private final String url;
    private final QueueName name;
    private final CompletableFuture<AwsClients.Connection> connection;

    /** The queue's size limit. It is asked for before the first send, and again after a failure to learn it. */
    private @Nullable CompletableFuture<Integer> limit;

    SqsQueue(Subscription subscription, CompletableFuture<AwsClients.Connection> connection) {
        this.url = subscription.queueUrl();
        this.name = QueueName.of(subscription.queueUrl(), subscription.queueRegion());
        this.connection = connection;
    }

    @Override
    public int batchSize() {
        return MAX_BATCH;
    }

    @Override
    public CompletionStage<List<Outcome>> send(List<Message> messages) {
        if (limit == null || limit.isCompletedExceptionally()) {
            limit = connection.thenCompose(open -> inspect(open.sqs()));
        }
        return limit.thenCompose(maxBytes -> sendAll(connection.join().sqs(), messages, maxBytes));
    }

    @Override
    public void close() {
        CompletableFuture<Void> unused =
                connection.thenAccept(open -> open.closer().run());
    }

    private CompletableFuture<Integer> inspect(SqsAsyncClient sqs) {
        return sqs.getQueueAttributes(request -> request.queueUrl(url).attributeNames(QueueAttributeName.ALL))
                .thenApply(response -> {
                    Map<QueueAttributeName, String> attributes = response.attributes();
                    if (!name.hasArn(attributes.getOrDefault(QueueAttributeName.QUEUE_ARN, ""))) {
                        throw new IllegalStateException("The queue's ARN does not match its URL");
                    }
                    String maxBytes = attributes.get(QueueAttributeName.MAXIMUM_MESSAGE_SIZE);
                    return maxBytes == null ? MAX_BYTES : Math.min(MAX_BYTES, Integer.parseInt(maxBytes));
                });
    }

    private CompletableFuture<List<Outcome>> sendAll(SqsAsyncClient sqs, List<Message> messages, int maxBytes) {
        List<SendMessageBatchRequestEntry> entries =
                messages.stream().map(this::entry).toList();
        Map<String, Outcome> outcomes = new ConcurrentHashMap<>();
        CompletableFuture<?>[] requests =
                SqsText.pack(entries, SendMessageBatchRequestEntry::messageBody, maxBytes).stream()
                        .map(batch -> sqs.sendMessageBatch(
                                        request -> request.queueUrl(url).entries(batch))
                                .handle((response, failure) -> outcomesOf(batch, response, failure))
                                .thenAccept(outcomes::putAll))
                        .toArray(CompletableFuture<?>[]::new);
        return CompletableFuture.allOf(requests).thenApply(done -> entries.stream()
                .map(entry -> outcomes.getOrDefault(entry.id(), Outcome.failed("SQS did not answer for it")))
                .toList());
    }

    /** An HTTP 200 can hold failed entries. */
    private static Map<String, Outcome> outcomesOf(
            List<SendMessageBatchRequestEntry> batch,
            @Nullable SendMessageBatchResponse response,
            @Nullable Throwable failure) {
        Map<String, Outcome> outcomes = new HashMap<>();
        if (response == null) {
            batch.forEach(entry -> outcomes.put(entry.id(), Outcome.failed(requireNonNull(failure))));
        } else {
            response.successful().forEach(entry -> outcomes.put(entry.id(), Outcome.delivered(OK)));
            response.failed()
                    .forEach(entry -> outcomes.put(entry.id(), Outcome.failed(entry.code() + ": " + entry.message())));
        }
        return outcomes;
    }

    private SendMessageBatchRequestEntry entry(Message message) {
        String id = message.id().toString();
        SendMessageBatchRequestEntry.Builder entry =
                SendMessageBatchRequestEntry.builder().id(id).messageBody(SqsText.escape(message.body()));
        if (name.isFifo()) {
            entry.messageGroupId(
                            message.event() == null
                                    ? id
                                    : message.event().entityId().toString())
                    .messageDeduplicationId(id);
        }
        return entry.build();
    }
}
