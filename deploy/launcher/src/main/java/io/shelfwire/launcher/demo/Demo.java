package io.shelfwire.launcher.demo;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Receiver;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Tenant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows one sale of the demo retailer arriving three ways, and what to try next. */
public final class Demo {

    private static final String FILE = "demo.json";
    private static final String STOREFRONT_FILE = "demo-storefront.json";

    private final Path dataDir;
    private final RuntimeFile runtime;
    private final int webhookPort;
    private final BiConsumer<String, Object> save;
    private final Map<String, CompletableFuture<Receiver.Arrival>> arrivals = new ConcurrentHashMap<>();
    private volatile boolean echo;

    public Demo(Path dataDir, RuntimeFile runtime, int webhookPort, BiConsumer<String, Object> save) {
        this.dataDir = dataDir;
        this.runtime = runtime;
        this.webhookPort = webhookPort;
        this.save = save;
    }

    /** The receiver stays up, and prints what later calls cause. */
    public void show() throws IOException, InterruptedException {
        Platform platform = Platform.at(runtime, response -> {});
        Receiver receiver = new Receiver(webhookPort, this::receive);
        SandboxQueue queue = new SandboxQueue(requireNonNull(runtime.sqsEndpoint()), "demo-events", Map.of());
        DemoShop shop = load(platform, receiver, queue);
        Api api = shop.api(platform);

        System.out.println("A customer buys two of " + DemoShop.FEATURED + ". The sale's event arrives three ways:\n");
        api.post("/ics/receive/record", Tenant.receipt(List.of(new Tenant.Line(shop.featuredVariant(), 2))))
                .data();
        ObjectNode sale = Tenant.shipment(List.of(new Tenant.Line(shop.featuredVariant(), 2)));
        String request = api.post("/ics/ship/record", sale)
                .envelope()
                .at("/stats/request_id")
                .asText();

        Receiver.Arrival webhook =
                arrival(request).orTimeout(60, TimeUnit.SECONDS).join();
        String signature = webhook.isSignedWith(shop.signingSecret()) ? "signature verified" : "SIGNATURE WRONG";
        System.out.println("  webhook   " + summary(webhook.json().path("event")) + ", " + signature);
        JsonNode event = queue.await(
                        message -> message.at("/event/request_id").asText().equals(request))
                .path("event");
        System.out.println("  SQS       " + summary(event));
        long before = event.path("sequence").asLong() - 1;
        JsonNode entry = api.post("/ipm/cdc/list", "after_sequence", before, "wait_seconds", 25)
                .data()
                .at("/items/0");
        System.out.println("  feed      " + summary(entry) + "\n\n"
                + entry.toPrettyString().indent(2));
        System.out.println(storefront(platform).describe(runtime.url()));
        suggest(shop, before);
        echo = true;
    }

    private DemoShop load(Platform platform, Receiver receiver, SandboxQueue queue)
            throws IOException, InterruptedException {
        if (Files.exists(dataDir.resolve(FILE))) {
            DemoShop shop = Fields.JSON.readValue(dataDir.resolve(FILE).toFile(), DemoShop.class);
            if (shop.webhookUrl().equals(receiver.url())) {
                return shop;
            }
        }
        System.out.println("Loading a tea merchant through the public API.");
        DemoShop shop = DemoShop.open(platform, receiver.url(), queue);
        save.accept(FILE, shop);
        return shop;
    }

    private DemoStorefront storefront(Platform platform) throws IOException {
        if (!Files.exists(dataDir.resolve(STOREFRONT_FILE))) {
            save.accept(STOREFRONT_FILE, DemoStorefront.open(platform));
        }
        return Fields.JSON.readValue(dataDir.resolve(STOREFRONT_FILE).toFile(), DemoStorefront.class);
    }

    private Receiver.Reply receive(Receiver.Arrival arrival) {
        JsonNode event = arrival.json().path("event");
        if (echo) {
            System.out.println("  webhook   " + summary(event));
        } else {
            arrival(event.path("request_id").asText()).complete(arrival);
        }
        return Receiver.Reply.ACCEPTED;
    }

    private CompletableFuture<Receiver.Arrival> arrival(String requestId) {
        return arrivals.computeIfAbsent(requestId, id -> new CompletableFuture<>());
    }

    private static String summary(JsonNode event) {
        String stock = event.at("/data/on_hand").isNumber() ? ", " + event.at("/data/on_hand") + " on hand" : "";
        return "#" + event.path("sequence") + " " + event.path("action").asText() + stock;
    }

    private void suggest(DemoShop shop, long beforeSale) {
        System.out.printf(
                """
                The shop is org %2$s. Open %1$s/console/ and log in as one of these:

                %3$s
                Try these in another terminal. Each change is printed here as its webhook arrives.

                  shop() { curl -sS -H 'x-api-key: %4$s' -H 'x-orgcode: %2$s' -H 'x-logical-guid: %5$s' "$@"; echo; }
                  shop '%1$s/pmc/product/list?limit=2'
                  shop %1$s/ics/ship/record -d '{"reason": "till 1", "shipment": {"lines": [{"variant_id": "%6$s", "qty": 1}]}}'
                  shop %1$s/ics/stock/card/list -d '{"variant_id": "%6$s"}'
                  shop %1$s/ipm/cdc/list -d '{"after_sequence": %7$d}'

                """,
                runtime.url(),
                shop.orgcode(),
                Stream.of(shop.owner(), shop.warehouse(), shop.viewer())
                        .map(login -> "  %-28s%s%n".formatted(login.email(), login.passcode()))
                        .collect(Collectors.joining()),
                shop.apiKey(),
                shop.facility(),
                shop.featuredVariant(),
                beforeSale);
    }
}
