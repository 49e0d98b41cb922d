package io.shelfwire.e2e.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/** Publishes a large catalog, and makes the requests that list, search and count it. */
record CatalogBench(Range range, Map<String, String> headers) {

    CatalogBench(Range range) {
        this(range, range.tenant().newServiceAccount("pmc_view").headers());
    }

    Map<String, Supplier<String>> work() {
        String lastPage = lastPage();
        Map<String, Supplier<String>> work = new LinkedHashMap<>();
        work.put("list, by any filter", this::list);
        work.put("list, first page", () -> get("list?online_state=online"));
        work.put("list, last page", () -> get("list?online_state=online&next_token=" + lastPage));
        work.put("search", this::search);
        work.put("group", this::group);
        return work;
    }

    String anyBarcode() {
        return Range.barcode(anyStyle(), anySize());
    }

    void publish(String name) {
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
                        "barcode_value=" + anyBarcode(),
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
                        "field=barcode&q=" + anyBarcode().substring(7),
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
