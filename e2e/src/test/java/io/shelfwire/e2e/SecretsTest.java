package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Merchant;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.Account;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Hook;
import io.shelfwire.e2e.shop.Listener;
import io.shelfwire.e2e.shop.Shopper;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** Runs last, and looks in all that the platform keeps for every secret that the suite was given, and one of each kind that it sends; and for what was known of a deleted account. */
@Order(Integer.MAX_VALUE)
@Isolated
class SecretsTest extends EndToEnd {

    private static final Pattern WORD = Pattern.compile("[\\w+/-]{12,}");

    /** How {@code Platform} begins every passcode that it makes up. */
    private static final Pattern PASSCODE = Pattern.compile("Pw-1\\p{XDigit}{8}-.*");

    @Test
    void noSecretIsKeptInClear() throws Exception {
        Account account = new Account(PLATFORM);
        Tenant tenant = Tenant.found(PLATFORM, account.person(), unique());
        String card = "card-" + UUID.randomUUID();
        String awsSecret = "aws-" + UUID.randomUUID();
        account.act("pmcreate", "processor", "bank", "token_type", "card", "token", card, "idempotency_key", "once")
                .data();
        tenant.newServiceAccount("pvv").post("/ofm/org/get").data();
        String session = account.logIn("idempotency_key", "once");
        JsonNode invite = tenant.api()
                .post(
                        "/ofm/member/invite/create",
                        "invitee_user_guid",
                        account.person().userId(),
                        "request_context",
                        Fields.of("session_guid", session))
                .data();
        SandboxQueue queue = new SandboxQueue(STACK.runtime().sqsEndpoint(), unique(), Map.of());
        ObjectNode registration = queue.registration();
        registration.withObject("auth").put("secret_access_key", awsSecret);
        queue.subscribe(tenant.api(), registration);
        try (Hook hook = new Hook(tenant.api())) {
            hook.change("secret/rotate", "idempotency_key", "once").data();
            hook.awaitEvents(1);
        }
        Set<String> secrets = new HashSet<>(secretsGivenOut());
        secrets.addAll(personalDataOfADeletedAccount());
        secrets.addAll(List.of(
                card,
                awsSecret,
                account.person().passcode(),
                invite.path("code").asText(),
                STACK.masterKey(),
                STACK.runtime().operatorToken(),
                queue.messages().get(0).path("verification_token").asText()));

        Map<String, String> places = Map.of("database", database(), "Kafka", topics(), "log", STACK.serverLog());

        assertThat(secrets).contains(session).hasSizeGreaterThan(10);
        assertThat(List.of(places.get("database"), places.get("Kafka")))
                .allMatch(text -> text.contains(tenant.orgcode()));
        Set<String> sought = secrets.stream().flatMap(SecretsTest::words).collect(Collectors.toSet());
        assertThat(secrets).allMatch(secret -> words(secret).findAny().isPresent());
        assertThat(account.person().passcode()).matches(PASSCODE);
        places.forEach((place, text) -> assertThat(words(text)
                        .filter(word ->
                                sought.contains(word) || PASSCODE.matcher(word).matches()))
                .as(place)
                .isEmpty());
    }

    /** It is put everywhere that the account can have it, and a webhook echoes the order. */
    private static List<String> personalDataOfADeletedAccount() throws Exception {
        String mark = "mark" + UUID.randomUUID().toString().substring(0, 8);
        Merchant merchant = Merchant.ready(PLATFORM, "email", mark + "@example.com", "displayName", mark);
        Api console = merchant.logIn().with("idempotency-key", "kept");
        String org = console.post("/ofm/org/get").data().path("org_guid").asText();
        JsonNode shop = merchant.open(Fields.of(
                "name",
                mark,
                "contact",
                Fields.of("address", mark),
                "products",
                List.of(Fields.of("title", "Tea", "price", 1, "stock", 1, "description", mark))));
        merchant.agent()
                .with("idempotency-key", "kept")
                .patch(Merchant.path(shop), "description", mark)
                .body();
        String storefront = console.post("/sfm/storefront/list")
                .data()
                .at("/items/0/storefront_id")
                .asText();
        console.post("/sfm/domain/attach", "storefront_id", storefront, "domain", mark + ".example.com")
                .data();
        console.post("/sfm/key/create", "label", mark).data();
        Shopper shopper =
                new Shopper(STACK.runtime().url(), shop.at("/_links/publicUrl").asText());
        try (Listener listener = new Listener()) {
            String secret = console.post(
                            "/sfm/webhook/create", "target_url", listener.url(), "events", List.of("order.created"))
                    .data()
                    .path("signing_secret")
                    .asText();
            shopper.submit("account/register", "name", mark, "email", mark + "@example.org", "password", mark);
            shopper.submit("contact", "name", mark, "email", mark + "@example.org", "message", mark);
            shopper.add("tea", 1).order("name", mark, "comment", mark);
            assertThat(listener.await("order.created", secret).body()).contains(mark);
        }

        assertRefused(
                console.post("/sfm/account/delete", "confirm_email", "other@example.com"),
                400,
                "validation-error",
                "confirm_email");
        console.without("idempotency-key")
                .post("/sfm/account/delete", "confirm_email", merchant.email())
                .data();

        assertThat(shopper.get("").statusCode()).isEqualTo(404);
        assertThat(sql(
                        "select sealed from sfm_mail where org_guid = '%s' union all select answer from idempotency where org_guid = '%<s'"
                                .formatted(org)))
                .isEmpty();
        return List.of(mark);
    }

    private static Stream<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group);
    }

    private static String database() throws SQLException {
        StringBuilder dump = new StringBuilder();
        for (String table :
                sql("select tablename from pg_tables where schemaname = 'public' and tablename <> 'file_chunk'")) {
            sql("select t::text from " + table + " t").forEach(dump::append);
        }
        return dump.toString();
    }

    private static String topics() {
        StringBuilder all = new StringBuilder();
        try (KafkaConsumer<String, String> kafka = new KafkaConsumer<>(
                Map.of("bootstrap.servers", STACK.runtime().kafkaBootstrap()),
                new StringDeserializer(),
                new StringDeserializer())) {
            List<TopicPartition> partitions = kafka.listTopics().values().stream()
                    .flatMap(List::stream)
                    .filter(partition -> !partition.topic().startsWith("__"))
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList();
            kafka.assign(partitions);
            kafka.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = kafka.endOffsets(partitions);
            while (partitions.stream().anyMatch(partition -> kafka.position(partition) < ends.get(partition))) {
                kafka.poll(Duration.ofMillis(200)).forEach(record -> all.append(record.key())
                        .append(' ')
                        .append(record.value())
                        .append(' '));
            }
        }
        return all.toString();
    }
}
