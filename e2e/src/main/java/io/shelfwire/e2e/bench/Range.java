package io.shelfwire.e2e.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.ImportJob;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Tenant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A large made-up catalog: styles in five sizes, each size with a SKU and a barcode, on four channels at four facilities. */
record Range(
        Tenant tenant,
        List<String> channels,
        List<String> categories,
        List<String> brands,
        List<String> styles,
        List<String> variants) {

    static final List<String> SIZES = List.of("XS", "S", "M", "L", "XL");
    static final List<String> CHANNELS = List.of("WEB", "POS", "APP", "WHOLESALE");
    static final List<String> CLOTHS =
            List.of("linen", "cotton", "merino", "denim", "velvet", "canvas", "tweed", "jersey");
    static final List<String> CUTS =
            List.of("shirt", "jacket", "trousers", "dress", "skirt", "coat", "scarf", "waistcoat", "hoodie");

    private static final int CATEGORIES = 200;
    private static final int BRANDS = 50;
    private static final int SET_UP_CLIENTS = 12;

    /** Everything is active, and nothing is published yet. */
    static Range of(Platform platform, int products) throws InterruptedException {
        Tenant tenant = Tenant.found(platform);
        Api api = tenant.api();
        int styleCount = Math.max(1, products / SIZES.size() / CHANNELS.size());
        List<String> channels = Stream.concat(
                        Stream.of(tenant.channel()),
                        CHANNELS.stream()
                                .skip(1)
                                .map(code -> Tenant.newChannel(api, Tenant.newFacility(api, code), code)))
                .toList();
        ImportJob job = ImportJob.upload(
                api,
                "catalog",
                IntStream.range(0, styleCount)
                        .boxed()
                        .flatMap(style -> IntStream.range(0, SIZES.size()).mapToObj(size -> row(style, size)))
                        .collect(Collectors.joining(
                                "", "sku,name,style,category,brand,price,barcode,option:Size\n", "")));
        job.validate();
        job.commit();
        List<JsonNode> variants = api.drainGet("/pvm/variant/list", Fields.of("status", "active", "limit", 256));
        return new Range(
                tenant,
                channels,
                each(variants, "category_id"),
                each(variants, "brand_id"),
                each(variants, "style_id"),
                each(variants, "variant_id"));
    }

    int products() {
        return styles.size() * SIZES.size() * CHANNELS.size();
    }

    static String sku(int style, int size) {
        return "SW%05d-%s".formatted(style, SIZES.get(size));
    }

    /** An EAN-13 from the numbers that are kept for use within a company. */
    static String barcode(int style, int size) {
        String digits = "200%08d%d".formatted(style, size);
        int sum = IntStream.range(0, digits.length())
                .map(i -> (digits.charAt(i) - '0') * (i % 2 == 0 ? 1 : 3))
                .sum();
        return digits + (10 - sum % 10) % 10;
    }

    static <T> List<T> inParallel(int count, IntFunction<T> make) throws InterruptedException, ExecutionException {
        ExecutorService clients = Executors.newFixedThreadPool(SET_UP_CLIENTS);
        try {
            List<T> made = new ArrayList<>();
            for (Future<T> one : clients.invokeAll(IntStream.range(0, count)
                    .<Callable<T>>mapToObj(number -> () -> make.apply(number))
                    .toList())) {
                made.add(one.get());
            }
            return made;
        } finally {
            clients.shutdownNow();
        }
    }

    private static String row(int style, int size) {
        return "%s,%s %s,SW%05d,Category %d,Brand %d,%d.90,%s,%s\n"
                .formatted(
                        sku(style, size),
                        CLOTHS.get(style % CLOTHS.size()),
                        CUTS.get(style % CUTS.size()),
                        style,
                        style % CATEGORIES,
                        style % BRANDS,
                        10 + style % 90,
                        barcode(style, size),
                        SIZES.get(size));
    }

    private static List<String> each(List<JsonNode> variants, String field) {
        return variants.stream()
                .map(variant -> variant.path(field).asText())
                .distinct()
                .toList();
    }
}
