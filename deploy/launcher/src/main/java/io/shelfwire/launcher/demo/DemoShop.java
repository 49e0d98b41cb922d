package io.shelfwire.launcher.demo;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Tenant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;

/** The demo retailer, an imaginary tea shop, and what is needed to use it again after a restart. */
record DemoShop(
        String orgcode,
        String email,
        String passcode,
        String apiKey,
        String facility,
        String webhookUrl,
        String signingSecret,
        String featuredVariant,
        String featuredName) {

    private record Item(String sku, String name, int priceMinor, int costMinor, int units) {}

    private static final List<Item> RANGE = List.of(
            new Item("TEA-ASSAM", "Assam Breakfast, 250 g", 1150, 480, 60),
            new Item("TEA-SENCHA", "First Flush Sencha, 100 g", 1400, 690, 36),
            new Item("TEA-OOLONG", "Roasted Oolong, 100 g", 1650, 720, 24),
            new Item("TEA-ROOIBOS", "Vanilla Rooibos, 200 g", 950, 310, 48),
            new Item("POT-IRON", "Cast Iron Teapot, 0.8 L", 5400, 2350, 8),
            new Item("POT-GLASS", "Glass Teapot with Infuser", 2900, 1120, 14),
            new Item("CUP-STONE", "Stoneware Cup", 1200, 390, 40),
            new Item("TIN-SMALL", "Airtight Tea Tin", 650, 180, 90));

    /** The code has a random end, so that a load which was cut short does not stand in the way of the next. */
    static DemoShop open(Platform platform, String webhookUrl, SandboxQueue queue) {
        String orgcode = "TEA" + ThreadLocalRandom.current().nextInt(100, 1000);
        Platform.Person owner = platform.newPerson("owner@" + orgcode.toLowerCase(Locale.ROOT) + ".example");
        Tenant shop = Tenant.found(platform, owner, orgcode);
        List<ObjectNode> delivery = new ArrayList<>();
        for (Item item : RANGE) {
            ObjectNode price = Fields.of("template_expected_retail_minor", item.priceMinor(), "currency", "USD");
            String variant = shop.newProduct(item.sku(), item.name(), "template_econ", price);
            delivery.add(Fields.of("variant_id", variant, "qty", item.units(), "unit_cost_minor", item.costMinor()));
        }
        shop.publishAll();
        ObjectNode receipt = Tenant.receipt(List.of());
        receipt.withArray("/receipt/lines").addAll(delivery);
        shop.api().post("/ics/receive/record", receipt).data();

        String apiKey = requireNonNull(shop.newServiceAccount("owner").headers().get("x-api-key"));
        queue.subscribe(shop.api(), queue.registration());
        JsonNode webhook = shop.api()
                .post("/ipm/webhook/create", "webhook", Fields.of("target_url", webhookUrl))
                .data();
        return new DemoShop(
                orgcode,
                owner.email(),
                owner.passcode(),
                apiKey,
                shop.facility(),
                webhookUrl,
                webhook.path("signing_secret").asText(),
                delivery.get(0).path("variant_id").asText(),
                RANGE.get(0).name());
    }

    Api api(Platform platform) {
        return platform.anonymous()
                .with("x-api-key", apiKey)
                .with("x-orgcode", orgcode)
                .with("x-logical-guid", facility);
    }
}
