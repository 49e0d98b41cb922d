package io.shelfwire.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Events;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.FussySqs;
import io.shelfwire.e2e.harness.Installation;
import io.shelfwire.e2e.harness.LongForm;
import io.shelfwire.e2e.harness.Node;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gaul.s3proxy.AuthenticationType;
import org.gaul.s3proxy.S3Proxy;
import org.jclouds.ContextBuilder;
import org.jclouds.blobstore.BlobStore;
import org.jclouds.blobstore.BlobStoreContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Size limits, partial failures and oversize messages, in an installation whose SQS is {@link FussySqs}. */
@Isolated
@LongForm
class SqsLimitsTest extends EndToEnd {

    private static final JsonNode SALES = Fields.parse("[{\"action\": \"stock-shipped\"}]");

    @TempDir
    static Path directory;

    private static FussySqs sqs;
    private static Node node;

    private final Tenant tenant = Tenant.found(platformAt(node.runtime()));

    @BeforeAll
    static void start() throws Exception {
        sqs = new FussySqs(STACK.runtime().sqsEndpoint());
        node = Installation.named("fussy", sqs.url()).serve(directory);
    }

    @AfterAll
    static void stop() {
        node.close();
        sqs.close();
    }

    @Test
    void onlyTheFailedEntriesOfABatchAreSentAgain() {
        Tenant.Line[] lines =
                Stream.generate(() -> line(stocked(tenant, 9), 1)).limit(6).toArray(Tenant.Line[]::new);
        SandboxQueue queue = subscribed("flaky");
        ObjectNode sale = Tenant.shipment(List.of(lines));
        sale.withArray("/shipment/lines").add(Fields.of("variant_id", stocked(tenant, 7778), "qty", 1));

        tenant.api().post("/ics/ship/record", sale).data();

        Eventually.holds(() -> assertThat(Events.in(queue)).hasSize(7));
        assertThat(each(queue.messages(), "/delivery_reason"))
                .containsExactly("verify", "live", "live", "live", "live", "live", "live", "retry");
        assertThat(sqs.batchSizes()).anyMatch(size -> size > 1);
    }

    @Test
    void aBatchAsAWholeKeepsToTheQueuesLimit() {
        Tenant.Line[] lines =
                Stream.generate(() -> line(stocked(tenant, 9), 1)).limit(8).toArray(Tenant.Line[]::new);
        SandboxQueue queue = subscribed("small");

        tenant.ship(lines).data();

        Eventually.holds(() -> assertThat(Events.in(queue)).hasSize(8));
        assertThat(sqs.batchesThatWereTooLong()).isZero();
    }

    @Test
    void aQueueWhoseArnIsAnotherAccountsGetsNothing() {
        SandboxQueue queue = new SandboxQueue(STACK.runtime().sqsEndpoint(), "foreign" + unique(), Map.of());

        JsonNode id = tenant.api()
                .post("/rbs/subscription/register", queue.registration())
                .data()
                .path("subscription_id");

        Eventually.holds(() -> assertThat(tenant.api()
                        .post("/rbs/subscription/get", "subscription_id", id)
                        .data()
                        .path("last_error")
                        .asText())
                .contains("ARN"));
        assertThat(queue.messages()).isEmpty();
    }

    @Test
    void anOversizeMessageBecomesAPointerToTheOwnStore() throws Exception {
        assertThat(pointerFor(tenant).path("storage").asText()).isEqualTo("local");
    }

    @Test
    void anOversizeMessageBecomesAPointerToS3WhenABucketIsSet() throws Exception {
        BlobStore blobs = ContextBuilder.newBuilder("transient")
                .credentials("a", "b")
                .build(BlobStoreContext.class)
                .getBlobStore();
        blobs.createContainerInLocation(null, "payloads");
        S3Proxy s3 = S3Proxy.builder()
                .blobStore(blobs)
                .endpoint(URI.create("http://127.0.0.1:0"))
                .awsAuthentication(AuthenticationType.AWS_V2_OR_V4, "key", "secret")
                .build();
        s3.start();
        Installation onS3 = Installation.named("bucketed", sqs.url())
                .with("SHELFWIRE_FILES_BUCKET", "payloads")
                .with("SHELFWIRE_FILES_ENDPOINT", "http://127.0.0.1:" + s3.getPort())
                .with("SHELFWIRE_FILES_ACCESS_KEY_ID", "key")
                .with("SHELFWIRE_FILES_SECRET_ACCESS_KEY", "secret");
        try (Node other = onS3.serve(directory.resolve("s3"))) {
            JsonNode pointer = pointerFor(Tenant.found(platformAt(other.runtime())));

            assertThat(each(List.of(pointer.path("storage"), pointer.path("bucket"), pointer.path("region")), ""))
                    .containsExactly("s3", "payloads", "us-east-1");
            assertThat(blobs.blobExists("payloads", pointer.path("key").asText()))
                    .isTrue();
        } finally {
            s3.stop();
        }
    }

    /** Sends a sale that is too large, and checks that what the pointer leads to is the whole message. */
    private static JsonNode pointerFor(Tenant seller) throws Exception {
        SandboxQueue queue = new SandboxQueue(STACK.runtime().sqsEndpoint(), "small" + unique(), Map.of());
        queue.subscribe(seller.api(), queue.registration().set("filters", SALES));
        seller.api()
                .post(
                        "/ics/ship/record",
                        Tenant.shipment(List.of(line(stocked(seller, 1), 1))).put("reason", "é".repeat(1500)))
                .data();

        JsonNode message =
                queue.await(received -> received.path("type").asText().equals("rbs_payload_pointer"));
        JsonNode pointer = message.path("payload_pointer");
        byte[] payload = Api.exchange(
                        HttpRequest.newBuilder(URI.create(pointer.path("url").asText()))
                                .build())
                .body()
                .getBytes(UTF_8);
        JsonNode whole = Fields.JSON.readTree(payload);
        assertThat(whole.path("event"))
                .isEqualTo(seller.feed("action", "stock-shipped").get(0));
        assertThat(whole.path("delivery_id")).isEqualTo(message.path("delivery_id"));
        assertThat(whole.at("/event/event_id")).isEqualTo(message.at("/event_summary/event_id"));
        assertThat(payload).hasSize(pointer.path("size_bytes").asInt());
        assertThat(MessageDigest.getInstance("SHA-256").digest(payload))
                .isEqualTo(HexFormat.of().parseHex(pointer.path("sha256").asText()));
        return pointer;
    }

    private SandboxQueue subscribed(String habit) {
        SandboxQueue queue = new SandboxQueue(STACK.runtime().sqsEndpoint(), habit + unique(), Map.of());
        queue.subscribe(tenant.api(), queue.registration().set("filters", SALES));
        return queue;
    }
}
