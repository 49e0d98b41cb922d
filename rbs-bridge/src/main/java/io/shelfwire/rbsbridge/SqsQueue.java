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
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.AwsRequestOverrideConfiguration;
import software.amazon.awssdk.services.sqs.SqsAsyncClient;
import software.amazon.awssdk.services.sqs.model.QueueAttributeName;
import software.amazon.awssdk.services.sqs.model.SendMessageBatchRequestEntry;
import software.amazon.awssdk.services.sqs.model.SendMessageBatchResponse;

/** Sends to one queue, in batches, once SQS has confirmed that it is the queue which the tenant named. */
final class SqsQueue implements Destination {

    private static final Logger LOG = Logger.getLogger(SqsQueue.class);
    private static final int MAX_BATCH = 10;
    private static final int MAX_BYTES = 1 << 20;
    private static final int OK = 200;

    private final Subscription subscription;
    private final QueueName name;
    private final CompletableFuture<AwsClients.Connection> connection;
    private final Pointers pointers;

    /** The queue's size limit. It is asked for before the first send, and again after a failure, which a change to it may cause. */
    private volatile @Nullable CompletableFuture<Integer> limit;

    SqsQueue(Subscription subscription, CompletableFuture<AwsClients.Connection> connection, Pointers pointers) {
        this.subscription = subscription;
        this.name = QueueName.of(subscription.queueUrl(), subscription.queueRegion());
        this.connection = connection;
        this.pointers = pointers;
    }

    @Override
    public int batchSize() {
        return MAX_BATCH;
    }

    @Override
    public CompletionStage<List<Outcome>> send(List<Message> messages) {
        CompletableFuture<Integer> known = limit;
        if (known == null) {
            known = signed(this::inspect);
            limit = known;
        }
        return known.thenCompose(maxBytes -> sendAll(messages, maxBytes)).whenComplete((outcomes, failure) -> {
            if (failure != null || !outcomes.stream().allMatch(Outcome::delivered)) {
                limit = null;
            }
        });
    }

    @Override
    public void close() {
        CompletableFuture<Void> unused =
                connection.thenAccept(open -> open.closer().run());
    }

    private <T> CompletableFuture<T> signed(
            BiFunction<SqsAsyncClient, AwsRequestOverrideConfiguration, CompletableFuture<T>> call) {
        return connection.thenCompose(
                open -> open.signIn().signing().thenCompose(signing -> call.apply(open.sqs(), signing)));
    }

    private CompletableFuture<Integer> inspect(SqsAsyncClient sqs, AwsRequestOverrideConfiguration signing) {
        return sqs.getQueueAttributes(request -> request.queueUrl(subscription.queueUrl())
                        .attributeNames(QueueAttributeName.ALL)
                        .overrideConfiguration(signing))
                .thenApply(response -> {
                    Map<QueueAttributeName, String> attributes = response.attributes();
                    if (!name.hasArn(attributes.getOrDefault(QueueAttributeName.QUEUE_ARN, ""))) {
                        throw new IllegalStateException("The queue's ARN does not match its URL");
                    }
                    String maxBytes = attributes.get(QueueAttributeName.MAXIMUM_MESSAGE_SIZE);
                    return maxBytes == null ? MAX_BYTES : Math.min(MAX_BYTES, Integer.parseInt(maxBytes));
                });
    }

    /** A message whose pointer cannot be made fails alone. */
    private CompletableFuture<List<Outcome>> sendAll(List<Message> messages, int maxBytes) {
        Map<String, Outcome> outcomes = new ConcurrentHashMap<>();
        List<CompletableFuture<Stream<SendMessageBatchRequestEntry>>> entries = messages.stream()
                .map(message -> body(message, maxBytes)
                        .thenApply(body -> Stream.of(entry(message, body)))
                        .exceptionally(failure -> {
                            outcomes.put(
                                    message.id().toString(),
                                    Outcome.failed("The platform could not store the oversize message"));
                            LOG.warnf("An oversize message could not be stored: %s", failure.toString());
                            return Stream.empty();
                        }))
                .toList();
        return all(entries)
                .thenApply(ready ->
                        entries.stream().flatMap(CompletableFuture::join).toList())
                .thenCompose(
                        ready -> all(SqsText.pack(ready, SendMessageBatchRequestEntry::messageBody, maxBytes).stream()
                                .map(batch -> signed((sqs, signing) -> sqs.sendMessageBatch(
                                                request -> request.queueUrl(subscription.queueUrl())
                                                        .entries(batch)
                                                        .overrideConfiguration(signing)))
                                        .handle((response, failure) -> outcomesOf(batch, response, failure))
                                        .thenAccept(outcomes::putAll))
                                .toList()))
                .thenApply(done -> messages.stream()
                        .map(message -> outcomes.getOrDefault(
                                message.id().toString(), Outcome.failed("SQS did not answer for it")))
                        .toList());
    }

    private CompletableFuture<String> body(Message message, int maxBytes) {
        String whole = SqsText.escape(message.body());
        return SqsText.bytes(whole) <= maxBytes
                ? CompletableFuture.completedFuture(whole)
                : pointers.replace(message, subscription.id(), maxBytes).subscribeAsCompletionStage();
    }

    /** A replay has a new id, so a FIFO queue does not take it for a repeat; a retry has the same one, so it does. */
    private SendMessageBatchRequestEntry entry(Message message, String body) {
        String id = message.id().toString();
        SendMessageBatchRequestEntry.Builder entry =
                SendMessageBatchRequestEntry.builder().id(id).messageBody(body);
        if (name.isFifo()) {
            entry.messageGroupId(
                            message.event() == null
                                    ? id
                                    : message.event().entityId().toString())
                    .messageDeduplicationId(id);
        }
        return entry.build();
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

    private static CompletableFuture<Void> all(List<? extends CompletableFuture<?>> futures) {
        return CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new));
    }
}
