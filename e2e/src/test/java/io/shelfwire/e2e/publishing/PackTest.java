package io.shelfwire.e2e.publishing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Transfers;
import java.net.Socket;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Isolated
class PackTest extends EndToEnd {

    private static final Tenant TENANT = newTenant();
    private static final Api API = TENANT.api();
    private static final byte[] CONTENT = "a short film".getBytes(UTF_8);

    private final String id = unique();

    @Test
    void anInlinePackIsStoredAsItWasSentAndNeverChanges() throws Exception {
        JsonNode pack = inline("{ \"title\": \"Thé\", \"price\": 1.50 }").data().path("pack");

        byte[] stored = Transfers.get(get(1).path("download_url")).body();
        assertThat(new String(stored, UTF_8)).isEqualTo("{ \"title\": \"Thé\", \"price\": 1.50 }");
        assertThat(pack.path("content_hash").asText()).isEqualTo(Transfers.hex("MD5", stored));
        assertThat(get(1).path("pack")).isEqualTo(pack);
        assertRefused(
                create("payload", List.of(1), "expected_revision", pack.path("revision")),
                409,
                "conflict",
                "pack_version");
        create("payload", "just text", "pack_version", 10).data();
        create("payload", List.of(), "pack_version", 2).data();
        assertThat(each(API.drainGet("/pmc/pack/list", Fields.of("pack_id", id, "limit", 1)), "/pack_version"))
                .containsExactly("10", "2", "1");
        assertThat(create("payload", 1, "pack_id", null, "pack_version", null)
                        .data()
                        .at("/pack/pack_version")
                        .asInt())
                .isOne();
    }

    @Test
    void anInlinePackHoldsUpTo25Megabytes() throws Exception {
        String limit = "[" + "{},".repeat(((25 << 20) - 4) / 3) + "{}]";
        assertThat(limit).hasSize(25 << 20);

        assertRefused(inline("[ " + limit.substring(1)), 413, "payload-too-large", "payload");
        assertRefused(inline("[" + "[".repeat(70) + "]".repeat(70) + "]"), 400, "invalid-input", "body");
        assertThat(inline(limit).data().at("/pack/content_size_bytes").asInt()).isEqualTo(25 << 20);
        assertThat(sql("select 1 from file_chunk where octet_length(bytes) > 400000"))
                .isEmpty();
        assertThat(create("pack_version", 2, "payload", "\"quoted\\".repeat(200_000))
                        .data()
                        .at("/pack/content_size_bytes")
                        .asInt())
                .isEqualTo(2_000_002);
    }

    @Test
    void aThirdLargeBodyWaitsItsTurn() throws Exception {
        URI server = URI.create(API.url());
        byte[] begun = ("POST /pmc/pack/create HTTP/1.1\r\nhost: here\r\ncontent-length: 3000000\r\n\r\n"
                        + " ".repeat(2_000_000))
                .getBytes(UTF_8);
        Api bare = PLATFORM.anonymous();
        Object[] large = with(
                new Object[] {
                    "payload",
                    "x".repeat(2_000_000),
                    "pack_id",
                    null,
                    "session_guid",
                    TENANT.owner().session(),
                    "orgcode",
                    TENANT.orgcode()
                },
                usual());

        try (Socket one = new Socket(server.getHost(), server.getPort());
                Socket two = new Socket(server.getHost(), server.getPort())) {
            one.getOutputStream().write(begun);
            two.getOutputStream().write(begun);
            // Once the server has read this much of both, they hold the two places.
            API.get("/pmc/pack/list", "pack_id", id).data();
            Eventually.until(() -> bare.post("/pmc/pack/create", large).status() == 429);
        }

        Eventually.until(() -> bare.post("/pmc/pack/create", large).status() == 200);
    }

    @Test
    void aPendingUploadIsBegunAgainWithItsRevision() {
        Object[] declared = {"size_bytes", 5, "content_md5", "0".repeat(32)};
        assertRefused(
                create(with(new Object[] {"size_bytes", (128 << 20) + 1}, declared)),
                400,
                "invalid-input",
                "size_bytes");
        JsonNode first = create(declared).data();

        assertRefused(create(declared), 428, "expected-revision-required");
        JsonNode second = create(with(declared, "expected_revision", first.at("/pack/revision")))
                .data();

        Object[] oldToken = {
            "upload_token", first.at("/presign/upload_token"), "expected_revision", second.at("/pack/revision")
        };
        assertRefused(API.post("/pmc/pack/complete", with(oldToken, usual())), 400, "invalid-input", "upload_token");
    }

    @Test
    void anIdempotencyKeyCoversThePayload() {
        JsonNode first = create("payload", List.of(1), "idempotency_key", id).data();

        assertThat(create("payload", List.of(1), "idempotency_key", id).data()).isEqualTo(first);
        assertRefused(create("payload", List.of(2), "idempotency_key", id), 409, "idempotency-conflict");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"payload": {}, "pack_kind": "Copy"}          | pack_kind
            {"payload": {}, "pack_version": null}         | pack_version
            {"payload": {}, "content_type": "text/plain"} | content_type
            {"size_bytes": 5}                             | content_md5
            {"size_bytes": 5, "content_md5": "xyz"}       | content_md5
            {}                                            | size_bytes
            """)
    void aPackIsChecked(String fields, String field) {
        ObjectNode request = Fields.of(usual()).setAll((ObjectNode) Fields.parse(fields));

        assertRefused(API.post("/pmc/pack/create", request), 400, "invalid-input", field);
    }

    @Test
    void anUploadedPackIsCompletedAndThenPublishedWith() throws Exception {
        String variant = TENANT.newProduct(id, "Film");
        JsonNode created = create(
                        "content_type",
                        "video/mp4",
                        "content_encoding",
                        "gzip",
                        "size_bytes",
                        CONTENT.length,
                        "content_md5",
                        Transfers.hex("MD5", CONTENT))
                .data();
        JsonNode presign = created.path("presign");
        Object[] completion = with(
                new Object[] {
                    "upload_token", presign.path("upload_token"), "expected_revision", created.at("/pack/revision")
                },
                usual());
        assertRefused(API.post("/pmc/pack/complete", completion), 409, "invalid-state");
        assertRefused(start(Fields.of(usual())), 409, "invalid-state", "pack_refs[0].pack_id");
        assertThat(Transfers.put(presign.path("upload_url"), presign.path("headers"), "another film".getBytes(UTF_8)))
                .isEqualTo(400);
        assertThat(Transfers.put(presign.path("upload_url"), presign.path("headers"), CONTENT))
                .isEqualTo(200);
        assertRefused(
                API.post("/pmc/pack/complete", with(new Object[] {"upload_token", "guess"}, completion)),
                400,
                "invalid-input",
                "upload_token");

        JsonNode active = API.post("/pmc/pack/complete", completion).data().path("pack");

        assertRefused(
                API.post(
                        "/pmc/pack/complete",
                        with(new Object[] {"expected_revision", active.path("revision")}, completion)),
                409,
                "invalid-state");
        assertRefused(start(Fields.of(usual()), Fields.of(usual())), 400, "invalid-input", "pack_refs[1].pack_id");
        assertThat(Transfers.put(presign.path("upload_url"), presign.path("headers"), CONTENT))
                .isEqualTo(409);
        assertThat(Transfers.get(get(1).path("download_url")).body()).isEqualTo(CONTENT);
        assertRefused(
                start(Fields.of(usual()).put("pack_kind", "other")), 400, "invalid-input", "pack_refs[0].pack_kind");
        assertRefused(start(Fields.of(usual()).put("pack_version", 2)), 404, "not-found", "pack_refs[0].pack_id");
        assertRefused(
                start(Collections.nCopies(9, Fields.of(usual())).toArray(ObjectNode[]::new)),
                400,
                "invalid-input",
                "pack_refs");
        JsonNode run = start(Fields.of(usual())).data();
        API.post("/pmc/publish/run/step", "run_id", run.path("run_id"), "expected_revision", run.path("revision"))
                .data();
        JsonNode served = API.get("/pmc/product/get", "variant_id", variant, "channel_guid", TENANT.channel())
                .data();
        assertThat(served.at("/product/pack_refs/0/content_hash")).isEqualTo(created.at("/pack/content_hash"));
        assertThat(served.at("/online_revision/pack_refs")).isEqualTo(run.path("pack_refs"));
        assertThat(get(1).at("/pack/referenced").asBoolean()).isTrue();
        assertThat(TENANT.feed("service", "pmc").toString())
                .doesNotContain(presign.path("upload_token").asText());
    }

    private Object[] usual() {
        return new Object[] {"pack_id", id, "pack_version", 1, "pack_kind", "copy", "content_type", "application/json"};
    }

    private Response create(Object... more) {
        return API.post("/pmc/pack/create", with(more, usual()));
    }

    private Response inline(String payload) {
        return API.send(
                "POST",
                "/pmc/pack/create",
                ("{\"payload\": " + payload + ", "
                                + Fields.of(usual()).toString().substring(1))
                        .getBytes(UTF_8));
    }

    private JsonNode get(int version) {
        return API.get("/pmc/pack/get", "pack_id", id, "pack_version", version).data();
    }

    private static Response start(ObjectNode... packs) {
        return API.post("/pmc/publish/run/start", "reason", "with a pack", "confirm_all", true, "pack_refs", packs);
    }
}
