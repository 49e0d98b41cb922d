package io.shelfwire.e2e.stock;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Site;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Sends seeded random commands to two facilities, one of which may go negative, and holds the answers against a model
 * that knows only a number for each bucket.
 */
class StockModelTest extends EndToEnd {

    private static final int STEPS = 250;
    private static final List<String> HOLDS = List.of("reservation", "allocation", "commit");
    private static final List<String> HELD = List.of("reserved", "allocated", "committed");
    private static final List<String> CONDITIONS = List.of("available", "quarantine", "damaged");
    private static final List<String> PARTS =
            Stream.concat(CONDITIONS.stream(), HELD.stream()).toList();

    private record Position(Site site, String variant) {}

    private record Held(Position at, JsonNode id, int firmness, AtomicInteger left) {}

    private record Underway(JsonNode shipment, Position to, int units) {}

    private final Tenant tenant = newTenant();
    private final Site strict = Site.of(tenant);
    private final Site lenient = strict.another();
    private final List<String> variants = List.of(tenant.newProduct("A", "A"), tenant.newProduct("B", "B"));
    private final Map<Position, Map<String, Integer>> model = new HashMap<>();
    private final List<Held> holds = new ArrayList<>();
    private final List<Underway> underway = new ArrayList<>();
    private final Set<String> outcomes = new TreeSet<>();
    private Random random;
    private int cameInLessWentOut;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void thePlatformAgreesWithTheModel(long seed) {
        random = new Random(seed);
        lenient.command("stock/policy/set", "policy", "allow_negative", true).data();
        List<BiConsumer<Position, Integer>> commands = List.of(
                this::receive,
                this::receive,
                this::ship,
                this::transition,
                this::putAway,
                this::count,
                this::adjust,
                this::pick,
                this::hold,
                this::useHold,
                this::dispatch,
                this::unload);

        for (int step = 0; step < STEPS; step++) {
            Position position = new Position(any(List.of(strict, lenient)), any(variants));
            any(commands).accept(position, 1 + random.nextInt(9));
            assertAgrees(position);
        }

        assertThat(outcomes).containsExactly("", "insufficient-stock");
        int units = 0;
        for (Position position : model.keySet()) {
            JsonNode stock = assertAgrees(position);
            List<JsonNode> card = position.site().card(position.variant());
            assertThat(card.stream()
                            .mapToInt(entry -> entry.path("qty_delta").asInt())
                            .sum())
                    .isEqualTo(stock.path("on_hand").asInt());
            units += stock.path("on_hand").asInt() + stock.path("in_transit").asInt();
        }
        assertThat(units).as("transfers conserve units").isEqualTo(cameInLessWentOut);
    }

    private JsonNode assertAgrees(Position position) {
        JsonNode stock = position.site().stock(position.variant());
        assertThat(stock.path("on_hand").asInt()).isEqualTo(onHand(position));
        for (String bucket :
                Stream.concat(PARTS.stream(), Stream.of("in_transit")).toList()) {
            assertThat(stock.path(bucket).asInt()).as(bucket + " of " + stock).isEqualTo(in(position, bucket));
        }
        for (String bucket : Stream.concat(PARTS.stream(), Stream.of("in_transit", "on_hand", "consignment"))
                .toList()) {
            List<Integer> bins = stock.path("bins")
                    .valueStream()
                    .map(bin -> bin.path(bucket).asInt())
                    .toList();
            boolean mayOwe = position.site().equals(lenient)
                    && List.of("available", "on_hand").contains(bucket);
            assertThat(bins.stream().mapToInt(Integer::intValue).sum())
                    .as(bucket + " of " + stock)
                    .isEqualTo(stock.path(bucket).asInt());
            assertThat(bins).as(bucket + " of " + stock).allMatch(amount -> amount >= 0 || mayOwe);
        }
        return stock;
    }

    private void receive(Position at, int units) {
        boolean inspected = random.nextInt(5) == 0;
        at.site()
                .receive(
                        at.variant(),
                        units,
                        "qc_required",
                        inspected,
                        "consignment",
                        random.nextInt(4) == 0,
                        "receiving_zone_code",
                        any(Arrays.asList(null, "A", "B")))
                .data();
        move(at, null, inspected ? "quarantine" : "available", units);
        cameInLessWentOut += units;
    }

    private void ship(Position at, int units) {
        if (expect(at.site().ship(at.variant(), units), mayLeave(at, units))) {
            move(at, "available", null, units);
            cameInLessWentOut -= units;
        }
    }

    private void transition(Position at, int units) {
        String from = any(CONDITIONS);
        String to = any(CONDITIONS.stream().filter(other -> !other.equals(from)).toList());
        if (expect(at.site().transition(at.variant(), units, from, to), in(at, from) >= units)) {
            move(at, from, to, units);
        }
    }

    /** It goes to a new bin, so any sound stock can. */
    private void putAway(Position at, int units) {
        expect(
                at.site().putAway(at.variant(), units, any(List.of("A", "B")), unique(), "bucket", "available"),
                onHand(at) - in(at, "quarantine") - in(at, "damaged") >= units);
    }

    private void adjust(Position at, int units) {
        String bucket = any(CONDITIONS);
        int delta = random.nextBoolean() ? units : -units;
        Response adjusted = at.site()
                .command(
                        "adjustment/create",
                        "adjustment",
                        "variant_id",
                        at.variant(),
                        "delta_qty",
                        delta,
                        "bucket",
                        bucket,
                        "reason_code",
                        "INVENTORY.ADJUST");
        if (expect(
                adjusted, delta > 0 || (bucket.equals("available") ? mayLeave(at, units) : in(at, bucket) >= units))) {
            move(at, null, bucket, delta);
            cameInLessWentOut += delta;
        }
    }

    private void pick(Position at, int units) {
        expect(
                at.site().command("pick/record", "pick", "lines", Site.lines(at.variant(), units)),
                in(at, "available") >= units);
    }

    private void count(Position at, int units) {
        int counted = Math.max(0, onHand(at) + units - 5);
        int variance = counted - onHand(at);
        if (expect(
                at.site().command("count/record", "count", "lines", Site.lines(at.variant(), counted)),
                variance >= 0 || mayLeave(at, -variance))) {
            move(at, null, "available", variance);
            cameInLessWentOut += variance;
        }
    }

    private void hold(Position at, int units) {
        int firmness = random.nextInt(HOLDS.size());
        Response made = at.site().hold(HOLDS.get(firmness), at.variant(), units);
        if (expect(made, in(at, "available") >= units)) {
            move(at, "available", HELD.get(firmness), units);
            holds.add(new Held(
                    at, made.data().path(HOLDS.get(firmness)).path("hold_id"), firmness, new AtomicInteger(units)));
        }
    }

    private void useHold(Position ignored, int wanted) {
        if (holds.isEmpty()) {
            return;
        }
        Held held = any(holds);
        Position at = held.at();
        int units = 1 + wanted / 2;
        int firmer = held.firmness() + 1;
        String to = any(Arrays.asList(null, "available", firmer < HELD.size() ? HELD.get(firmer) : null));
        Response used = to == null
                ? at.site().ship(at.variant(), units, "hold_id", held.id())
                : to.equals("available")
                        ? at.site().post("hold/release", "hold_id", held.id(), "lines", Site.lines(at.variant(), units))
                        : at.site().hold(HOLDS.get(firmer), at.variant(), units, "from_hold_id", held.id());
        if (expect(used, held.left().get() >= units)) {
            move(at, HELD.get(held.firmness()), to, units);
            cameInLessWentOut -= to == null ? units : 0;
            held.left().addAndGet(-units);
            holds.removeIf(one -> one.left().get() == 0);
            if (to != null && HELD.contains(to)) {
                holds.add(new Held(
                        at, used.data().path(HOLDS.get(firmer)).path("hold_id"), firmer, new AtomicInteger(units)));
            }
        }
    }

    private void dispatch(Position from, int units) {
        Position to = new Position(from.site().equals(strict) ? lenient : strict, from.variant());
        Response sent = from.site()
                .dispatch(
                        from.site().approved(to.site(), Site.lines(from.variant(), 9)),
                        Site.lines(from.variant(), units));
        if (expect(sent, mayLeave(from, units))) {
            move(from, "available", null, units);
            move(to, null, "in_transit", units);
            underway.add(new Underway(sent.data().path("shipment"), to, units));
        }
    }

    private void unload(Position ignored, int units) {
        if (!underway.isEmpty()) {
            Underway sent = underway.remove(random.nextInt(underway.size()));
            int received = Math.min(sent.units(), units);
            int damaged = random.nextInt(received + 1) / 2;
            sent.to()
                    .site()
                    .unload(
                            sent.shipment(),
                            "received_lines",
                            List.of(Fields.of(
                                    "variant_id", sent.to().variant(), "qty", received, "damaged_qty", damaged)))
                    .data();
            move(sent.to(), "in_transit", "available", received - damaged);
            move(sent.to(), "in_transit", "damaged", damaged);
            move(sent.to(), "in_transit", null, sent.units() - received);
            cameInLessWentOut -= sent.units() - received;
        }
    }

    private boolean expect(Response response, boolean accepted) {
        assertThat(response.tag())
                .as(response.path() + " " + response.envelope())
                .isEqualTo(accepted ? "" : "insufficient-stock");
        outcomes.add(response.tag());
        return accepted;
    }

    private boolean mayLeave(Position at, int units) {
        return at.site().equals(lenient) || in(at, "available") >= units;
    }

    private void move(Position at, String from, String to, int units) {
        Map<String, Integer> buckets = model.computeIfAbsent(at, none -> new HashMap<>());
        buckets.merge(from, -units, Integer::sum);
        buckets.merge(to, units, Integer::sum);
    }

    private int in(Position at, String bucket) {
        return model.getOrDefault(at, Map.of()).getOrDefault(bucket, 0);
    }

    private int onHand(Position at) {
        return PARTS.stream().mapToInt(bucket -> in(at, bucket)).sum();
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
