package io.shelfwire.e2e.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Api;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;

/** The delivery engine's own measurements: how fast a backlog drains, and whether hung endpoints slow a healthy one. */
record DeliveryBench(Shop shop, Load load, Inbox inbox, String webhookId) {

    static final int HUNG_ENDPOINTS = 20;

    /** Pauses the webhook, lets about this many events pile up, and gives the rate at which they arrive once it is resumed. */
    double drain(int events) throws InterruptedException, ExecutionException {
        inbox.awaitSequence(shop.lastWebhookChange(inbox.latest()));
        setStatus("paused");
        int receipts = Math.max(1, events / (Shop.RECEIPT_LINES + 1));
        load.steadily(receipts, Duration.ofSeconds(1), shop::receipt);
        long backlog = receipts * (Shop.RECEIPT_LINES + 1L);
        shop.awaitFeed(inbox.latest() + backlog);
        inbox.restart();
        long before = inbox.latest();
        long began = System.nanoTime();
        setStatus("active");
        inbox.await(backlog);
        double rate = backlog / ((System.nanoTime() - began) / 1e9);
        inbox.awaitSequence(shop.lastWebhookChange(before));
        return rate;
    }

    /** The healthy webhook's latencies while the same events also go to endpoints that accept connections and never answer. */
    Stopwatch besideHungEndpoints(int perSecond, Duration time)
            throws IOException, InterruptedException, ExecutionException {
        try (ServerSocket hung = new ServerSocket(0, 4096, InetAddress.getLoopbackAddress())) {
            List<JsonNode> webhooks = Stream.generate(
                            () -> shop.subscribe("http://127.0.0.1:" + hung.getLocalPort() + "/"))
                    .limit(HUNG_ENDPOINTS)
                    .toList();
            inbox.awaitSequence(shop.lastWebhookChange(inbox.latest()));
            Stopwatch arrivals = inbox.restart();
            inbox.await(load.steadily(perSecond, time, shop::adjustment).count());
            inbox.restart();
            webhooks.forEach(webhook -> setStatus(webhook.path("webhook_id").asText(), "revoked"));
            return arrivals;
        }
    }

    private void setStatus(String status) {
        setStatus(webhookId, status);
    }

    private void setStatus(String id, String status) {
        Api api = shop.tenant().api();
        JsonNode revision =
                api.post("/ipm/webhook/get", "webhook_id", id).envelope().path("revision");
        api.post("/ipm/webhook/status/set", "webhook_id", id, "status", status, "expected_revision", revision)
                .data();
    }
}
