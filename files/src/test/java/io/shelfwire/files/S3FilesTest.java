package io.shelfwire.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shelfwire.core.files.FileStore;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.gaul.s3proxy.AuthenticationType;
import org.gaul.s3proxy.S3Proxy;
import org.jclouds.ContextBuilder;
import org.jclouds.blobstore.BlobStore;
import org.jclouds.blobstore.BlobStoreContext;
import org.junit.jupiter.api.Test;

/** Against S3Proxy on loopback, which checks signatures. */
class S3FilesTest {

    private static final Duration HOUR = Duration.ofHours(1);

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @Test
    void aFileGoesUpAndComesDownOnlyThroughItsSignedUrls(@org.junit.jupiter.api.io.TempDir Path directory)
            throws Exception {
        BlobStore blobs = ContextBuilder.newBuilder("transient")
                .credentials("a", "b")
                .build(BlobStoreContext.class)
                .getBlobStore();
        blobs.createContainerInLocation(null, "files");
        S3Proxy s3 = S3Proxy.builder()
                .blobStore(blobs)
                .endpoint(URI.create("http://127.0.0.1:0"))
                .awsAuthentication(AuthenticationType.AWS_V2_OR_V4, "key", "secret")
                .build();
        s3.start();
        try {
            FileStore store = connect(s3.getPort());
            String upload = store.uploadUrl("a/b.csv", FileStore.Upload.atMost("text/csv", 3), HOUR)
                    .await()
                    .indefinitely()
                    .url();
            String download =
                    store.downloadUrl("a/b.csv", HOUR).await().indefinitely().url();

            assertThat(store.keep("a/b.csv", 3).await().indefinitely()).isEmpty();
            assertThat(send("PUT", upload, "a,b").statusCode()).isEqualTo(200);
            assertThat(send("GET", download, "").body()).isEqualTo("a,b");
            Path local = Files.writeString(directory.resolve("local"), "c,d");
            assertThat(store.version("a/c.csv").await().indefinitely()).isEmpty();
            store.put("a/c.csv", "text/csv", local).await().indefinitely();
            store.fetch("a/b.csv", local, 3).await().indefinitely();
            assertThat(local).hasContent("a,b");
            assertThatThrownBy(() -> store.fetch("a/c.csv", local, 2).await().indefinitely())
                    .hasMessageContaining("at most 2 bytes");
            String kept = store.keep("a/b.csv", 3)
                    .await()
                    .indefinitely()
                    .orElseThrow()
                    .key();
            send("PUT", upload, "replaced");
            assertThat(store.keep("a/b.csv", 3).await().indefinitely()).isEmpty();
            assertThat(send(
                                    "GET",
                                    store.downloadUrl(kept, HOUR)
                                            .await()
                                            .indefinitely()
                                            .url(),
                                    "")
                            .body())
                    .isEqualTo("a,b");
            assertThat(send("GET", download.replace("b.csv", "c.csv"), "").statusCode())
                    .isEqualTo(403);
        } finally {
            s3.stop();
        }
    }

    private static FileStore connect(int port) {
        FileSettings settings = new SmallRyeConfigBuilder()
                .withMapping(FileSettings.class)
                .withConverter(Duration.class, 100, text -> HOUR)
                .withDefaultValues(Map.of(
                        "shelfwire.files.endpoint", "http://127.0.0.1:" + port,
                        "shelfwire.files.access-key-id", "key",
                        "shelfwire.files.secret-access-key", "secret"))
                .build()
                .getConfigMapping(FileSettings.class);
        return S3Files.connect(settings, "files");
    }

    private HttpResponse<String> send(String method, String url, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .header("content-type", "text/csv")
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        return http.send(request, HttpResponse.BodyHandlers.ofString());
    }
}
