package io.shelfwire.command.ics.stock;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Stock;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** How a position changes. No bucket goes below zero, and the bins always add up to on-hand. */
public final class StockRules {

    private static final int MAX_BINS = 200;
    private static final int COST_DECIMALS = 4;

    private static final Comparator<String> UNNAMED_FIRST = Comparator.nullsFirst(Comparator.naturalOrder());
    private static final Comparator<Stock.Bin> BY_PLACE =
            Comparator.comparing(Stock.Bin::zoneCode, UNNAMED_FIRST).thenComparing(Stock.Bin::binCode, UNNAMED_FIRST);

    private StockRules() {}

    /** Goods that must pass inspection are on hand, but in quarantine. */
    public static Decision<Stock> receive(Stock stock, Stock.Movement movement, boolean quarantined, String field) {
        Stock received = put(stock, movement, quarantined ? movement.qtyDelta() : BigDecimal.ZERO, field);
        return Decision.of(received.withAverageCostMinor(averageCost(stock, movement)), new Stock.Received(movement));
    }

    public static Decision<Stock> ship(Stock stock, Stock.Movement movement, String field) {
        return Decision.of(take(stock, movement.qtyDelta().negate(), field), new Stock.Shipped(movement));
    }

    public static Decision<Stock> adjust(Stock stock, Stock.Movement movement, String field) {
        Stock adjusted = movement.qtyDelta().signum() > 0
                ? put(stock, movement, BigDecimal.ZERO, field)
                : take(stock, movement.qtyDelta().negate(), field);
        return Decision.of(adjusted, new Stock.Adjusted(movement));
    }

    private static Stock put(Stock stock, Stock.Movement movement, BigDecimal quarantined, String field) {
        Stock.Bin arrival = new Stock.Bin(movement.zoneCode(), movement.binCode(), movement.qtyDelta(), quarantined);
        SortedMap<Stock.Bin, Stock.Bin> bins = new TreeMap<>(BY_PLACE);
        stock.bins().forEach(bin -> bins.put(bin, bin));
        bins.merge(arrival, arrival, (bin, more) -> plus(bin, more.onHand(), more.quarantine()));
        if (bins.size() > MAX_BINS) {
            throw Refusal.about(
                    Problem.INVALID_STATE, field, "would put the variant in more than " + MAX_BINS + " bins");
        }
        return stock.withOnHand(Quantity.plain(stock.onHand().add(movement.qtyDelta())))
                .withQuarantine(Quantity.plain(stock.quarantine().add(quarantined)))
                .withBins(List.copyOf(bins.values()));
    }

    /** Stock with no place goes first, then the bins in order of zone and code. What is in quarantine stays. */
    private static Stock take(Stock stock, BigDecimal amount, String field) {
        if (stock.available().compareTo(amount) < 0) {
            throw Refusal.about(Problem.INSUFFICIENT_STOCK, field, "asks for more than is available")
                    .with("variant_id", stock.variantId())
                    .with("requested", amount)
                    .with("available", stock.available());
        }
        List<Stock.Bin> left = new ArrayList<>();
        BigDecimal owed = amount;
        for (Stock.Bin bin : stock.bins()) {
            BigDecimal taken = owed.min(bin.onHand().subtract(bin.quarantine()));
            owed = owed.subtract(taken);
            if (taken.compareTo(bin.onHand()) < 0) {
                left.add(plus(bin, taken.negate(), BigDecimal.ZERO));
            }
        }
        return stock.withOnHand(Quantity.plain(stock.onHand().subtract(amount))).withBins(left);
    }

    private static Stock.Bin plus(Stock.Bin bin, BigDecimal onHand, BigDecimal quarantine) {
        return new Stock.Bin(
                bin.zoneCode(),
                bin.binCode(),
                Quantity.plain(bin.onHand().add(onHand)),
                Quantity.plain(bin.quarantine().add(quarantine)));
    }

    /** Goods that come with no cost are taken to have cost the average. */
    private static @Nullable BigDecimal averageCost(Stock before, Stock.Movement movement) {
        BigDecimal average = before.averageCostMinor();
        if (movement.unitCostMinor() == null) {
            return average;
        }
        BigDecimal cost = BigDecimal.valueOf(movement.unitCostMinor());
        if (average == null) {
            return cost;
        }
        BigDecimal value = average.multiply(before.onHand()).add(cost.multiply(movement.qtyDelta()));
        return Quantity.plain(
                value.divide(before.onHand().add(movement.qtyDelta()), COST_DECIMALS, RoundingMode.HALF_EVEN));
    }
}
