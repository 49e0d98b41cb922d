package io.shelfwire.projections.stream;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.Service;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.event.FeedRecord;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.CardEntry;
import io.shelfwire.core.ics.Movement;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.Unit;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;

/** The topology as a function from events to feed entries. The end-to-end tests run it on a real broker. */
class FeedTopologyTest {

    private static final Instant START = Instant.parse("2026-02-01T09:00:00Z");

    @Property(seed = "3", tries = 8)
    void howeverTheRelayRepeatsItselfEachOrgsEventsAreNumberedAndFoldedOnce(@ForAll long seed) {
        Random random = new Random(seed);
        List<UUID> orgs = List.of(Ids.next(), Ids.next());
        Map<UUID, Long> versions = new HashMap<>();
        List<Event> log = IntStream.range(0, 60)
                .mapToObj(number -> number % 10 == 9 ? null : orgs.get(random.nextInt(2)))
                .map(org -> receiptOfOne(
                        org, versions.merge(org, 1L, Long::sum), START.plus(Duration.ofDays(random.nextInt(600)))))
                .toList();

        List<FeedEntry> feed;
        try (TopologyTestDriver driver = new TopologyTestDriver(FeedTopology.build("events", "feed", "one"))) {
            TestInputTopic<String, String> events =
                    driver.createInputTopic("events", new StringSerializer(), new StringSerializer());
            for (int next = 0;
                    next < log.size();
                    next = random.nextInt(12) == 0 ? Math.max(0, next - random.nextInt(8)) : next + 1) {
                events.pipeInput("" + log.get(next).requestContext().orgGuid(), Json.store(log.get(next)));
            }
            feed =
                    driver
                            .createOutputTopic("feed", new StringDeserializer(), new StringDeserializer())
                            .readRecordsToList()
                            .stream()
                            .filter(record -> record.headers().lastHeader(FeedRecord.UNREADABLE) == null)
                            .map(record -> record.value())
                            .map(json -> Json.load(json, FeedEntry.class))
                            .toList();
        }

        assertThat(feed).hasSize(54);
        for (UUID org : orgs) {
            List<FeedEntry> own =
                    feed.stream().filter(entry -> entry.orgGuid().equals(org)).toList();
            assertThat(own.stream().map(entry -> entry.event().eventId()))
                    .containsExactlyElementsOf(log.stream()
                            .filter(event -> org.equals(event.requestContext().orgGuid()))
                            .map(Event::eventId)
                            .toList());
            for (int i = 0; i < own.size(); i++) {
                assertThat(own.get(i).event().sequence()).isEqualTo(i + 1);
                assertThat(Json.load(own.get(i).rows().get(1).state(), CardEntry.class)
                                .onHandAfter())
                        .isEqualTo(BigDecimal.valueOf(i + 1));
            }
        }
    }

    @Example
    void anEventWaitsForTheOneBeforeIt() {
        UUID org = Ids.next();
        try (TopologyTestDriver driver = new TopologyTestDriver(FeedTopology.build("events", "feed", "one"))) {
            TestInputTopic<String, String> events =
                    driver.createInputTopic("events", new StringSerializer(), new StringSerializer());
            Stream.of(1, 3, 2, 3)
                    .forEach(version -> events.pipeInput("" + org, Json.store(receiptOfOne(org, version, START))));

            assertThat(driver.createOutputTopic("feed", new StringDeserializer(), new StringDeserializer())
                            .readRecordsToList())
                    .map(record -> record.headers().lastHeader(FeedRecord.UNREADABLE) != null
                            ? "set aside"
                            : "v"
                                    + Json.load(
                                                    Json.load(record.value(), FeedEntry.class)
                                                            .event()
                                                            .json(),
                                                    Event.class)
                                            .entity()
                                            .version())
                    .containsExactly("v1", "set aside", "v2", "v3");
        }
    }

    private static Event receiptOfOne(UUID org, long version, Instant at) {
        Stock stock = Stock.none(requireNonNullElse(org, Stored.NO_ORG), Ids.UNKNOWN, Unit.EA);
        ObjectNode data = Json.PUBLIC.valueToTree(new Stored<>(Stock.KIND, org, 1, stock, at, at));
        data.setAll(Json.PUBLIC.<ObjectNode>valueToTree(
                Movement.of(Movement.Type.RECEIVE, Ids.next(), null, Bucket.AVAILABLE)
                        .withQty(BigDecimal.ONE)));
        RequestContext context = Caller.OPERATOR.context().withOrgGuid(org);
        return new Event(
                Ids.next(),
                null,
                Service.ICS,
                "stock-received",
                "test",
                at,
                null,
                1,
                "request",
                "trace",
                new Event.Subject("stock", stock.id(), version),
                context,
                List.of(),
                data);
    }
}
