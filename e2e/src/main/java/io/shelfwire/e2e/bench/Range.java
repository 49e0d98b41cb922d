package io.shelfwire.e2e.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Tenant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A large made-up catalog: styles in five sizes, each size with a SKU and a barcode, on four channels at four facilities. */
record Range(Tenant tenant, List<String> channels, List<String> categories, List<String> brands, List<String> styles) {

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
    static Range of(Platform platform, int products) throws InterruptedException, ExecutionException {
        Tenant tenant = Tenant.found(platform);
        Api api = tenant.api();
        int styleCount = Math.max(1, products / SIZES.size() / CHANNELS.size());
        List<String> channels = Stream.concat(
                        Stream.of(tenant.channel()),
                        CHANNELS.stream()
                                .skip(1)
                                .map(code -> Tenant.newChannel(api, Tenant.newFacility(api, code), code)))
                .toList();
        JsonNode department = api.get("/pvm/category/get", "category_id", tenant.category())
                .data()
                .path("department_id");
        List<String> categories = inParallel(
                Math.min(CATEGORIES, styleCount),
                number -> Tenant.inStatus(api, "category", "active", Fields.of("department_id", department)));
        List<String> brands = inParallel(Math.min(BRANDS, styleCount), number -> brand(tenant));
        api.post("/pvm/option_group", "code", "SIZE").data();
        SIZES.forEach(size ->
                api.post("/pvm/option", "group_code", "SIZE", "code", size).data());
        JsonNode matrix = api.post("/pvm/ogm", "groups", List.of(Fields.of("group_code", "SIZE")))
                .data()
                .path("ogm_id");
        List<String> styles = inParallel(
                styleCount,
                number -> style(
                        api,
                        number,
                        tenant.style(
                                "ogm_id",
                                matrix,
                                "category_id",
                                categories.get(number % categories.size()),
                                "brand_id",
                                brands.get(number % brands.size()))));
        return new Range(tenant, channels, categories, brands, styles);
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

    private static String brand(Tenant tenant) {
        String id = Tenant.inStatus(tenant.api(), "brand", "active", Fields.of());
        Map.of("vendor", tenant.vendor(), "manufacturer", tenant.manufacturer())
                .forEach((type, supplier) -> tenant.api()
                        .post("/pvm/brand/link/add", "brand_id", id, "supplier_type", type, "supplier_id", supplier)
                        .data());
        return id;
    }

    private static String style(Api api, int number, ObjectNode fields) {
        fields.put("caption", CLOTHS.get(number % CLOTHS.size()) + " " + CUTS.get(number % CUTS.size()))
                .set("template_econ", Fields.of("template_expected_retail_minor", 1000 + number, "currency", "USD"));
        String style = Tenant.inStatus(api, "style", "active", fields);
        for (int size = 0; size < SIZES.size(); size++) {
            List<ObjectNode> selections = List.of(Fields.of("option_code", SIZES.get(size)));
            String variant = Tenant.inStatus(
                    api,
                    "variant",
                    "active",
                    Fields.of("style_id", style, "selections", selections, "sku", sku(number, size)));
            api.post("/pvm/barcode/add", "style_id", style, "variant_id", variant, "value", barcode(number, size))
                    .data();
        }
        return style;
    }
}
