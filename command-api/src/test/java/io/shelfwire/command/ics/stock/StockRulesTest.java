package io.shelfwire.command.ics.stock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.pvm.VariantBuilder;
import io.shelfwire.core.store.Ids;
import java.math.BigDecimal;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class StockRulesTest {

    @Property(seed = "2", tries = 300)
    void whateverMovesOnHandIsTheSumOfTheMovesAndOfTheBinsAndNothingGoesNegative(@ForAll long seed) {
        Random random = new Random(seed);
        Stock stock = Stock.none(
                Ids.next(), VariantBuilder.builder().variantId(Ids.next()).build());
        BigDecimal onHand = BigDecimal.ZERO;
        BigDecimal quarantined = BigDecimal.ZERO;
        for (int step = 0; step < 60; step++) {
            BigDecimal amount = BigDecimal.valueOf(1 + random.nextInt(400), random.nextInt(3));
            Stock before = stock;
            if (random.nextBoolean()) {
                boolean inspect = random.nextInt(8) == 0;
                String zone = random.nextBoolean() ? null : "Z" + random.nextInt(3);
                stock = StockRules.receive(stock, movement(amount, zone, 100L + random.nextInt(101)), inspect, "line")
                        .state();
                onHand = onHand.add(amount);
                quarantined = quarantined.add(inspect ? amount : BigDecimal.ZERO);
                assertThat(stock.averageCostMinor()).isBetween(BigDecimal.valueOf(100), BigDecimal.valueOf(200));
            } else if (amount.compareTo(onHand.subtract(quarantined)) <= 0) {
                stock = StockRules.ship(stock, movement(amount.negate(), null, null), "line")
                        .state();
                onHand = onHand.subtract(amount);
            } else {
                assertThatThrownBy(() -> StockRules.ship(before, movement(amount.negate(), null, null), "line"))
                        .isInstanceOf(Refusal.class);
            }
            assertThat(stock.onHand()).isEqualByComparingTo(onHand);
            assertThat(stock.available())
                    .isEqualByComparingTo(onHand.subtract(quarantined))
                    .isNotNegative();
            assertThat(stock.bins())
                    .allMatch(bin -> bin.onHand().signum() > 0 && bin.onHand().compareTo(bin.quarantine()) >= 0);
            assertThat(stock.bins().stream().map(Stock.Bin::onHand).reduce(BigDecimal.ZERO, BigDecimal::add))
                    .isEqualByComparingTo(onHand);
        }
    }

    private static Stock.Movement movement(BigDecimal delta, String zone, Long cost) {
        return new Stock.Movement(Stock.Movement.Type.ADJUSTMENT, Ids.next(), delta, null, zone, null, cost);
    }
}
