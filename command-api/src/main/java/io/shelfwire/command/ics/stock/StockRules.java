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

    private static final int MAX_BINS = 256;
    private static final int COST_DECIMALS = 4;

    private static final Comparator<String> UNNAMED_FIRST = Comparator.nullsFirst(Comparator.naturalOrder());
    private static final Comparator<Stock.Bin> BY_PLACE =
            Comparator.comparing(Stock.Bin::zoneCode, UNNAMED_FIRST).thenComparing(Stock.Bin::binCode, UNNAMED_FIRST);

    private StockRules() {}

    /** Goods that must pass inspection are on hand, but in quarantine. */
    public static Decision<Stock> receive(Stock stock, Stock.Movement movement, boolean quarantined, String field) {
        Stock received = move(stock, movement, field).withAverageCostMinor(averageCost(stock, movement));
        if (quarantined) {
            received = received.withQuarantine(Quantity.plain(stock.quarantine().add(movement.qtyDelta())));
        }
        return Decision.of(received, new Stock.Received(movement));
    }

    public static Decision<Stock> ship(Stock stock, Stock.Movement movement, String field) {
        return Decision.of(move(stock, movement, field), new Stock.Shipped(movement));
    }

    public static Decision<Stock> adjust(Stock stock, Stock.Movement movement, String field) {
        return Decision.of(move(stock, movement, field), new Stock.Adjusted(movement));
    }

    private static Stock move(Stock stock, Stock.Movement movement, String field) {
        BigDecimal delta = movement.qtyDelta();
        if (stock.available().add(delta).signum() < 0) {
            throw Refusal.about(Problem.INSUFFICIENT_STOCK, field, "asks for more than is available")
                    .with("variant_id", stock.variantId())
                    .with("requested", delta.negate())
                    .with("available", stock.available());
        }
        List<Stock.Bin> bins = delta.signum() > 0
                ? put(stock.bins(), new Stock.Bin(movement.zoneCode(), movement.binCode(), delta), field)
                : take(stock.bins(), delta.negate());
        return stock.withOnHand(Quantity.plain(stock.onHand().add(delta))).withBins(bins);
    }

    private static List<Stock.Bin> put(List<Stock.Bin> bins, Stock.Bin arrival, String field) {
        SortedMap<Stock.Bin, BigDecimal> places = new TreeMap<>(BY_PLACE);
        bins.forEach(bin -> places.put(bin, bin.onHand()));
        places.merge(arrival, arrival.onHand(), BigDecimal::add);
        if (places.size() > MAX_BINS) {
            throw Refusal.about(
                    Problem.INVALID_STATE, field, "would put the variant in more than " + MAX_BINS + " bins");
        }
        return places.entrySet().stream()
                .map(place -> holding(place.getKey(), place.getValue()))
                .toList();
    }

    /** Stock with no place goes first, then the bins in order of zone and code. */
    private static List<Stock.Bin> take(List<Stock.Bin> bins, BigDecimal amount) {
        List<Stock.Bin> left = new ArrayList<>();
        BigDecimal owed = amount;
        for (Stock.Bin bin : bins) {
            BigDecimal taken = owed.min(bin.onHand());
            owed = owed.subtract(taken);
            if (taken.compareTo(bin.onHand()) < 0) {
                left.add(holding(bin, bin.onHand().subtract(taken)));
            }
        }
        return left;
    }

    private static Stock.Bin holding(Stock.Bin bin, BigDecimal amount) {
        return new Stock.Bin(bin.zoneCode(), bin.binCode(), Quantity.plain(amount));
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
