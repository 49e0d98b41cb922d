package io.shelfwire.e2e.stock;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Site;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A hamper holds a mug and two gift sets, and a gift set holds a mug and a 50 g pack of tea, which is counted in kilos. */
class KitStockTest extends EndToEnd {

    private static final Tenant TENANT = newTenant();
    private static final Catalog CATALOG = new Catalog(TENANT);

    private final Site site = Site.of(TENANT);
    private final String mug = TENANT.newProduct(unique(), "Mug");
    private final String tea = TENANT.newProduct(
            unique(),
            "Tea",
            "uom_dims_defaults",
            Fields.of("base_uom", "kg", "sell_uom", "pack", "conversion_factor", new BigDecimal("0.05")));
    private final String set = kit();
    private final String hamper = kit();

    @BeforeEach
    void fillTheKits() {
        put(set, mug, 1, "ea").data();
        put(set, tea, 1, "pack").data();
        put(hamper, set, 2, "ea").data();
        put(hamper, mug, 1, "ea").data();
    }

    @Test
    void aKitMovesAsItsComponentsAtAnyDepth() {
        site.receive(hamper, 4).data();
        site.ship(set, 1).data();

        assertThat(site.buckets(mug)).isEqualTo("on_hand 11, available 11");
        assertThat(site.buckets(tea)).isEqualTo("on_hand 0.35, available 0.35");
        assertThat(site.buckets(hamper)).isEmpty();
        assertThat(site.stock(hamper).path("kits_available").asInt()).isEqualTo(3);
        assertThat(each(site.card(mug), "/kit_variant_id")).containsExactly(set, hamper);
        assertRefused(site.ship(hamper, 4), 409, "insufficient-stock", "shipment.lines[0]");
        assertRefused(
                site.command("count/record", "count", "lines", Site.lines(set, 1)),
                400,
                "validation-error",
                "count.lines[0].variant_id");
    }

    @Test
    void aKitsCostIsSharedByWhatItsPartsHaveCost() {
        site.receive(
                        mug,
                        0,
                        "lines",
                        List.of(
                                Fields.of("variant_id", mug, "qty", 1, "unit_cost_minor", 300),
                                Fields.of("variant_id", tea, "qty", 0.05, "unit_cost_minor", 2000)))
                .data();

        site.receive(set, 0, "lines", List.of(Fields.of("variant_id", set, "qty", 1, "unit_cost_minor", 800)))
                .data();

        assertThat(Stream.of(mug, tea)
                        .map(part -> site.stock(part).path("average_cost_minor").asInt()))
                .containsExactly(450, 3000);
    }

    @Test
    void aHoldAndAShipmentKeepThePartsThatTheKitHadThen() {
        Site shop = site.another();
        site.receive(set, 5).data();
        JsonNode hold = site.hold("reservation", set, 2).data().at("/reservation/hold_id");
        JsonNode shipment = site.dispatch(site.approved(shop, Site.lines(set, 3)), Site.lines(set, 3))
                .data()
                .path("shipment");

        CATALOG.post("kit/component/remove", "kit_variant_id", set, "component_variant_id", tea)
                .data();

        site.ship(set, 2, "hold_id", hold).data();
        shop.unload(shipment, "received_lines", Site.lines(set, 2)).data();
        assertThat(site.buckets(tea)).isEmpty();
        assertThat(shop.buckets(tea)).isEqualTo("on_hand 0.1, available 0.1");
    }

    @Test
    void aKitWithStockOfItsOwnCannotBeGivenComponents() {
        String box = kit();
        site.receive(box, 1).data();

        assertRefused(put(box, mug, 1, "ea"), 409, "invalid-state", "kit_variant_id");
        site.ship(box, 1).data();
        put(box, mug, 1, "ea").data();
    }

    @Test
    void aHoldThatCouldNeverBeReleasedIsRefused() {
        site.receive(hamper, 300_000_000).data();
        site.receive(hamper, 300_000_000).data();

        assertRefused(
                site.command(
                        "reservation/create",
                        "reservation",
                        "lines",
                        Site.lines(hamper, 200_000_000, hamper, 200_000_000)),
                400,
                "validation-error",
                "lines");
    }

    private static String kit() {
        return CATALOG.variant("kit_type", "standard").path("variant_id").asText();
    }

    private static Response put(String kit, String part, int qty, String uom) {
        return CATALOG.post(
                "kit/component/add", "kit_variant_id", kit, "component_variant_id", part, "qty", qty, "uom", uom);
    }
}
