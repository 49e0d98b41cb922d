package io.shelfwire.launcher.demo;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Site;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives the demo retailer a past, and work that is waiting on every screen of the console. */
final class DemoTrade {

    private final Map<String, JsonNode> variants = new TreeMap<>();
    private final Site buying;
    private final Site depot;
    private final Site market;
    private final Site harbor;

    /** The owner buys, and the warehouse's lead does the rest. The first site is the warehouse. */
    DemoTrade(Api owner, Platform.Person lead, List<Site> sites) {
        owner.drainGet("/pvm/variant/list", Fields.of("status", "active"))
                .forEach(variant -> variants.put(variant.path("sku").asText(), variant));
        List<Site> staffed = sites.stream()
                .map(site -> new Site(site.api().with("x-session-guid", lead.session()), site.id()))
                .toList();
        this.buying = sites.get(0);
        this.depot = staffed.get(0);
        this.market = staffed.get(1);
        this.harbor = staffed.get(2);
    }

    void run() {
        stockUp();
        correct();
        transfer();
        order();
        discuss();
    }

    String id(String sku) {
        return variant(sku).path("variant_id").asText();
    }

    private void stockUp() {
        List<String> skus = List.copyOf(variants.keySet());
        for (int from = 0; from < skus.size(); from += 12) {
            List<ObjectNode> lines = skus.stream()
                    .skip(from)
                    .limit(12)
                    .map(sku -> bought(sku, sku.startsWith("TEA") ? 72 : 24))
                    .toList();
            buying.command(
                            "receive/record",
                            "receipt",
                            "lines",
                            lines,
                            "receiving_zone_code",
                            "PICK",
                            "receiving_bin_code",
                            "P-0" + (1 + from / 12))
                    .data();
        }
        IntStream.of(3, 6, 2, 9, -24, 4, 7, 5).forEach(sold -> (sold > 0
                        ? depot.because("Web order").ship(id(DemoShop.FEATURED), sold)
                        : depot.because("Top-up delivery")
                                .receive(
                                        id(DemoShop.FEATURED),
                                        -sold,
                                        "receiving_zone_code",
                                        "BULK",
                                        "receiving_bin_code",
                                        "B-01"))
                .data());
        depot.because("Morning delivery").receive(id("CUP-STONE-WHITE"), 18).data();
        depot.because("Morning delivery")
                .receive(id("TEA-SENCHA-100"), 30, "qc_required", true)
                .data();
    }

    private void correct() {
        adjust("TEA-EARL-100", -2, "SHRINK", "Missing at the weekly count");
        adjust("POT-GLASS", -1, "DAMAGE", "Dropped while picking");
        adjust("SCOOP", 3, "ADJUST", "Found behind the rack");
        adjust("TEA-MINT-500", -4, "ADJUST_FIFO", "Oldest batch written off");
        adjust("TEA-JASMINE-250", -6, "RECALL", "Batch recalled by the vendor");
        depot.because("Chipped rims")
                .transition(id("CUP-STONE-GREEN"), 3, "available", "damaged")
                .data();
        depot.because("Damp cartons")
                .transition(id("TEA-ROOIBOS-250"), 8, "available", "quarantine")
                .data();
    }

    private void adjust(String sku, int delta, String code, String reason) {
        depot.because(reason)
                .command(
                        "adjustment/create",
                        "adjustment",
                        "variant_id",
                        id(sku),
                        "delta_qty",
                        delta,
                        "reason_code",
                        "INVENTORY." + code)
                .data();
    }

    /** One in each state. */
    private void transfer() {
        Site from = depot.because("Store replenishment");
        List<ObjectNode> teas = Site.lines(id("TEA-EARL-250"), 12, id("TEA-OOLONG-100"), 6);
        List<ObjectNode> pots = Site.lines(id("POT-IRON-BLACK"), 4, id("CUP-STONE-BLACK"), 6);
        market.unload(from.dispatch(from.approved(market, teas), teas).data().path("shipment"))
                .data();
        from.dispatch(from.approved(harbor, teas), teas).data();
        from.dispatch(from.approved(market, teas), teas.subList(0, 1)).data();
        from.approved(market, pots);
        from.decide("submit", from.request(harbor, pots).data().path("transfer"))
                .data();
        from.request(harbor, Site.lines(id("WHISK"), 5)).data();
        from.decide(
                        "cancel",
                        from.request(market, Site.lines(id("TIN-RED"), 10))
                                .data()
                                .path("transfer"),
                        "reason",
                        "Asked for twice")
                .data();
    }

    private void order() {
        issue(48, "TEA-ASSAM-100", "TEA-EARL-100", "TEA-DARJ-250");
        issue(36, "TEA-SENCHA-250", "TEA-JASMINE-250");
        issue(12, "POT-IRON-RED", "POT-GLASS", "TIN-GREEN");
        issue(60, "TEA-MINT-100", "TEA-ROOIBOS-100");
    }

    private void issue(int each, String... skus) {
        JsonNode style = buying.api()
                .get("/pvm/style/get", "style_id", variant(skus[0]).path("style_id"))
                .data();
        JsonNode order = buying.because("Reorder")
                .command(
                        "/pcm/po/create",
                        "po",
                        "vendor_ref",
                        Fields.of("vendor_id", style.path("primary_vendor_id")),
                        "lines",
                        Stream.of(skus).map(sku -> bought(sku, each)).toList())
                .data()
                .path("po");
        for (String step : List.of("approve", "issue")) {
            order = buying.api()
                    .post("/pcm/po/" + step, "po_id", order.path("po_id"), "expected_revision", order.path("revision"))
                    .data()
                    .path("po");
        }
    }

    private void discuss() {
        comment(DemoShop.FEATURED, "The new cartons hold 24, not 20.", "packaging");
        comment(DemoShop.FEATURED, "Selling faster since it went on the home page.", "reorder");
        comment("CUP-STONE-GREEN", "Three came with chipped rims. Ask the pottery for a credit.", "damage");
        comment("TEA-ROOIBOS-250", "Held until the damp cartons have been opened.", "quality");
        comment("TEA-EARL-100", "Short for the second week. Count it again on Friday.", "count");
    }

    private void comment(String sku, String text, String hashtag) {
        depot.post("comment", "target_type", "stock", "target_id", id(sku), "body", text, "hashtags", List.of(hashtag))
                .data();
    }

    /** At two fifths of its price. */
    private ObjectNode bought(String sku, int qty) {
        int price = variant(sku).findPath("template_expected_retail_minor").asInt();
        return Fields.of("variant_id", id(sku), "qty", qty, "unit_cost_minor", price * 2 / 5);
    }

    private JsonNode variant(String sku) {
        return requireNonNull(variants.get(sku), sku);
    }
}
