package io.shelfwire.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpHeaders;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** A webhook endpoint on loopback. */
public final class Receiver implements AutoCloseable {

    /** A request as it arrived. */
    public record Arrival(HttpHeaders headers, String body) {

        public JsonNode json() {
            return Fields.parse(body);
        }

        public String header(String name) {
            return headers.firstValue(name).orElse("");
        }

        /** What the Standard Webhooks library says. */
        public boolean isSignedWith(String secret) {
            try {
                new Webhook(secret).verify(body, headers.map());
                return true;
            } catch (WebhookVerificationException | com.standardwebhooks.exceptions.EmptyWebhookSecretException e) {
                return false;
            }
        }
    }

    public record Reply(int status, Map<String, String> headers, String body) {

        public static final Reply ACCEPTED = status(204);

        public static Reply status(int status) {
            return new Reply(status, Map.of(), "");
        }
    }

    private static final int BACKLOG = 512;

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    /** Port 0 takes any free one. */
    public Receiver(int port, Function<Arrival, Reply> answer) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), BACKLOG);
        server.createContext("/", exchange -> serve(exchange, answer));
        server.setExecutor(threads);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public String url() {
        return "http://127.0.0.1:" + port() + "/";
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private static void serve(HttpExchange exchange, Function<Arrival, Reply> answer) throws IOException {
        try (exchange) {
            Map<String, List<String>> headers = new HashMap<>();
            exchange.getRequestHeaders().forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            Reply reply = answer.apply(new Arrival(HttpHeaders.of(headers, (name, value) -> true), body));
            byte[] content = reply.body().getBytes(UTF_8);
            reply.headers().forEach(exchange.getResponseHeaders()::set);
            exchange.sendResponseHeaders(reply.status(), content.length == 0 ? -1 : content.length);
            if (content.length > 0) {
                exchange.getResponseBody().write(content);
            }
        }
    }
}
