package io.shelfwire.command.relay;

import io.shelfwire.core.event.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Makes a generation's topics, notices when Kafka has lost them, and deletes those of the past. The methods block. */
final class TopicKeeper implements AutoCloseable {

    /** However long a consumer is away, nothing that it has not read is dropped. */
    private static final Map<String, String> CONFIG =
            Map.of("retention.ms", "-1", "max.message.bytes", "" + Topics.MAX_RECORD_BYTES);

    private static final int LOOK_MILLIS = 3000;

    private final Topics topics;
    private final int partitions;
    private final Admin kafka;

    TopicKeeper(Topics topics, int partitions) {
        this.topics = topics;
        this.partitions = partitions;
        this.kafka = Admin.create(topics.client());
    }

    /** Gives their ids. */
    String make(String generation) throws InterruptedException, ExecutionException {
        List<NewTopic> wanted = names(generation).stream()
                .map(name -> new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(CONFIG))
                .toList();
        for (Future<Void> creation : kafka.createTopics(wanted).values().values()) {
            try {
                creation.get();
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
        for (; ; Thread.sleep(50)) {
            Optional<String> ids = ids(generation);
            if (ids.isPresent()) {
                return ids.get();
            }
        }
    }

    /** True only if Kafka says so, and not while it is away. */
    boolean hasLost(String generation, String madeIds) throws InterruptedException {
        try {
            return !ids(generation).equals(Optional.of(madeIds));
        } catch (ExecutionException e) {
            return false;
        }
    }

    /** Those too of a database that this one was restored in place of. */
    void deleteOtherThan(String generation) throws InterruptedException, ExecutionException {
        Pattern ofAGeneration = Pattern.compile("(?:%s|%s)(\\p{XDigit}{8})(-.*)?"
                .formatted(Pattern.quote(topics.events("")), Pattern.quote(topics.stream(""))));
        kafka.deleteTopics(kafka.listTopics().names().get().stream()
                        .map(ofAGeneration::matcher)
                        .filter(name -> name.matches() && !name.group(1).equals(generation))
                        .map(name -> name.group())
                        .toList())
                .all()
                .get();
    }

    @Override
    public void close() {
        kafka.close(Duration.ZERO);
    }

    private Optional<String> ids(String generation) throws InterruptedException, ExecutionException {
        try {
            return Optional.of(kafka
                    .describeTopics(names(generation), new DescribeTopicsOptions().timeoutMs(LOOK_MILLIS))
                    .allTopicNames()
                    .get()
                    .values()
                    .stream()
                    .map(topic -> topic.topicId().toString())
                    .sorted()
                    .collect(Collectors.joining(" ")));
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private List<String> names(String generation) {
        return List.of(topics.events(generation), topics.feed());
    }
}
