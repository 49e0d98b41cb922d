package io.shelfwire.e2e.stock;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Response;
import io.shelfwire.client.Site;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Events;
import io.shelfwire.e2e.harness.Eventually;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Concurrent commands share a transaction, and no caller can tell. */
class GroupCommitTest extends EndToEnd {
    private final Tenant tenant = newTenant();
    private final Site site = Site.of(tenant);

    @Test
    void salesOfOneItemShareCommitsAndEachSeesTheStockThatTheLastLeft() throws Exception {
        String tea = stocked(tenant, 100);

        List<JsonNode> sales =
                atOnce(48, buyer -> site.because("rush").ship(tea, 1).data());

        assertThat(each(sales, "/stock/0/on_hand"))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(52, 100).mapToObj(String::valueOf).toList());
        assertThat(sql("select distinct xmin::text from event_log where org_guid = '%s' and payload like '%%\"rush\"%%'"
                        .formatted(tenant.orgGuid())))
                .hasSizeBetween(1, 47);
        assertThat(each(site.card(tea), "/on_hand_after"))
                .isEqualTo(
                        IntStream.rangeClosed(52, 100).mapToObj(String::valueOf).toList());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aMixOfCommandsRefusalsAndRepeatsAddsUp(long seed) throws Exception {
        List<String> variants =
                List.of(stocked(tenant, 500), stocked(tenant, 500), tenant.newProduct(unique(), "Never stocked"));
        String hold = site.hold("reservation", variants.get(0), 100)
                .data()
                .at("/reservation/hold_id")
                .asText();
        record Done(String variant, int delta, String movement) {}

        List<Done> done = atOnce(60, caller -> {
            Random random = new Random(new SplittableRandom(seed * 100 + caller).nextLong());
            int which = random.nextInt(variants.size());
            String variant = variants.get(which);
            return switch (random.nextInt(5)) {
                case 0 -> {
                    assertRefused(site.ship(variant, 9999), 409, "insufficient-stock");
                    yield new Done(variant, 0, "none");
                }
                case 1 ->
                    new Done(
                            variants.get(0),
                            -1,
                            site.ship(variants.get(0), 1, "hold_id", hold)
                                    .data()
                                    .at("/shipment/shipment_id")
                                    .asText());
                case 2 ->
                    new Done(
                            variants.get(1),
                            0,
                            site.hold("allocation", variants.get(1), 1)
                                    .data()
                                    .at("/allocation/hold_id")
                                    .asText());
                case 3 ->
                    new Done(
                            variant,
                            7,
                            tenant.api()
                                    .post(
                                            "/ics/adjustment/create",
                                            Tenant.adjustment(variant, 7).put("idempotency_key", "repeated-" + which))
                                    .data()
                                    .at("/adjustment/adjustment_id")
                                    .asText());
                default ->
                    new Done(
                            variant,
                            2,
                            tenant.adjust(variant, 2)
                                    .data()
                                    .at("/adjustment/adjustment_id")
                                    .asText());
            };
        });

        assertThat(done.stream().distinct().filter(one -> one.delta() == 7).map(Done::variant))
                .doesNotHaveDuplicates();
        for (String variant : variants) {
            assertThat(site.stock(variant).path("on_hand").asInt())
                    .isEqualTo((variant.equals(variants.get(2)) ? 0 : 500)
                            + done.stream()
                                    .distinct()
                                    .filter(one -> one.variant().equals(variant))
                                    .mapToInt(Done::delta)
                                    .sum());
        }
        assertThat(site.stock(variants.get(0)).path("reserved").asLong())
                .isEqualTo(100 - done.stream().filter(one -> one.delta() == -1).count());
        Events.assertInOrderPerEntity(tenant.feed());
    }

    @Test
    void aCommandThatWaitsForALockDoesNotKeepTheOrgsOthersWaiting() throws Exception {
        String locked = stocked(tenant, 10);
        String free = stocked(tenant, 10);
        CompletableFuture<Response> waiting;

        try (Connection other = holding("select from ics_stock where variant_id = '" + locked + "' for update")) {
            ResultSet pid = other.createStatement().executeQuery("select pg_backend_pid()");
            pid.next();
            int holder = pid.getInt(1);
            waiting = CompletableFuture.supplyAsync(() -> site.ship(locked, 1));
            Eventually.until(
                    () -> !sql("select pid from pg_stat_activity where " + holder + " = any(pg_blocking_pids(pid))")
                            .isEmpty());

            assertThat(site.ship(free, 1).data().at("/stock/0/on_hand").asInt()).isEqualTo(9);
            assertThat(waiting).isNotDone();
        }

        assertThat(waiting.get().data().at("/stock/0/on_hand").asInt()).isEqualTo(9);
    }
}
