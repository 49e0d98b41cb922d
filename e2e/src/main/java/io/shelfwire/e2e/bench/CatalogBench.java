package io.shelfwire.e2e.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/** Publishes a large catalog, and then lists, searches and counts it. */
record CatalogBench(Range range, Load load, Map<String, String> headers) {

    CatalogBench(Range range, Load load) {
        this(range, load, range.tenant().newServiceAccount("pmc_view").headers());
    }

    void run(Duration warmUp, Duration time) throws InterruptedException, ExecutionException {
        publish("first publish run");
        publish("second publish run");
        String lastPage = lastPage();
        Map<String, Supplier<String>> work = new LinkedHashMap<>();
        work.put("list, by any filter", this::list);
        work.put("list, first page", () -> get("list?online_state=online"));
        work.put("list, last page", () -> get("list?online_state=online&next_token=" + lastPage));
        work.put("search", this::search);
        work.put("group", this::group);
        for (Supplier<String> request : work.values()) {
            load.flatOut(warmUp.dividedBy(work.size()), request);
        }
        Bench.heading();
        for (Map.Entry<String, Supplier<String>> line : work.entrySet()) {
            Stopwatch latencies = load.flatOut(time, line.getValue());
            Bench.report(line.getKey(), latencies.count() / (double) time.toSeconds(), latencies);
        }
    }

    private void publish(String name) {
        range.tenant().api().awaitReadTables();
        long began = System.nanoTime();
        range.tenant().publishAll();
        double stamped = range.products() / ((System.nanoTime() - began) / 1e9);
        range.tenant().api().awaitReadTables();
        double listed = range.products() / ((System.nanoTime() - began) / 1e9);
        System.out.printf("%s: %.0f products/s stamped, %.0f/s until all are listed%n", name, stamped, listed);
    }

    /** The cursor of the last page of eight. */
    private String lastPage() {
        JsonNode token = null;
        for (int left = range.products() - 8; left > 0; left -= 256) {
            token = range.tenant()
                    .api()
                    .get("/pmc/product/list", "limit", Math.min(left, 256), "next_token", token)
                    .data()
                    .path("next_token");
        }
        return URLEncoder.encode(String.valueOf(token), UTF_8);
    }

    private String list() {
        return get("list?online_state=online&"
                + any(List.of(
                        "sku=" + Range.sku(anyStyle(), anySize()),
                        "barcode_value=" + Range.barcode(anyStyle(), anySize()),
                        "style_id=" + any(range.styles()),
                        "category_id=" + any(range.categories()),
                        "brand_id=" + any(range.brands()),
                        "channel_code=" + any(Range.CHANNELS))));
    }

    private String search() {
        return get("search?"
                + any(List.of(
                        "q=" + any(Range.CLOTHS),
                        "q=" + any(Range.CLOTHS) + "+" + any(Range.CUTS) + "&channel_guid=" + any(range.channels()),
                        "q=" + Range.sku(anyStyle(), anySize()).substring(3, 8),
                        "mode=prefix&field=sku&q=" + Range.sku(anyStyle(), 0).substring(0, 6),
                        "field=barcode&q="
                                + Range.barcode(anyStyle(), anySize()).substring(7),
                        "q=nothing" + anyStyle())));
    }

    private String group() {
        ObjectNode request = any(List.of(
                Fields.of("dimension", "category_id", "channel_guid", any(range.channels())),
                Fields.of(
                        "dimension", "category_id", "channel_code", "WEB", "values", List.of(any(range.categories()))),
                Fields.of("dimension", "brand_id", "online_state", "online"),
                Fields.of("dimension", "channel_code"),
                Fields.of("dimension", "style_id"),
                Fields.of(
                        "dimension",
                        "variant_id",
                        "logical_guid",
                        range.tenant().facility())));
        return Wire.request("POST", "/pmc/product/group", headers, request.toString());
    }

    private String get(String query) {
        return Wire.request("GET", "/pmc/product/" + query, headers, "");
    }

    private int anyStyle() {
        return ThreadLocalRandom.current().nextInt(range.styles().size());
    }

    private static int anySize() {
        return ThreadLocalRandom.current().nextInt(Range.SIZES.size());
    }

    private static <T> T any(List<T> choices) {
        return choices.get(ThreadLocalRandom.current().nextInt(choices.size()));
    }
}
