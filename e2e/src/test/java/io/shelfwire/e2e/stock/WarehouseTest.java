package io.shelfwire.e2e.stock;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Site;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarehouseTest extends EndToEnd {

    private static final Tenant TENANT = newTenant();

    private final Site site = Site.of(TENANT).another();
    private final String tea = TENANT.newProduct(unique(), "Tea");

    @Test
    void anInspectionReleasesWhatPassesAndMayComeInParts() {
        JsonNode receipt = site.receive(tea, 10, "qc_required", true, "receiving_zone_code", "DOCK")
                .data()
                .path("receipt");

        assertThat(inspect(receipt, 4, 1).data().at("/receipt/status").asText()).isEqualTo("qc_hold");
        assertThat(site.buckets(tea)).isEqualTo("on_hand 10, available 4, quarantine 5, damaged 1");
        assertRefused(inspect(receipt, 5, 1), 409, "invalid-state", "qc.lines[0]");
        assertRefused(inspect(receipt, -1, 2), 400, "validation-error", "qc.lines[0].passed_qty");
        assertRefused(
                site.command(
                        "qc/complete",
                        "qc",
                        "receipt_id",
                        receipt.path("receipt_id"),
                        "lines",
                        List.of(Fields.of("line_id", tea, "passed_qty", 1))),
                404,
                "not-found",
                "qc.lines[0].line_id");
        assertThat(site.post("receive/list", "status", "qc_hold").data().path("receipts"))
                .hasSize(1);

        JsonNode done = inspect(receipt, 5, 0).data().path("receipt");

        assertThat(done.path("status").asText()).isEqualTo("qc_partial");
        assertThat(site.post("receive/get", "receipt_id", receipt.path("receipt_id"))
                        .data()
                        .path("receipt"))
                .isEqualTo(done);
        assertThat(site.buckets(tea)).isEqualTo("on_hand 10, available 9, damaged 1");
        assertRefused(
                Site.of(TENANT).post("receive/get", "receipt_id", receipt.path("receipt_id")),
                404,
                "not-found",
                "receipt_id");
    }

    @Test
    void aPutawayTakesWhatAwaitsOneAndAPickTakesFromTheShelf() {
        site.receive(tea, 4).data();
        site.putAway(tea, 4, "aisle", "a1").data();
        site.receive(tea, 10, "receiving_zone_code", "DOCK", "receiving_bin_code", "D1")
                .data();
        site.hold("reservation", tea, 12).data();

        site.putAway(tea, 7, "AISLE", "A2").data();

        assertThat(site.places(tea)).containsExactly("AISLE/A1 4", "AISLE/A2 7", "DOCK/D1 3");
        assertThat(site.stock(tea).path("zones").valueStream().map(Site::describe))
                .containsExactly("on_hand 11, reserved 11", "on_hand 3, available 2, reserved 1");
        assertRefused(site.putAway(tea, 8, "AISLE", "A2"), 409, "insufficient-stock", "putaway");
        assertRefused(
                site.putAway(tea, 4, "AISLE", "A3", "from_zone_code", "DOCK"), 409, "insufficient-stock", "putaway");
        assertRefused(site.putAway(tea, 1, null, "A3"), 400, "validation-error", "putaway.to_zone_code");

        site.command(
                        "pick/record",
                        "pick",
                        "lines",
                        Site.lines(tea, 2),
                        "from_zone_code",
                        "AISLE",
                        "from_bin_code",
                        "A2")
                .data();
        site.command("pack/record", "pack", "lines", Site.lines(tea, 2)).data();
        assertRefused(
                site.command("pack/record", "pack", "lines", Site.lines(tea, 3)),
                409,
                "insufficient-stock",
                "pack.lines[0]");
        site.ship(tea, 2).data();

        assertThat(site.places(tea)).containsExactly("AISLE/A1 4", "AISLE/A2 5", "DOCK/D1 3");
        assertThat(each(site.card(tea), "/movement_type")).startsWith("ship", "pack", "pick", "putaway", "reservation");
        assertThat(each(site.post("stock/list", "zone_code", "dock").data().path("items"), "/variant_id"))
                .containsExactly(tea);
        assertThat(site.post("stock/list", "zone_code", "AISLE", "bin_code", "A3")
                        .data()
                        .path("items"))
                .isEmpty();
    }

    @Test
    void aZoneIsOfmsAndOnceItHasBinsTakesOnlyThose() {
        JsonNode ofms = site.api()
                .post("/ofm/zone/create", "logical_guid", site.id(), "code", "BACK")
                .data();
        assertThat(site.command("zone/create", "zone", "zone_code", "back")
                        .data()
                        .at("/zone/zone_guid"))
                .isEqualTo(ofms.path("zone_guid"));
        site.command("zone/create", "zone", "zone_code", "MAIN", "caption", "Main floor")
                .data();
        site.api()
                .post("/ofm/resolve/zone", "logical_guid", site.id(), "code", "MAIN")
                .data();
        assertRefused(
                site.command("zone/create", "zone", "zone_code", "ROOT"), 400, "validation-error", "zone.zone_code");
        site.receive(tea, 5, "receiving_zone_code", "MAIN", "receiving_bin_code", "ANY")
                .data();

        JsonNode bin = bin("MAIN", "aisle-3-shelf-b").data().path("bin");

        assertRefused(bin("MAIN", "AISLE-3-SHELF-B"), 409, "conflict", "bin_code");
        assertRefused(bin("NONE", "B1"), 404, "not-found", "bin.zone_code");
        assertRefused(site.putAway(tea, 1, "MAIN", "TYPO"), 404, "not-found", "putaway.to_bin_code");
        site.putAway(tea, 1, "MAIN", "AISLE-3-SHELF-B").data();
        assertThat(site.post("bin/get", "bin_code", "aisle-3-shelf-b").data().path("bin"))
                .isEqualTo(bin);
        assertThat(site.post("zone/get", "zone_code", "main").data().at("/zone/bins/0/bin_id"))
                .isEqualTo(bin.path("bin_id"));
        bin("BACK", "AISLE-3-SHELF-B").data();
        assertRefused(site.post("bin/get", "bin_code", "AISLE-3-SHELF-B"), 409, "ambiguous", "zone_code");
        assertThat(site.post("bin/list", "zone_code", "MAIN").data().path("bins"))
                .containsExactly(bin);

        change(site.api(), "/ofm/zone/status", ofms, "status", "inactive").data();
        assertRefused(site.putAway(tea, 1, "BACK", null), 409, "invalid-state", "putaway.to_zone_code");
        assertThat(each(site.post("zone/list").data().path("zones"), "/zone_code"))
                .containsExactly("MAIN");
    }

    @Test
    void aTransitionChangesConditionAndAnAdjustmentWritesDamageOff() {
        site.receive(tea, 5).data();
        assertRefused(site.transition(tea, 1, "damaged", "damaged"), 400, "validation-error", "transition.to_bucket");
        assertRefused(
                site.transition(tea, 1, "reserved", "damaged"), 400, "validation-error", "transition.from_bucket");
        assertRefused(site.transition(tea, 1, "quarantine", "available"), 409, "insufficient-stock", "transition");
        assertRefused(
                site.command(
                        "stock/transition",
                        "transition",
                        "variant_id",
                        tea,
                        "qty",
                        1,
                        "from_bucket",
                        "available",
                        "to_bucket",
                        "damaged",
                        "reason_code",
                        "damage"),
                400,
                "validation-error",
                "transition.reason_code");

        site.transition(tea, 3, "available", "quarantine").data();
        site.transition(tea, 2, "quarantine", "damaged").data();
        site.command(
                        "adjustment/create",
                        "adjustment",
                        "variant_id",
                        tea,
                        "delta_qty",
                        -1,
                        "bucket",
                        "damaged",
                        "reason_code",
                        "INVENTORY.DAMAGE")
                .data();

        assertThat(site.buckets(tea)).isEqualTo("on_hand 4, available 2, quarantine 1, damaged 1");
    }

    @Test
    void aCountBooksItsVariancesAndNothingElse() {
        String mug = TENANT.newProduct(unique(), "Mug");
        site.receive(tea, 6, "receiving_zone_code", "A").data();
        site.receive(tea, 4, "receiving_zone_code", "B").data();
        site.receive(mug, 3).data();
        site.hold("reservation", tea, 5).data();
        assertRefused(count(Fields.of("variant_id", tea, "qty", 4)), 409, "insufficient-stock", "count.lines[0]");
        assertRefused(
                count(Fields.of("variant_id", tea, "qty", 9), Fields.of("variant_id", tea, "qty", 6, "zone_code", "A")),
                400,
                "validation-error",
                "count.lines[1]");

        JsonNode count = count(
                        Fields.of("variant_id", tea, "counted_qty", 1, "zone_code", "A"),
                        Fields.of("variant_id", tea, "counted_qty", 2, "zone_code", "C", "bin_code", "C1"),
                        Fields.of("variant_id", mug, "counted_qty", 3))
                .data()
                .path("count");

        assertThat(each(count.path("lines"), "/variance_qty")).containsExactly("-5", "2", "0");
        assertThat(site.places(tea)).containsExactly("A/ 1", "B/ 4", "C/C1 2");
        assertThat(site.card(mug)).hasSize(1);
        assertThat(site.post("count/list", "variant_id", mug).data().path("counts"))
                .containsExactly(count);
    }

    @Test
    void aCountOfABinStandsWhateverIsHeldOrOwed() {
        site.receive(tea, 10, "receiving_zone_code", "A").data();
        JsonNode hold = site.hold("reservation", tea, 10).data().at("/reservation/hold_id");
        count(
                        Fields.of("variant_id", tea, "qty", 0, "zone_code", "A"),
                        Fields.of("variant_id", tea, "qty", 10, "zone_code", "B"))
                .data();
        assertRefused(site.ship(tea, 10, "hold_id", hold, "from_zone_code", "A"), 409, "insufficient-stock");
        site.ship(tea, 10, "hold_id", hold, "from_zone_code", "B").data();

        site.command("stock/policy/set", "policy", "allow_negative", true).data();
        site.ship(tea, 3).data();
        count(Fields.of("variant_id", tea, "qty", 5, "zone_code", "A")).data();

        assertThat(site.places(tea)).containsExactly("A/ 5");
    }

    @Test
    void aPutawayOfAWholeReceiptTakesItsDamagedUnitsAlongAndLeavesTheShelvesAlone() {
        site.receive(tea, 4).data();
        site.putAway(tea, 4, "A", "1").data();
        inspect(
                        site.receive(tea, 50, "qc_required", true, "receiving_zone_code", "DOCK")
                                .data()
                                .path("receipt"),
                        47,
                        3)
                .data();

        site.putAway(tea, 50, "B", "1").data();

        assertThat(site.places(tea)).containsExactly("A/1 4", "B/1 50");
        assertThat(site.buckets(tea)).isEqualTo("on_hand 54, available 51, damaged 3");
    }

    @ParameterizedTest
    @CsvSource({
        "ics_view, false",
        "ics_operator, false",
        "cost_view, true",
        "ics_cost_admin, true",
        "finance_audit, true"
    })
    void onlyCostRolesSeeCostEvenInARefusal(String role, boolean sees) {
        TENANT.api()
                .post(
                        "/ics/receive/record",
                        "receipt",
                        Fields.of(
                                "policy_versions",
                                Map.of("p", "1"),
                                "lines",
                                List.of(Fields.of("variant_id", tea, "qty", 2, "unit_cost_minor", 100))))
                .data();
        Site home = Site.of(TENANT);
        JsonNode shipment = home.dispatch(home.approved(site, Site.lines(tea, 1)), Site.lines(tea, 1))
                .data()
                .path("shipment");
        site.unload(shipment).data();
        JsonNode back = site.dispatch(site.approved(home, Site.lines(tea, 1)), Site.lines(tea, 1))
                .data()
                .path("shipment");
        Site caller = new Site(TENANT.newServiceAccount(role, "ics_operator"), TENANT.facility());

        Response stale = caller.unload(back, "expected_revision", 9);

        assertRefused(stale, 409, "conflict");
        assertThat(List.of(caller.stock(tea), stale.envelope()))
                .allMatch(seen -> seen.toString().contains("cost_minor") == sees);
    }

    @Test
    void aPolicyLetsStockGoNegativeAndTheNextReceiptMakesItUp() {
        site.receive(tea, 2, "lines", List.of(Fields.of("variant_id", tea, "qty", 2, "unit_cost_minor", 100)))
                .data();
        assertThat(site.post("stock/policy/get")
                        .data()
                        .at("/policy/allow_negative")
                        .asBoolean(true))
                .isFalse();
        assertRefused(
                site.command("stock/policy/set", "policy", "allow_negative", true, "variant_id", tea),
                400,
                "validation-error",
                "policy.allow_negative");
        JsonNode policy = site.command("stock/policy/set", "policy", "allow_negative", true)
                .data()
                .path("policy");

        site.ship(tea, 5).data();

        assertThat(site.buckets(tea)).isEqualTo("on_hand -3, available -3");
        assertRefused(site.hold("reservation", tea, 1), 409, "insufficient-stock");
        assertRefused(site.transition(tea, 1, "available", "damaged"), 409, "insufficient-stock");
        assertRefused(Site.of(TENANT).ship(tea, 1), 409, "insufficient-stock");
        assertRefused(
                site.command("stock/policy/set", "policy", "allow_negative", false), 428, "expected-revision-required");
        site.post(
                        "stock/policy/set",
                        "policy",
                        Fields.of("allow_negative", false),
                        "expected_revision",
                        policy.path("revision"))
                .data();
        assertRefused(site.ship(tea, 1), 409, "insufficient-stock");

        site.receive(
                        tea,
                        0,
                        "receiving_zone_code",
                        "DOCK",
                        "lines",
                        List.of(Fields.of("variant_id", tea, "qty", 10, "unit_cost_minor", 130)))
                .data();
        assertThat(site.places(tea)).containsExactly("DOCK/ 7");
        assertThat(site.stock(tea).path("average_cost_minor").asInt()).isEqualTo(130);
    }

    @Test
    void consignedStockIsAPartOfOnHandAndLeavesLast() {
        site.receive(tea, 4, "consignment", true).data();
        site.receive(tea, 2).data();
        site.putAway(tea, 6, "A", "1").data();

        site.ship(tea, 3).data();

        assertThat(site.buckets(tea)).isEqualTo("on_hand 3, available 3, consignment 3");
        assertThat(site.card(tea).get(0).path("consigned_qty").asInt()).isOne();
    }

    @Test
    void simultaneousAdjustmentsLoseNoIncrement() throws Exception {
        atOnce(30, clerk -> site.api()
                .post("/ics/adjustment/create", Tenant.adjustment(tea, new BigDecimal("0.1")))
                .data());

        assertThat(site.buckets(tea)).isEqualTo("on_hand 3, available 3");
        assertThat(site.card(tea).get(0).path("total_in").toString()).isEqualTo("3");
    }

    @Test
    void theListAndTheCardAnswerAsOfAnEarlierInstant() {
        String mug = TENANT.newProduct(unique(), "Mug");
        site.receive(tea, 10, "receiving_zone_code", "A").data();
        JsonNode held = site.hold("commit", tea, 4).data().at("/stock/0");
        String then = held.path("updated_at").asText();
        site.ship(tea, 3).data();
        site.receive(mug, 1).data();

        assertThat(each(site.card(tea, "as_of_utc", then, "limit", 1), "/available_after"))
                .containsExactly("6", "10");
        assertThat(site.api().drain("/ics/stock/list", "items", "as_of_utc", then).stream()
                        .map(position -> position.<ObjectNode>deepCopy().<JsonNode>without("zones")))
                .containsExactly(held);
        assertThat(site.api().drain("/ics/stock/list", "items", "as_of_utc", "2020-01-01T00:00:00Z"))
                .isEmpty();
        assertThat(site.api().drain("/ics/stock/list", "items", "as_of_utc", "2120-01-01T00:00:00Z", "limit", 1))
                .containsExactlyInAnyOrder(site.stock(tea), site.stock(mug));
    }

    private Response inspect(JsonNode receipt, int passed, int failed) {
        ObjectNode line =
                Fields.of("line_id", receipt.at("/lines/0/line_id"), "passed_qty", passed, "failed_qty", failed);
        return site.command("qc/complete", "qc", "receipt_id", receipt.path("receipt_id"), "lines", List.of(line));
    }

    private Response bin(String zone, String code) {
        return site.command("bin/create", "bin", "zone_code", zone, "bin_code", code);
    }

    private Response count(ObjectNode... lines) {
        return site.command("count/record", "count", "lines", lines);
    }
}
