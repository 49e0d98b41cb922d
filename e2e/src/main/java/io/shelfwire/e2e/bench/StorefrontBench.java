package io.shelfwire.e2e.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Merchant;
import io.shelfwire.client.Platform;
import java.net.URI;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The pages of a hosted shop with 2,000 products, which is the most that a plan allows. */
record StorefrontBench(Platform platform, Load load) {
    void run(int products, Duration warmUp, Duration time) throws InterruptedException, ExecutionException {
        Merchant merchant = Merchant.ready(platform);
        merchant.byOperator("planset", "plan", "business").data();
        JsonNode draft = merchant.agent()
                .post("/v1/storefronts", "name", "Benchmark")
                .body()
                .path("storefront");
        List<ObjectNode> range = IntStream.range(0, products)
                .mapToObj(number -> Fields.of(
                        "title",
                        "Product " + number,
                        "price",
                        10 + number % 90,
                        "stock",
                        100,
                        "category",
                        "Category " + number % 12,
                        "description",
                        "Made of things, and good for others. ".repeat(6)))
                .toList();
        merchant.agent().patch(Merchant.path(draft), "products", range).body();
        long began = System.nanoTime();
        URI shop = URI.create(merchant.publish(draft)
                .body()
                .at("/storefront/_links/publicUrl")
                .asText());
        System.out.printf("Published in %.1f s%n%n", (System.nanoTime() - began) / 1e9);

        String base = shop.getPath().startsWith("/stores/")
                ? shop.getPath()
                : "/stores/" + shop.getHost().split("\\.", 2)[0] + shop.getPath();
        IntFunction<Integer> below = bound -> ThreadLocalRandom.current().nextInt(bound);
        Map<String, Supplier<String>> pages = new LinkedHashMap<>();
        pages.put(
                "product page",
                () -> Wire.request("GET", base + "products/product-" + below.apply(products), Map.of(), ""));
        pages.put(
                "category page",
                () -> Wire.request(
                        "GET", base + "categories/category-" + below.apply(Math.min(12, products)), Map.of(), ""));
        for (Supplier<String> page : pages.values()) {
            load.flatOut(warmUp.dividedBy(pages.size()), page);
        }
        Bench.heading();
        for (Map.Entry<String, Supplier<String>> page : pages.entrySet()) {
            Stopwatch latencies = load.flatOut(time, page.getValue());
            Bench.report(page.getKey(), latencies.count() / (double) time.toSeconds(), latencies);
        }
    }
}
