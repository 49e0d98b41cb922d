package io.shelfwire.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.SandboxQueue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** What must be true of any stream of events. */
public final class Events {

    private Events() {}

    public static void assertNumberedFromOne(List<JsonNode> feed) {
        assertThat(feed.stream().map(event -> event.path("sequence").asLong()))
                .containsExactlyElementsOf(
                        LongStream.rangeClosed(1, feed.size()).boxed().toList());
        assertThat(feed.stream().map(event -> event.path("event_id"))).doesNotHaveDuplicates();
    }

    /** Each entity's versions follow one another. Repeats of an event do not count. */
    public static void assertInOrderPerEntity(List<JsonNode> events) {
        Map<String, Long> latest = new HashMap<>();
        events.stream().distinct().forEach(event -> {
            long version = event.at("/entity/version").asLong();
            Long before = latest.put(event.at("/entity/id").asText(), version);
            assertThat(version).as(event.toString()).isEqualTo(before == null ? version : before + 1);
        });
    }

    public static List<JsonNode> in(SandboxQueue queue) {
        return queue.messages().stream()
                .filter(message -> message.has("event"))
                .map(message -> message.path("event"))
                .distinct()
                .toList();
    }
}
