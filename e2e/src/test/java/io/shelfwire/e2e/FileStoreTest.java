package io.shelfwire.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Random;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The own store's URLs. To reach every size and expiry, the test signs its own with the stack's master key. */
class FileStoreTest extends EndToEnd {

    private final long later = Instant.now().plusSeconds(3600).getEpochSecond();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String key = "tests/" + unique() + ".bin";

    @ParameterizedTest
    @ValueSource(ints = {0, 10, 20_000_000})
    void aFileOfAnySizeStreamsUpAndDownInChunks(int size) throws Exception {
        byte[] content = new byte[size];
        new Random(size).nextBytes(content);

        assertThat(put(link("PUT " + size + " text/html", later), content).statusCode())
                .isEqualTo(200);

        HttpResponse<byte[]> fetched = get(link("GET", later));
        assertThat(Arrays.equals(fetched.body(), content)).isTrue();
        assertThat(fetched.headers().firstValue("content-disposition")).contains("attachment");
        assertThat(sql("select 1 from file_chunk where octet_length(bytes) > 400000"))
                .isEmpty();
    }

    @Test
    void aLinkHoldsForOneFileMethodAndLengthUntilItExpires() throws Exception {
        String upload = link("PUT 3 text/html", later);
        assertThat(get(link("GET", later)).statusCode()).isEqualTo(404);
        assertThat(put(upload, new byte[4]).statusCode()).isEqualTo(413);
        assertThat(put(upload.replace("max_bytes=3", "max_bytes=4"), new byte[4])
                        .statusCode())
                .isEqualTo(403);
        assertThat(put(upload, new byte[3]).statusCode()).isEqualTo(200);

        assertThat(Stream.of(
                        upload,
                        link("GET", 1),
                        link("GET", later).replace(".bin", ".txt"),
                        link("GET", 1).replace("=1&", "=" + later + "&")))
                .allSatisfy(
                        url -> assertThat(new String(get(url).body(), UTF_8)).contains("invalid-link"));
    }

    @Test
    void anUploadThatBreaksOffLeavesNoFileAndAnOldFileIsDeleted() throws Exception {
        URI link = URI.create(link("PUT 900000 text/html", later));
        String begun = "select content_id from file_chunk where substr(bytes, 1, " + key.length() + ") = '" + key
                + "' and number = 0";
        try (Socket socket = new Socket(link.getHost(), link.getPort())) {
            String head = "PUT " + link.getRawPath() + "?" + link.getRawQuery()
                    + " HTTP/1.1\r\nhost: here\r\ncontent-type: text/html\r\ncontent-length: 900000\r\n\r\n";
            socket.getOutputStream().write((head + key + "x".repeat(600_000)).getBytes(UTF_8));
            Eventually.until(() -> !sql(begun).isEmpty());
        }
        String broken = sql(begun).get(0);
        assertThat(get(link("GET", later)).statusCode()).isEqualTo(404);

        put(link("PUT 3 text/html", later), new byte[3]);
        sql("update file set keep_until = keep_until - interval '14 days' where key = '" + key + "'");
        sql("update file_chunk set written_at = written_at - interval '2 days' where content_id = '" + broken + "'");
        Eventually.holds(() -> assertThat(sql("select key from file where key = '" + key
                        + "' union all select 'chunk' from file_chunk where content_id = '" + broken + "'"))
                .isEmpty());
    }

    private String link(String use, long expires) throws Exception {
        byte[] signingKey = hmac(dataKey(), "sign");
        byte[] tag = Arrays.copyOf(hmac(signingKey, String.join("\n", "file", key, "" + expires, use)), 16);
        return STACK.runtime().url() + "/files/" + key + "?expires=" + expires + "&signature="
                + Base64.getUrlEncoder().withoutPadding().encodeToString(tag)
                + (use.startsWith("PUT") ? "&max_bytes=" + use.replaceAll("\\D", "") : "");
    }

    private static byte[] hmac(byte[] key, String text) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, "HmacSHA256"));
        return mac.doFinal(text.getBytes(UTF_8));
    }

    private HttpResponse<byte[]> put(String url, byte[] content) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url))
                .timeout(Duration.ofSeconds(60))
                .header("content-type", "text/html");
        return http.send(
                request.PUT(HttpRequest.BodyPublishers.ofByteArray(content)).build(),
                HttpResponse.BodyHandlers.ofByteArray());
    }

    private HttpResponse<byte[]> get(String url) throws Exception {
        return http.send(
                HttpRequest.newBuilder(URI.create(url))
                        .timeout(Duration.ofSeconds(60))
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray());
    }

    private static byte[] dataKey() throws Exception {
        byte[] stored = Base64.getDecoder()
                .decode(sql("select sealed from data_key").get(0).substring("v1:".length()));
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(
                Cipher.DECRYPT_MODE,
                new SecretKeySpec(hmac(STACK.masterKey().getBytes(UTF_8), "seal"), "AES"),
                new GCMParameterSpec(128, stored, 0, 12));
        return cipher.doFinal(stored, 12, stored.length - 12);
    }
}
