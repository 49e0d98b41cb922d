package io.shelfwire.e2e.stock;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Response;
import io.shelfwire.client.Site;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HoldTest extends EndToEnd {

    private static final Tenant TENANT = newTenant();

    private final Site site = Site.of(TENANT);
    private final String tea = stocked(TENANT, 10);

    @Test
    void aHoldIsPromotedStepByStepAndThenShipped() {
        JsonNode reservation = site.hold("reservation", tea, 6).data().at("/reservation/hold_id");
        JsonNode allocation = site.hold("allocation", tea, 4, "from_hold_id", reservation)
                .data()
                .at("/allocation/hold_id");
        assertThat(site.buckets(tea)).isEqualTo("on_hand 10, available 4, reserved 2, allocated 4");
        assertRefused(
                site.hold("allocation", tea, 3, "from_hold_id", reservation),
                409,
                "insufficient-stock",
                "allocation.lines[0]");
        assertRefused(
                site.hold("reservation", tea, 1, "from_hold_id", allocation),
                409,
                "invalid-state",
                "reservation.from_hold_id");
        site.command("pick/record", "pick", "lines", Site.lines(tea, 4), "hold_id", allocation)
                .data();

        JsonNode commitment = site.command("commit/create", "commit", "from_hold_id", allocation)
                .data()
                .at("/commit/hold_id");

        assertRefused(
                site.command("pick/record", "pick", "lines", Site.lines(tea, 1), "hold_id", commitment),
                409,
                "insufficient-stock",
                "pick.lines[0]");
        site.command("pack/record", "pack", "lines", Site.lines(tea, 4), "hold_id", commitment)
                .data();
        assertRefused(site.ship(tea, 5, "hold_id", commitment), 409, "insufficient-stock", "shipment.lines[0]");
        assertRefused(site.ship(tea, 5), 409, "insufficient-stock", "shipment.lines[0]");
        assertRefused(site.another().ship(tea, 1, "hold_id", commitment), 404, "not-found", "shipment.hold_id");
        site.ship(tea, 1, "hold_id", commitment).data();
        site.ship(tea, 3, "hold_id", commitment).data();
        assertRefused(site.ship(tea, 1, "hold_id", commitment), 409, "invalid-state", "shipment.hold_id");
        assertThat(site.buckets(tea)).isEqualTo("on_hand 6, available 4, reserved 2");
        assertThat(Stream.of(reservation, allocation, commitment).map(this::status))
                .containsExactly("active", "promoted", "fulfilled");
        assertThat(site.post("hold/list", "variant_id", tea)
                        .data()
                        .path("holds")
                        .findValues("hold_id"))
                .containsExactly(reservation);
    }

    @Test
    void aHoldIsReleasedInPartOrWholeButOnlyOnce() {
        JsonNode hold = site.hold("allocation", tea, 0, "lines", Site.lines(tea, 3, tea, 4))
                .data()
                .at("/allocation/hold_id");
        assertRefused(
                site.hold("commit", tea, 1, "request_context", null),
                400,
                "validation-error",
                "commit.request_context");

        site.post("hold/release", "hold_id", hold, "lines", Site.lines(tea, 2)).data();
        assertThat(site.buckets(tea)).isEqualTo("on_hand 10, available 5, allocated 5");
        assertRefused(site.post("hold/release", "hold_id", hold, "expected_revision", 1), 409, "conflict");
        site.post("hold/release", "hold_id", hold).data();

        assertRefused(site.post("hold/release", "hold_id", hold), 409, "invalid-state", "hold_id");
        assertThat(site.buckets(tea)).isEqualTo("on_hand 10, available 10");
    }

    @Test
    void anExpiredHoldReleasesItself() {
        assertRefused(
                site.hold("reservation", tea, 3, "expires_at", "2020-01-01T00:00:00Z"),
                400,
                "validation-error",
                "reservation.expires_at");
        site.hold("reservation", tea, 1, "expires_at", "2120-01-01T00:00:00Z").data();
        AtomicReference<Response> made = new AtomicReference<>();
        Eventually.until(() -> made.updateAndGet(last -> site.hold(
                                "reservation",
                                tea,
                                3,
                                "expires_at",
                                Instant.now().plusMillis(500).toString()))
                        .status()
                == 200);
        JsonNode hold = made.get().data().at("/reservation/hold_id");

        Eventually.until(() -> status(hold).equals("expired"));

        assertThat(site.buckets(tea)).isEqualTo("on_hand 10, available 9, reserved 1");
        assertRefused(site.ship(tea, 1, "hold_id", hold), 409, "invalid-state");
        Eventually.holds(
                () -> assertThat(site.card(tea).get(0).path("actor").asText()).isEqualTo("system:hold-expiry"));
    }

    @Test
    void reservationsAtOnceNeverExceedWhatIsAvailable() throws Exception {
        List<Response> buyers =
                atOnce(30, buyer -> buyer % 3 == 0 ? site.ship(tea, 1) : site.hold("reservation", tea, 1));

        assertThat(buyers).filteredOn(buyer -> buyer.status() == 200).hasSize(10);
        assertThat(buyers).extracting(Response::tag).containsOnly("", "insufficient-stock");
        assertThat(site.stock(tea).path("available").asInt()).isZero();
    }

    @Test
    void ofAShipmentAPromotionAndAReleaseAtOnceOneGetsTheHold() throws Exception {
        JsonNode hold = site.hold("reservation", tea, 4).data().at("/reservation/hold_id");
        List<Supplier<Response>> rivals = List.of(
                () -> site.ship(tea, 4, "hold_id", hold),
                () -> site.hold("commit", tea, 4, "from_hold_id", hold),
                () -> site.post("hold/release", "hold_id", hold));

        assertThat(atOnce(3, i -> rivals.get(i).get().status())).containsExactlyInAnyOrder(200, 409, 409);
        assertThat(site.stock(tea).path("reserved").asInt()).isZero();
    }

    private String status(JsonNode hold) {
        return site.post("hold/list", "hold_id", hold)
                .data()
                .at("/holds/0/status")
                .asText();
    }
}
