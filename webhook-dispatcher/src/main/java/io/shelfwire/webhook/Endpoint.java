package io.shelfwire.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shelfwire.core.event.Trace;
import io.shelfwire.delivery.Destination;
import io.shelfwire.delivery.Message;
import io.shelfwire.delivery.Outcome;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import java.net.InetAddress;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;

/** POSTs to one webhook. Any 2xx is a delivery. Redirects are not followed, and little of a response is read. */
final class Endpoint implements Destination {

    private static final int MAX_RESPONSE_BYTES = 64 << 10;

    /** Below the five seconds after which many servers close an idle connection, so that we never send into that. */
    private static final int KEEP_ALIVE_SECONDS = 3;

    private final Vertx vertx;
    private final URI target;
    private final AddressGuard guard;
    private final Signer signer;
    private final Duration timeout;
    private final Clock clock;
    private final HttpClient client;

    Endpoint(
            Vertx vertx,
            URI target,
            AddressGuard guard,
            Signer signer,
            Duration timeout,
            int connections,
            Clock clock) {
        this.vertx = vertx;
        this.target = URI.create(target.toASCIIString());
        this.guard = guard;
        this.signer = signer;
        this.timeout = timeout;
        this.clock = clock;
        this.client = vertx.httpClientBuilder()
                .with(new HttpClientOptions()
                        .setKeepAliveTimeout(KEEP_ALIVE_SECONDS)
                        .setConnectTimeout((int) timeout.toMillis()))
                .with(new PoolOptions().setHttp1MaxSize(connections))
                // A broken connection fails its attempt. It is the subscriber's trouble, and not one for the server's
                // log.
                .withConnectHandler(connection -> connection.exceptionHandler(broken -> {}))
                .build();
    }

    @Override
    public int batchSize() {
        return 1;
    }

    @Override
    public CompletionStage<List<Outcome>> send(List<Message> messages) {
        Promise<Outcome> outcome = Promise.promise();
        long deadline = vertx.setTimer(
                timeout.toMillis(),
                fired -> outcome.tryFail("No complete answer within " + timeout.toMillis() + " ms"));
        boolean secure = target.getScheme().equalsIgnoreCase("https");
        String host = target.getHost().replaceAll("[\\[\\]]", "");
        guard.addressOf(host, secure)
                .compose(address -> client.request(options(host, address, secure)))
                .compose(request -> {
                    outcome.future().onFailure(gaveUp -> request.reset());
                    return post(request, messages.get(0));
                })
                .onComplete(outcome::tryComplete, outcome::tryFail);
        return outcome.future()
                .andThen(ended -> vertx.cancelTimer(deadline))
                .map(List::of)
                .toCompletionStage();
    }

    @Override
    public void close() {
        Future<Void> unused = client.close();
    }

    private RequestOptions options(String host, InetAddress address, boolean secure) {
        int port = target.getPort() > 0 ? target.getPort() : secure ? 443 : 80;
        String path = target.getRawPath().isEmpty() ? "/" : target.getRawPath();
        return new RequestOptions()
                .setMethod(HttpMethod.POST)
                .setServer(SocketAddress.inetSocketAddress(port, address.getHostAddress()))
                .setHost(host.contains(":") ? "[" + host + "]" : host)
                .setPort(port)
                .setSsl(secure)
                .setURI(target.getRawQuery() == null ? path : path + "?" + target.getRawQuery())
                .setFollowRedirects(false);
    }

    private Future<Outcome> post(HttpClientRequest request, Message message) {
        request.putHeader("content-type", "application/json").putHeader("user-agent", "Shelfwire");
        signer.headers(message, clock.instant()).forEach(request::putHeader);
        Optional.ofNullable(message.retold())
                .ifPresent(retold -> retold.headers().forEach(request::putHeader));
        message.traceId().ifPresent(trace -> request.putHeader(Trace.HEADER, Trace.header(trace, message.id())));
        return request.send(Buffer.buffer(message.body())).compose(this::read);
    }

    /** The status decides. The body is read only for the log, and so that the connection can be used again. */
    private Future<Outcome> read(HttpClientResponse response) {
        int status = response.statusCode();
        Duration retryAfter = RetryAfter.parse(response.getHeader("retry-after"), clock.instant());
        Promise<Void> enough = Promise.promise();
        Buffer start = Buffer.buffer();
        AtomicInteger bytes = new AtomicInteger();
        response.handler(chunk -> {
            start.appendBuffer(chunk, 0, Math.min(chunk.length(), Outcome.MAX_TEXT - start.length()));
            if (bytes.addAndGet(chunk.length()) > MAX_RESPONSE_BYTES && enough.tryComplete()) {
                response.request().reset();
            }
        });
        response.end().onComplete(ended -> enough.tryComplete());
        return enough.future()
                .map(done -> new Outcome(
                        status / 100 == 2 ? null : "HTTP " + status, status, start.toString(UTF_8), retryAfter));
    }
}
