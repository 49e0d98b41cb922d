package io.shelfwire.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.core.ipm.SignatureScheme;
import io.shelfwire.core.ipm.TargetPolicy;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PfxOptions;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A loopback server with a certificate for {@code hooks.invalid}, behind a fake resolver. */
class TlsTest {

    private static final String PASSWORD = "changeit";

    @Test
    void theCertificateIsCheckedAgainstTheWebhooksNameThoughTheConnectionIsMadeToAnAddress(@TempDir Path directory)
            throws Exception {
        String keys = directory.resolve("keys.p12").toString();
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=hooks.invalid",
                        "-ext",
                        "san=dns:hooks.invalid",
                        "-keystore",
                        keys,
                        "-storepass",
                        PASSWORD)
                .start()
                .waitFor();
        Vertx vertx = Vertx.vertx();
        List<String> indicated = new CopyOnWriteArrayList<>();
        HttpServer server = vertx.createHttpServer(new HttpServerOptions()
                        .setSsl(true)
                        .setSni(true)
                        .setKeyCertOptions(new PfxOptions().setPath(keys).setPassword(PASSWORD)))
                .requestHandler(request -> {
                    indicated.add(request.connection().indicatedServerName());
                    request.response().end();
                })
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join();
        try {
            assertThat(delivers(vertx, "hooks.invalid", server))
                    .as("with an unknown issuer")
                    .isFalse();
            System.setProperty("javax.net.ssl.trustStore", keys);
            System.setProperty("javax.net.ssl.trustStorePassword", PASSWORD);

            assertThat(delivers(vertx, "other.invalid", server)).isFalse();
            assertThat(delivers(vertx, "hooks.invalid", server)).isTrue();
            assertThat(indicated).containsExactly("hooks.invalid");
        } finally {
            System.clearProperty("javax.net.ssl.trustStore");
            vertx.close();
        }
    }

    private static boolean delivers(Vertx vertx, String host, HttpServer server) {
        AddressGuard guard = new AddressGuard(
                new TargetPolicy(true, List.of()), name -> Future.succeededFuture(InetAddress.getLoopbackAddress()));
        Signer signer = new Signer(SignatureScheme.STANDARD, SignatureScheme.STANDARD.newSecret());
        URI target = URI.create("https://" + host + ":" + server.actualPort());
        return EndpointTest.attempt(
                        new Endpoint(vertx, target, guard, signer, Duration.ofSeconds(30), 1, Clock.systemUTC()))
                .delivered();
    }
}
