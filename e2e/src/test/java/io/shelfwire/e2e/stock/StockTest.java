package io.shelfwire.e2e.stock;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Site;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Hook;
import io.shelfwire.e2e.harness.Routes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class StockTest extends EndToEnd {

    private static final Tenant TENANT = newTenant();

    @Test
    void fortyBuyersRaceForSevenUnitsAndExactlySevenSucceed() throws Exception {
        String variant = stocked(TENANT, 7);

        List<Response> buyers = atOnce(40, buyer -> TENANT.ship(line(variant, 1)));

        assertThat(buyers).filteredOn(buyer -> buyer.status() == 200).hasSize(7);
        assertThat(buyers)
                .filteredOn(buyer -> buyer.tag().equals("insufficient-stock"))
                .hasSize(33);
        assertThat(each(card(variant), "/on_hand_after")).containsExactly("0", "1", "2", "3", "4", "5", "6", "7");
    }

    @Test
    void shipmentsThatNameTheSameItemsInOppositeOrderDoNotDeadlock() throws Exception {
        List<Tenant.Line> lines =
                Stream.generate(() -> line(stocked(TENANT, 100), 1)).limit(6).toList();
        List<Tenant.Line> reversed = new ArrayList<>(lines);
        Collections.reverse(reversed);
        double rerunsBefore = reruns();

        atOnce(40, shipper -> TENANT.api()
                .post("/ics/ship/record", Tenant.shipment(shipper % 2 == 0 ? lines : reversed))
                .data());

        assertThat(lines).allSatisfy(line -> assertThat(
                        TENANT.stock(line.variantId()).path("on_hand").asInt())
                .isEqualTo(60));
        assertThat(reruns())
                .as("a deadlock would be hidden by running the loser again")
                .isEqualTo(rerunsBefore);
    }

    @Test
    void simultaneousFirstReceiptsLoseNothing() throws Exception {
        Tenant.Line one = line(TENANT.newProduct(unique(), "One"), 1);
        Tenant.Line other = line(TENANT.newProduct(unique(), "Other"), 2);

        atOnce(20, clerk -> (clerk % 2 == 0 ? TENANT.receive(one, other) : TENANT.receive(other, one)).data());

        assertThat(TENANT.stock(one.variantId()).path("on_hand").asInt()).isEqualTo(20);
        assertThat(TENANT.stock(other.variantId()).path("revision").asInt()).isEqualTo(20);
    }

    @Test
    void aMovementAppliesWholeOrNotAtAllAndMayNameAVariantTwice() {
        String variant = stocked(TENANT, 5);

        Response refused = TENANT.ship(line(variant, 3), line(variant, 3));
        assertRefused(refused, 409, "insufficient-stock", "shipment.lines[1]");
        assertRefused(
                TENANT.ship(Collections.nCopies(21, line(variant, 0.1)).toArray(Tenant.Line[]::new)),
                400,
                "validation-error",
                "shipment.lines");
        assertRefused(TENANT.adjust(variant, -6), 409, "insufficient-stock");
        TENANT.ship(line(variant, 3), line(variant, 2)).data();

        assertThat(each(card(variant), "/qty_delta")).containsExactly("-2", "-3", "5");
    }

    @Test
    void aVariantThatNeverMovedIsAllZeros() {
        JsonNode stock = TENANT.stock(TENANT.newProduct(unique(), "New"));

        assertThat(List.of(
                        "on_hand",
                        "available",
                        "reserved",
                        "allocated",
                        "committed",
                        "in_transit",
                        "quarantine",
                        "damaged",
                        "consignment"))
                .allSatisfy(bucket -> assertThat(stock.path(bucket).toString()).isEqualTo("0"));
        assertRefused(TENANT.api().post("/ics/stock/get", "variant_id", "nothing"), 404, "not-found", "variant_id");
        assertRefused(
                TENANT.api().without("x-logical-guid").post("/ics/stock/list"),
                400,
                "validation-error",
                "x-logical-guid");
    }

    @Test
    void quantitiesAreExactAndConvertFromTheSellingUnit() {
        String loose = TENANT.newProduct(
                unique(),
                "Loose leaf",
                "uom_dims_defaults",
                Fields.of("base_uom", "kg", "sell_uom", "pack", "conversion_factor", new BigDecimal("0.1")));

        TENANT.adjust(loose, Fields.of("qty", 3, "uom", "PACK")).data();
        TENANT.adjust(loose, new BigDecimal("-0.2")).data();

        assertThat(TENANT.stock(loose).path("on_hand").toString()).isEqualTo("0.1");
        assertRefused(
                TENANT.adjust(loose, Fields.of("qty", 1, "uom", "EACH")),
                400,
                "validation-error",
                "adjustment.delta_qty.uom");
    }

    @Test
    void anAdjustmentNeedsAKnownReasonCodeAPolicyAndAReason() {
        ObjectNode valid = Tenant.adjustment(stocked(TENANT, 1), 1);
        ObjectNode unscoped = valid.deepCopy();
        unscoped.withObject("/adjustment").put("reason_code", "shrinkage");
        ObjectNode unruled = valid.deepCopy();
        unruled.withObject("/adjustment").remove("policy_versions");

        assertRefused(
                TENANT.api().post("/ics/adjustment/create", unscoped),
                400,
                "validation-error",
                "adjustment.reason_code");
        assertRefused(
                TENANT.api().post("/ics/adjustment/create", unruled),
                400,
                "validation-error",
                "adjustment.policy_versions");
        assertRefused(
                TENANT.api().post("/ics/adjustment/create", valid.<ObjectNode>without("reason")),
                400,
                "validation-error",
                "reason");
    }

    @Test
    void goodsAwaitingInspectionAreOnHandInTheirBinButNotAvailable() {
        String variant = stocked(TENANT, 2);
        ObjectNode receipt = Tenant.receipt(List.of(line(variant, 10)));
        receipt.withObject("/receipt")
                .put("qc_required", true)
                .put("receiving_zone_code", "dock")
                .put("receiving_bin_code", "D-1");

        JsonNode stock =
                TENANT.api().post("/ics/receive/record", receipt).data().at("/stock/0");

        assertThat(List.of(
                        stock.path("on_hand").asInt(),
                        stock.path("quarantine").asInt(),
                        stock.path("available").asInt()))
                .containsExactly(12, 10, 2);
        assertThat(Site.describe(stock.at("/bins/1"))).isEqualTo("on_hand 10, quarantine 10");
        assertThat(Site.of(TENANT).places(variant)).containsExactly("/ 2", "DOCK/D-1 10");
        assertRefused(TENANT.ship(line(variant, 3)), 409, "insufficient-stock");
    }

    @Test
    void costIsAWeightedAverageThatOnlyCostRolesSee() throws Exception {
        Tenant tenant = newTenant();
        String variant = tenant.newProduct(
                "COSTLY",
                "Costly",
                "template_econ",
                Fields.of("template_expected_landed_minor", 90, "currency", "USD"));
        Api clerk = tenant.newServiceAccount("ics_operator", "integration_admin");
        try (Hook hook = new Hook(clerk)) {
            ObjectNode receipt = Tenant.receipt(List.of());
            receipt.withArray("/receipt/lines")
                    .add(Fields.of("variant_id", variant, "qty", 10, "unit_cost_minor", 100))
                    .add(Fields.of("variant_id", variant, "qty", 30, "unit_cost_minor", 200));

            List<Object> seenByClerk = List.of(
                    clerk.post("/ics/receive/record", receipt).data(),
                    clerk.post("/ics/stock/get", "variant_id", variant).data(),
                    clerk.post("/ics/stock/list").data(),
                    clerk.get("/pvm/variant/get", "variant_id", variant).data(),
                    clerk.post("/ics/stock/card/list", "variant_id", variant).data(),
                    clerk.drain("/ipm/cdc/list", "items", "service", "ics"),
                    hook.awaitEvents(3));

            assertThat(seenByClerk)
                    .allSatisfy(seen ->
                            assertThat(seen.toString()).contains(variant).doesNotContain("cost_minor", "landed_minor"));
            assertThat(tenant.stock(variant).path("average_cost_minor").asInt()).isEqualTo(175);
        }
    }

    @Test
    void aCallerAlwaysSeesItsOwnWritesInTheLists() throws Exception {
        List<String> variants =
                Stream.generate(() -> stocked(TENANT, 1)).limit(6).toList();

        atOnce(variants.size(), clerk -> {
            String variant = variants.get(clerk);
            for (int expected = 2; expected < 8; expected++) {
                TENANT.adjust(variant, 1).data();
                JsonNode card = TENANT.api()
                        .post("/ics/stock/card/list", "variant_id", variant)
                        .data();
                assertThat(card.path("stale").asBoolean()
                                || card.at("/ledger/0/on_hand_after").asInt() == expected)
                        .isTrue();
            }
            return variant;
        });

        assertThat(TENANT.api().post("/ics/stock/list", "limit", 3).data().path("items"))
                .hasSize(3);
        Eventually.holds(() -> assertThat(TENANT.api().drain("/ics/stock/list", "items", "limit", 3))
                .containsAll(variants.stream().map(TENANT::stock).toList()));
    }

    @Test
    void stockIsKeptPerFacility() {
        String variant = stocked(TENANT, 4);
        Api outlet = TENANT.api().with("x-logical-guid", Tenant.newFacility(TENANT.api(), "OUTLET"));

        assertRefused(
                outlet.post("/ics/ship/record", Tenant.shipment(List.of(line(variant, 1)))), 409, "insufficient-stock");
        assertThat(outlet.post("/ics/stock/list").data().path("items")).isEmpty();
    }

    private static List<JsonNode> card(String variant) {
        return TENANT.api().drain("/ics/stock/card/list", "ledger", "variant_id", variant, "limit", 3);
    }

    private static double reruns() {
        Matcher metric = Pattern.compile("(?m)^shelfwire_commands_rerun_total (.*)$")
                .matcher(Routes.fetch(PLATFORM, "/metrics"));
        assertThat(metric.find()).isTrue();
        return Double.parseDouble(metric.group(1));
    }
}
