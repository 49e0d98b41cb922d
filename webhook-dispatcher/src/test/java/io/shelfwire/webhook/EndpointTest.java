package io.shelfwire.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.shelfwire.core.ipm.SignatureScheme;
import io.shelfwire.core.ipm.TargetPolicy;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.subscriber.DeliveryReason;
import io.shelfwire.delivery.Message;
import io.shelfwire.delivery.Outcome;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Names are resolved by a fake, which only ever gives this test's own loopback server. */
class EndpointTest {

    private static final Vertx VERTX = Vertx.vertx();

    private final List<String> hosts = new CopyOnWriteArrayList<>();
    private final AtomicInteger lookups = new AtomicInteger();
    private HttpServer server;

    @AfterEach
    void stopServer() {
        server.stop(0);
    }

    @Test
    void theConnectionGoesToTheCheckedAddressUnderTheWebhooksOwnName() throws Exception {
        Endpoint endpoint =
                endpoint("http", true, Duration.ofSeconds(30), exchange -> exchange.sendResponseHeaders(204, -1));

        assertThat(List.of(attempt(endpoint), attempt(endpoint))).allMatch(Outcome::delivered);
        assertThat(hosts).containsOnly("hooks.invalid:" + server.getAddress().getPort());
        assertThat(lookups).as("every attempt is checked").hasValue(2);
    }

    @Test
    void aNameThatResolvesToLoopbackIsNotConnectedToOutsideTheSandbox() throws Exception {
        Endpoint endpoint =
                endpoint("https", false, Duration.ofSeconds(30), exchange -> exchange.sendResponseHeaders(204, -1));

        assertThat(attempt(endpoint).error()).contains("an address that webhooks may not use");
        assertThat(hosts).isEmpty();
    }

    @Test
    void anEndpointThatNeverAnswersTimesOut() throws Exception {
        Endpoint endpoint = endpoint("http", true, Duration.ofMillis(300), exchange -> {});

        assertThat(attempt(endpoint).error()).startsWith("No complete answer");
    }

    @Test
    void aHugeResponseIsCutOff() throws Exception {
        CompletableFuture<Boolean> cutOff = new CompletableFuture<>();
        Endpoint endpoint = endpoint("http", true, Duration.ofSeconds(30), exchange -> {
            exchange.getResponseHeaders().set("retry-after", "120");
            exchange.sendResponseHeaders(429, 0);
            try (OutputStream body = exchange.getResponseBody()) {
                for (int megabytes = 0; megabytes < 256; megabytes++) {
                    body.write(new byte[1 << 20]);
                }
                cutOff.complete(false);
            } catch (IOException e) {
                cutOff.complete(true);
            }
        });

        Outcome outcome = attempt(endpoint);

        assertThat(outcome.httpStatus()).isEqualTo(429);
        assertThat(outcome.retryAfter()).isEqualTo(Duration.ofMinutes(2));
        assertThat(cutOff.join()).isTrue();
    }

    private Endpoint endpoint(String scheme, boolean sandbox, Duration timeout, HttpHandler handler)
            throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            hosts.add(exchange.getRequestHeaders().getFirst("host"));
            exchange.getRequestBody().readAllBytes();
            handler.handle(exchange);
        });
        server.start();
        AddressGuard guard = new AddressGuard(new TargetPolicy(sandbox, List.of()), host -> {
            lookups.incrementAndGet();
            return Future.succeededFuture(InetAddress.getLoopbackAddress());
        });
        URI target =
                URI.create(scheme + "://hooks.invalid:" + server.getAddress().getPort() + "/in?a=b");
        Signer signer = new Signer(SignatureScheme.STANDARD, SignatureScheme.STANDARD.newSecret());
        return new Endpoint(VERTX, target, guard, signer, timeout, 2, Clock.systemUTC());
    }

    static Outcome attempt(Endpoint endpoint) {
        return endpoint.send(List.of(new Message(Ids.next(), DeliveryReason.VERIFY, null, Instant.EPOCH, "{}")))
                .thenApply(outcomes -> outcomes.get(0))
                .exceptionally(Outcome::failed)
                .toCompletableFuture()
                .join();
    }
}
