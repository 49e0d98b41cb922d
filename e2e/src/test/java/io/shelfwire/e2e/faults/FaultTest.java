package io.shelfwire.e2e.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Site;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.LocalStack;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.LongForm;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** One fault after another on one machine, which starts from a data directory that an earlier build wrote. */
@Order(1)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FaultTest {

    private static final String READ_TABLES = Stream.of("product", "stock", "card_entry", "transfer")
            .map(table -> "select t::text from view_" + table + " t")
            .collect(Collectors.joining(
                    " union all ",
                    "select md5(string_agg(t, '' order by t)) from (",
                    " union all select t::text from view_tally t where total > 0) rows"));

    private static Rig rig;
    private static Trade trade;

    @BeforeAll
    static void openTheEarlierData() throws Exception {
        Path directory = Rig.emptyDirectory("faults");
        Path archive = LocalStack.home().resolve("e2e/released/data.tar.xz");
        assertThat(new ProcessBuilder("tar", "--no-same-owner", "-xJf", archive.toString(), "-C", directory.toString())
                        .inheritIO()
                        .start()
                        .waitFor())
                .isZero();
        rig = new Rig(directory, Map.of());
        trade = new Trade(rig.runtime());
    }

    @AfterAll
    static void stop() {
        trade.close();
        rig.close();
    }

    @Test
    @Order(1)
    void theEarlierDataIsWholeAndGoesOnFromWhereItWas() throws Exception {
        JsonNode demo = rig.file("demo.json");
        Site depot = depot(rig, demo);
        String tea = demo.path("featured_variant").asText();

        depot.ship(tea, 1).data();

        assertThat(depot.card(tea).get(0).path("on_hand_after").asInt()).isEqualTo(59);
        assertThat(depot.api()
                        .post("/usm/session/create", demo.path("warehouse"))
                        .status())
                .isEqualTo(200);
        assertThat(rig.admin("verify")).contains(demo.path("orgcode").asText());
    }

    @Test
    @Order(2)
    void unreadableRecordsAreSetAsideAndCounted() throws Exception {
        trade.through(() -> {
            for (String topic : List.of("shelfwire.events." + generation(), "shelfwire.feed")) {
                put(topic, "no \0 JSON", "{}", null);
            }
        });

        Eventually.holds(() -> assertThat(rig.admin("status"))
                .contains("relay       following", "set aside   6 records")
                .containsPattern("reactions +done until [1-9] s ago"));
    }

    @Test
    @Order(3)
    void aDroppedSlotIsMadeAgainWithWhatItMissed() throws Exception {
        String before = generation();
        trade.through(() -> Eventually.holds(() -> {
            rig.sql("select pg_terminate_backend(active_pid, 5000) from pg_replication_slots");
            assertThat(rig.sql("select pg_drop_replication_slot(slot_name) from pg_replication_slots where not active"))
                    .isNotNull();
        }));

        assertThat(rig.log("server")).contains("The replication slot was lost");
        assertThat(generation()).isEqualTo(before);
    }

    @Test
    @Order(4)
    void whilePostgresIsAwayCallsAreToldToRetry() throws Exception {
        long server = rig.runtime().pids().get("server");

        trade.throughJobsAnd(() -> {
            // The launcher is stopped meanwhile, or it would have PostgreSQL back within a second.
            rig.signal("STOP", "launcher");
            try {
                rig.signalWithChildren("KILL", "postgres");
                assertThatCallsAreToldToRetry();
            } finally {
                rig.signal("CONT", "launcher");
            }
        });

        assertThat(rig.runtime().pids()).containsEntry("server", server);
    }

    @Test
    @Order(4)
    void whilePostgresHangsTheyAreToldTheSame() throws Exception {
        trade.through(() -> {
            rig.signalWithChildren("STOP", "postgres");
            try {
                CompletableFuture<HttpResponse<String>> page = CompletableFuture.supplyAsync(() -> Api.exchange(
                        HttpRequest.newBuilder(URI.create(trade.tenant.api().url() + "/stores/any/storefront/"))
                                .build()));
                assertThatCallsAreToldToRetry();
                assertThat(page.get().statusCode()).isEqualTo(503);
                assertThat(page.get().body()).contains("<html");
            } finally {
                rig.signalWithChildren("CONT", "postgres");
            }
        });
        assertThat(rig.log("server"))
                .contains("PostgreSQL is not answering")
                .doesNotContain("failed, request", "already been written", "already sent");
    }

    @Test
    @Order(5)
    void whileKafkaIsAwayCommandsGoOnAndIfItsDataIsGoneTheNumbersStay() throws Exception {
        String before = generation();
        List<JsonNode> feed = trade.tenant.feed();

        trade.through(() -> {
            freezeKafka();
            LocalStack.delete(rig.directory.resolve("kafka"));
            rig.kill("kafka");
        });

        assertThat(generation()).isNotEqualTo(before);
        assertThat(trade.tenant.feed()).startsWith(feed.toArray(JsonNode[]::new));
        assertThat(rig.sql("select count(*) from sink_position"))
                .as("the earlier data had two partitions")
                .isEqualTo("1");
        Eventually.holds(
                () -> assertThat(rig.sql("select value < 10 from pipeline_lag where name = 'unreacted_seconds'"))
                        .isEqualTo("t"));
    }

    @Test
    @Order(6)
    @LongForm
    void kafkaComesBackFromAMinuteAwayAndFromBeingKilled() throws Exception {
        String before = generation();

        trade.through(() -> {
            freezeKafka();
            Thread.sleep(60_000);
            assertThatOnlyListsMissKafka();
            rig.signal("CONT", "kafka");
        });
        trade.throughJobsAnd(() -> rig.kill("kafka"));
        assertThat(generation()).isEqualTo(before);
    }

    @Test
    @Order(6)
    @LongForm
    void anEventThatPostgresHasLostNeverReachesTheFeed() throws Exception {
        String before = generation();
        ObjectNode lost = trade.tenant.feed("action", "stock-adjusted").get(0).deepCopy();
        lost.put("event_id", UUID.randomUUID().toString()).remove("sequence");
        lost.withObject("entity").put("id", UUID.randomUUID().toString()).put("version", 1);

        trade.through(() -> put("shelfwire.events." + before, lost.toString()));

        assertThat(generation()).isNotEqualTo(before);
    }

    @Test
    @Order(6)
    @LongForm
    void aRefillTakesNothingOfflineAgain() throws Exception {
        String before = generation();
        String withdrawals = "select string_agg(xmin::text, ' ') from reacted";
        Tenant shop = Tenant.found(Platform.at(rig.runtime(), response -> {}));
        String tea = shop.newProduct("TEA", "Tea");
        shop.publishAll();
        JsonNode variant = shop.api().get("/pvm/variant/get", "variant_id", tea).data();
        shop.api()
                .post(
                        "/pvm/variant/status",
                        "variant_id",
                        tea,
                        "style_id",
                        variant.path("style_id"),
                        "status",
                        "inactive",
                        "expected_revision",
                        variant.path("revision"))
                .data();
        Eventually.until(() -> rig.sql("select 1 from reacted where org_guid = '" + shop.orgGuid() + "'") != null);
        String noted = rig.sql(withdrawals);

        trade.through(() -> rig.admin("refill"));

        assertThat(generation()).isNotEqualTo(before);
        assertThat(rig.sql(withdrawals)).isEqualTo(noted);
    }

    @Test
    @Order(7)
    @LongForm
    void threeThousandConnectionsAreServedOrTurnedAway() throws Exception {
        long server = rig.runtime().pids().get("server");
        Tenant crowd = Tenant.found(Platform.at(rig.runtime(), response -> {}));
        String tea = crowd.newProduct("TEA", "Tea");
        Map<Integer, Integer> answers = new HashMap<>();

        trade.through(
                () -> answers.putAll(Flood.of(3000, crowd.api(), "/ics/adjustment/create", Tenant.adjustment(tea, 1))));

        assertThat(answers)
                .containsOnlyKeys(200, 503)
                .containsEntry(200, crowd.stock(tea).path("on_hand").asInt());
        assertThat(rig.peakMegabytes("server"))
                .as("512 MB of heap at most, and the rest of a JVM")
                .isLessThan(900);
        assertThat(rig.runtime().pids()).containsEntry("server", server);
    }

    @Test
    @Order(8)
    void theServerIsKilledAndStartsAgainOnAnotherMasterKey() throws Exception {
        JsonNode before = rig.file("secrets.json").path("master_key");
        rig.admin("rotate-key");

        trade.throughJobsAnd(() -> rig.kill("server"));

        trade.checkTheQueue();
        assertThat(rig.admin("verify")).as("after all these faults").contains(trade.tenant.orgcode());
        assertThat(rig.file("secrets.json").path("master_key")).isNotEqualTo(before);
        assertThat(rig.sql("select count(*) from data_key")).isEqualTo("1");
        assertThat(rig.directory)
                .isDirectoryContaining(file -> file.getFileName().toString().startsWith("master-key-until-"));
        assertThat(trade.hook.attempts()).allMatch(attempt -> attempt.arrival().isSignedWith(trade.hook.secret()));
    }

    @Test
    @Order(9)
    @LongForm
    void aRebuildGivesTheSameTablesAndSendsNothing() throws Exception {
        Eventually.until(() -> rig.sql("select value from pipeline_lag where name = 'unfed_commands'")
                .equals("0"));
        String tables = rig.sql(READ_TABLES);
        int attempts = trade.hook.attempts().size();
        rig.sql("delete from view_stock; update view_tally set total = total + 1");

        rig.admin("rebuild");

        assertThat(rig.sql(READ_TABLES)).isEqualTo(tables);
        assertThat(trade.hook.attempts()).hasSize(attempts);
        assertThat(rig.admin("verify").lines()).hasSizeGreaterThan(2).allMatch(line -> line.endsWith(" 0 differences"));
    }

    @Test
    @Order(10)
    void theLogHasACallAndItsWebhookUnderOneTraceAndAnIdleSlotKeepsUp() throws Exception {
        JsonNode trace = trade.hook.events().get(0).path("trace_id");
        String written = rig.sql("select pg_logical_emit_message(true, 'other work', 'x')");

        assertThat(rig.log("server")
                        .lines()
                        .filter(line -> line.contains(trace.asText()))
                        .map(Fields::parse)
                        .filter(line -> line.at("/mdc/trace_id").equals(trace)))
                .extracting(line -> line.path("message").asText().split(" ", -1)[0])
                .contains("call", "webhook");
        Eventually.until(() -> rig.sql("select confirmed_flush_lsn > '" + written + "' from pg_replication_slots")
                .equals("t"));
        Eventually.holds(() -> assertThat(Api.exchange(
                                HttpRequest.newBuilder(URI.create(rig.runtime().url() + "/metrics"))
                                        .build())
                        .body())
                .contains(Pattern.compile("shelfwire_\\w+")
                        .matcher(Files.readString(LocalStack.home().resolve("deploy/alerts.yaml")))
                        .results()
                        .map(name -> name.group())
                        .toList()));
    }

    @Test
    @Order(11)
    @LongForm
    void aBackupIsRestoredWholeOnlyWithItsKeyAndIntoAnEmptyDatabase() throws Exception {
        String backup = rig.directory.resolve("whole.zip").toString();
        String key = rig.file("secrets.json").path("master_key").asText();
        String next = "n".repeat(64);
        rig.admin("backup", backup);
        rig.sql("create database copy");

        assertThat(rig.adminOf("copy", next, next, "restore", backup)).contains("not this database's master key");
        assertThat(rig.adminOf("copy", key, next, "restore", backup)).contains("Restored the data");
        assertThat(rig.adminOf("copy", key, next, "restore", backup)).contains("is in use");
        assertThat(rig.adminOf("copy", key, next, "verify")).isEqualTo(rig.admin("verify"));

        assertThat(rig.adminOf("copy", key, next, "rotate-key")).startsWith("Both keys work");
        assertThat(rig.adminOf("copy", key, next, "rotate-key", "--finish")).contains("is the old key");
        assertThat(rig.adminOf("copy", next, next, "rotate-key", "--finish")).startsWith("Only the new key");
    }

    @Test
    @Order(12)
    @LongForm
    void aBackupOpensElsewhereAndItsFeedGoesOnFromWhereItWasTaken() throws Exception {
        JsonNode demo = rig.file("demo.json");
        String tea = demo.path("featured_variant").asText();
        Path backup = rig.directory.resolve("backup.zip");
        JsonNode last = depot(rig, demo).card(tea).get(0);
        rig.admin("backup", backup.toString());
        depot(rig, demo).ship(tea, 5).data();
        trade.throughJobsAnd(rig::killTheLauncherAndStartAgain);
        rig.admin("verify");
        rig.close();

        Map<String, String> key = Map.of(
                "SHELFWIRE_MASTER_KEY",
                rig.file("secrets.json").path("master_key").asText());
        try (Rig restored = new Rig(Rig.emptyDirectory("restored"), key, "--restore", backup.toString())) {
            Site depot = depot(restored, demo);
            depot.ship(tea, 2).data();

            List<JsonNode> card = depot.card(tea);
            assertThat(card.get(1)).isEqualTo(last);
            assertThat(card.get(0).path("sequence").asLong())
                    .isEqualTo(last.path("sequence").asLong() + 1);
            assertThat(card.get(0).path("on_hand_after").asInt()).isEqualTo(57);
            Api api = trade.tenant.api();
            new Api(restored.runtime().url(), api.headers(), api.observer())
                    .post(
                            "/ics/adjustment/create",
                            Tenant.adjustment(trade.variant(), 1).put("reason", "after the restore"))
                    .data();
            Eventually.until(() -> trade.hook.attempts().stream()
                    .map(attempt -> attempt.arrival())
                    .anyMatch(arrival ->
                            arrival.body().contains("after the restore") && arrival.isSignedWith(trade.hook.secret())));
            restored.admin("verify");
        }
    }

    private static void put(String topic, String... values) throws Exception {
        try (KafkaProducer<String, String> kafka = new KafkaProducer<>(
                Map.of("bootstrap.servers", rig.runtime().kafkaBootstrap()),
                new StringSerializer(),
                new StringSerializer())) {
            for (String value : values) {
                kafka.send(new ProducerRecord<>(topic, value == null ? null : trade.tenant.orgGuid(), value))
                        .get();
            }
        }
    }

    private static void freezeKafka() throws Exception {
        rig.signal("STOP", "kafka");
        assertThatOnlyListsMissKafka();
    }

    private static void assertThatOnlyListsMissKafka() {
        String unused = trade.awaitCommands();
        assertThat(trade.turnedAway).hasValue(0);
        assertThat(trade.tenant.stock(trade.variant()).path("on_hand").asInt()).isPositive();
        assertThat(trade.tenant
                        .api()
                        .post("/ics/stock/list")
                        .data()
                        .path("stale")
                        .asBoolean())
                .isTrue();
    }

    private static void assertThatCallsAreToldToRetry() {
        assertThat(List.of(
                        trade.tenant.api().post("/ics/stock/get", "variant_id", trade.variant()),
                        trade.tenant.adjust(trade.variant(), 1)))
                .allSatisfy(response -> {
                    assertThat(response.status()).isEqualTo(503);
                    assertThat(response.envelope().at("/error/retryable").asBoolean())
                            .isTrue();
                });
    }

    private static String generation() throws Exception {
        return rig.sql("select generation from pipeline");
    }

    private static Site depot(Rig at, JsonNode demo) throws IOException {
        String facility = demo.path("facility").asText();
        return new Site(
                new Api(
                        at.runtime().url(),
                        Map.of(
                                "x-api-key",
                                demo.path("api_key").asText(),
                                "x-orgcode",
                                demo.path("orgcode").asText(),
                                "x-logical-guid",
                                facility),
                        response -> {}),
                facility);
    }
}
