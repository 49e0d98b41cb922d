package io.shelfwire.e2e.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Tenant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** The org that the benchmark works in: published products with stock, and the requests that exercise them. */
record Shop(Tenant tenant, Map<String, String> headers, List<String> variants) {

    static final int RECEIPT_LINES = 20;

    static Shop stocked(Platform platform, int products) throws InterruptedException, ExecutionException {
        Tenant tenant = Tenant.found(platform);
        List<String> variants =
                Range.inParallel(products, number -> tenant.newProduct("SKU-" + number, "Product " + number));
        tenant.publishAll();
        return stocking(tenant, variants);
    }

    static Shop stocking(Tenant tenant, List<String> variants) {
        int products = variants.size();
        for (int from = 0; from < products; from += 20) {
            tenant.receive(variants.subList(from, Math.min(products, from + 20)).stream()
                            .map(variant -> new Tenant.Line(variant, 1_000_000))
                            .toArray(Tenant.Line[]::new))
                    .data();
        }
        return new Shop(
                tenant,
                tenant.newServiceAccount("pmc_view", "pmc_publish", "ics_operator")
                        .headers(),
                variants);
    }

    String productGet() {
        return productGet(tenant.channel());
    }

    String productGet(String channel) {
        return Wire.request(
                "GET", "/pmc/product/get?variant_id=" + anyVariant() + "&channel_guid=" + channel, headers, "");
    }

    String adjustment() {
        return adjustment(anyVariant());
    }

    /** Each has an idempotency key, as a careful client's would. */
    String adjustment(String variant) {
        String body = """
                {"idempotency_key":"%x","reason":"benchmark","adjustment":{"variant_id":"%s","delta_qty":-1,\
                "reason_code":"INVENTORY.SHRINK","policy_versions":{"adjustment_policy_version":"default"}}}""";
        return Wire.request(
                "POST",
                "/ics/adjustment/create",
                headers,
                body.formatted(ThreadLocalRandom.current().nextLong(), variant));
    }

    String hotSale() {
        ObjectNode sale = Tenant.shipment(List.of(new Tenant.Line(variants.get(0), 1)))
                .put(
                        "idempotency_key",
                        Long.toHexString(ThreadLocalRandom.current().nextLong()));
        return Wire.request("POST", "/ics/ship/record", headers, sale.toString());
    }

    String stockGet() {
        return Wire.request("POST", "/ics/stock/get", headers, "{\"variant_id\":\"" + anyVariant() + "\"}");
    }

    String receipt() {
        List<Tenant.Line> lines = Stream.generate(() -> new Tenant.Line(anyVariant(), 1))
                .limit(RECEIPT_LINES)
                .toList();
        return Wire.request(
                "POST", "/ics/receive/record", headers, Tenant.receipt(lines).toString());
    }

    JsonNode subscribe(String url) {
        return tenant.api()
                .post("/ipm/webhook/create", "webhook", Fields.of("target_url", url))
                .data();
    }

    /** The sequence of the owner's latest change to a webhook. */
    long lastWebhookChange(long after) {
        List<JsonNode> changes = tenant.feed("service", "ipm", "after_sequence", after);
        return changes.isEmpty()
                ? after
                : changes.get(changes.size() - 1).path("sequence").asLong();
    }

    String anyVariant() {
        return variants.get(ThreadLocalRandom.current().nextInt(variants.size()));
    }

    /** Returns once the read tables have all that was sent with these headers. */
    void awaitReadTables() {
        new Api(tenant.api().url(), headers, response -> {}).awaitReadTables();
    }

    /** Returns once the feed, and so every read table, has this event. */
    void awaitFeed(long sequence) {
        for (int polls = 0; polls < 12; polls++) {
            if (!tenant.api()
                    .post("/ipm/cdc/list", "after_sequence", sequence - 1, "wait_seconds", 25)
                    .data()
                    .path("items")
                    .isEmpty()) {
                return;
            }
        }
        throw new IllegalStateException("The feed did not reach event " + sequence);
    }
}
