package io.shelfwire.command.ics.stock;

import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.Movement;
import io.shelfwire.core.ics.Place;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.pvm.Unit;
import io.shelfwire.core.store.Ids;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class StockRulesTest {

    private static final List<Place> PLACES =
            List.of(Place.NONE, new Place("A", null), new Place("A", "1"), new Place("B", "1"));
    private static final List<Function<Stock.Bin, BigDecimal>> NEVER_NEGATIVE = List.of(
            Stock.Bin::reserved,
            Stock.Bin::allocated,
            Stock.Bin::committed,
            Stock.Bin::inTransit,
            Stock.Bin::quarantine,
            Stock.Bin::damaged,
            Stock.Bin::consignment);

    @Property(seed = "2", tries = 500)
    void aMovementChangesItsTwoBucketsByItsAmountOrIsRefused(@ForAll long seed, @ForAll boolean allowNegative) {
        Random random = new Random(seed);
        Stock stock = Stock.none(Ids.next(), Ids.next(), Unit.EA);

        for (int step = 0; step < 80; step++) {
            Movement movement = any(random);
            Stock before = stock;
            try {
                stock = StockRules.apply(stock, movement, allowNegative, "line").state();
            } catch (Refusal refusal) {
                assertThat(refusal.problem()).isEqualTo(Problem.INSUFFICIENT_STOCK);
                assertThat(movement.fromBucket()).isNotNull();
                continue;
            }
            for (Bucket bucket : Bucket.values()) {
                int sign = (bucket == movement.toBucket() ? 1 : 0) - (bucket == movement.fromBucket() ? 1 : 0);
                assertThat(stock.in(bucket))
                        .isEqualByComparingTo(
                                before.in(bucket).add(movement.qty().multiply(BigDecimal.valueOf(sign))));
            }
            assertThat(stock.onHand()).isEqualByComparingTo(before.onHand().add(movement.qtyDelta()));
            assertThat(stock.bins()).allMatch(bin -> NEVER_NEGATIVE.stream()
                    .allMatch(bucket -> bucket.apply(bin).signum() >= 0));
            assertThat(stock.bins())
                    .allMatch(bin -> bin.consignment().compareTo(bin.onHand().max(BigDecimal.ZERO)) <= 0);
            assertThat(stock.bins())
                    .allMatch(bin -> bin.available().signum() >= 0
                            || (allowNegative && bin.place().equals(Place.NONE)));
            if (stock.averageCostMinor() != null) {
                assertThat(stock.averageCostMinor()).isBetween(BigDecimal.valueOf(100), BigDecimal.valueOf(200));
            }
        }
    }

    private static Movement any(Random random) {
        BigDecimal amount = Quantity.plain(BigDecimal.valueOf(1 + random.nextInt(40), random.nextInt(2)));
        List<Bucket> buckets = List.of(Bucket.values());
        Bucket one = buckets.get(random.nextInt(buckets.size()));
        Bucket other = buckets.get(random.nextInt(buckets.indexOf(Bucket.IN_TRANSIT)));
        Place place = PLACES.get(random.nextInt(PLACES.size()));
        Movement movement =
                switch (random.nextInt(7)) {
                    case 0, 1 ->
                        Movement.of(Movement.Type.RECEIVE, Ids.next(), null, Bucket.AVAILABLE)
                                .to(place)
                                .withUnitCostMinor(BigDecimal.valueOf(100 + random.nextInt(101)))
                                .withConsignedQty(random.nextBoolean() ? amount : null);
                    case 2 ->
                        Movement.of(Movement.Type.SHIP, Ids.next(), one, null)
                                .from(random.nextBoolean() ? place : Place.NONE);
                    case 3 ->
                        Movement.of(Movement.Type.PUTAWAY, Ids.next(), Bucket.AVAILABLE, Bucket.AVAILABLE)
                                .to(place);
                    case 4 -> Movement.of(Movement.Type.TRANSFER_EXPECTED, Ids.next(), null, Bucket.IN_TRANSIT);
                    default ->
                        Movement.of(
                                Movement.Type.TRANSITION,
                                Ids.next(),
                                random.nextBoolean() ? Bucket.AVAILABLE : one,
                                other);
                };
        return movement.withQty(amount);
    }
}
