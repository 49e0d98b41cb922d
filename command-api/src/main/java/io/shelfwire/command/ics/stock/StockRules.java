package io.shelfwire.command.ics.stock;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.Movement;
import io.shelfwire.core.ics.Place;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.json.Json;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a movement changes a position. The places always add up to the facility, and no bucket goes below zero, except that
 * a policy may let sound stock leave that the books do not have.
 */
public final class StockRules {

    public static final int MAX_BINS = 200;
    private static final int COST_DECIMALS = 4;

    private StockRules() {}

    /** The event's movement also says how much of what left was on consignment. A refusal names the field. */
    public static Decision<Stock> apply(Stock stock, Movement movement, boolean allowNegative, String field) {
        Floor floor = new Floor(stock);
        Bucket from = movement.fromBucket();
        Bucket to = movement.toBucket();
        boolean mayOwe = allowNegative
                && to == null
                && movement.origin().equals(Place.NONE)
                && from != null
                && (from == Bucket.AVAILABLE || from.isHold());
        // Putting stock away is no promise about it, so what is held may be moved too.
        if (from != null && movement.movementType() != Movement.Type.PUTAWAY && !(mayOwe && from == Bucket.AVAILABLE)) {
            requireEnough(stock, movement, stock.in(from), field);
        }
        if (from != null) {
            floor.promise(from, movement.qty().negate());
        }
        if (to != null) {
            floor.promise(to, movement.qty());
        }
        if (from != null && Movement.onHand(from)) {
            move(floor, stock, movement, from, mayOwe, field);
        } else if (to != null && Movement.onHand(to)) {
            arrive(floor, movement, to);
        }
        floor.settle();
        BigDecimal consignedOut = Quantity.plain(floor.shedConsignment());
        Stock after = floor.close().withAverageCostMinor(averageCost(stock, movement));
        if (after.bins().size() > Math.max(MAX_BINS, stock.bins().size())) {
            throw Refusal.about(
                    Problem.INVALID_STATE, field, "would put the variant in more than " + MAX_BINS + " bins");
        }
        return Decision.of(
                after,
                (to == null && consignedOut.signum() > 0 ? movement.withConsignedQty(consignedOut) : movement)
                        .change());
    }

    /**
     * What the books have for a count to be held against: in a bin, in a zone, or with no place given in the whole facility.
     * Stock that is owed is made up from any that is found, so a count that finds some is held against the debt too.
     */
    public static BigDecimal expectedAt(Stock stock, Place place, BigDecimal counted) {
        BigDecimal there = stock.bins().stream()
                .filter(bin -> place.covers(bin.place()))
                .map(Stock.Bin::onHand)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal sound = stock.onHand().subtract(stock.quarantine()).subtract(stock.damaged());
        return place.equals(Place.NONE) || counted.compareTo(there) <= 0
                ? there
                : there.add(sound.min(BigDecimal.ZERO));
    }

    /**
     * How much of each condition a putaway that names none moves. What awaits it goes before anything that is already on a
     * shelf, even if it is not sound, and keeps its condition.
     */
    public static Map<Bucket, BigDecimal> conditionsToPutAway(Stock stock, Movement putaway, BigDecimal amount) {
        Stock.Bin waiting = stock.bins().stream()
                .filter(bin -> bin.awaitsPutaway()
                        && putaway.origin().covers(bin.place())
                        && !bin.place().equals(putaway.destination()))
                .reduce(Stock.Bin.empty(Place.NONE), Stock.Bin::zoneWith);
        BigDecimal sound = waiting.onHand().subtract(waiting.quarantine()).subtract(waiting.damaged());
        BigDecimal beyond = amount.subtract(sound.max(BigDecimal.ZERO)).max(BigDecimal.ZERO);
        BigDecimal quarantined = beyond.min(waiting.quarantine());
        BigDecimal damaged = beyond.subtract(quarantined).min(waiting.damaged());
        return new EnumMap<>(Map.of(
                Bucket.AVAILABLE,
                amount.subtract(quarantined).subtract(damaged),
                Bucket.QUARANTINE,
                quarantined,
                Bucket.DAMAGED,
                damaged));
    }

    private static void arrive(Floor floor, Movement movement, Bucket to) {
        Place place = movement.destination();
        floor.put(to, movement.qty(), place);
        floor.consign(requireNonNullElse(movement.consignedQty(), BigDecimal.ZERO), place);
        if (movement.movementType() == Movement.Type.RECEIVE || movement.movementType() == Movement.Type.TRANSFER_IN) {
            floor.markAwaitingPutaway(place, true);
        }
    }

    private static void move(Floor floor, Stock stock, Movement movement, Bucket from, boolean mayOwe, String field) {
        Bucket to = movement.toBucket();
        boolean relocates =
                movement.movementType() == Movement.Type.PUTAWAY || movement.movementType() == Movement.Type.PICK;
        boolean staysSound =
                to != null && Stream.of(from, to).allMatch(bucket -> bucket == Bucket.AVAILABLE || bucket.isHold());
        if (staysSound && !relocates) {
            return;
        }
        List<Floor.Lot> lots = floor.take(from, movement.qty(), sources(floor, movement));
        BigDecimal taken = lots.stream().map(Floor.Lot::amount).reduce(BigDecimal.ZERO, BigDecimal::add);
        if (mayOwe) {
            floor.put(from, taken.subtract(movement.qty()), Place.NONE);
        } else {
            requireEnough(stock, movement, taken, field);
        }
        if (to != null && relocates) {
            floor.consign(floor.shedConsignment(), movement.destination());
            floor.put(to, taken, movement.destination());
            floor.markAwaitingPutaway(movement.destination(), false);
        } else if (to != null) {
            lots.forEach(lot -> floor.put(to, lot.amount(), lot.place()));
        }
    }

    /**
     * Stock with no place goes first, then the bins in order of their codes. But a putaway starts with what awaits one, a
     * pick leaves for last what has no place and so may be picked already, and an inspection starts where its goods came in.
     */
    private static List<Place> sources(Floor floor, Movement movement) {
        Place destination = movement.destination();
        Stream<Place> places = floor.places().stream().filter(movement.origin()::covers);
        return switch (movement.movementType()) {
            case PUTAWAY ->
                places.filter(place -> !place.equals(destination))
                        .sorted(Comparator.comparing(place -> !floor.awaitsPutaway(place)))
                        .toList();
            case PICK -> places.sorted(Comparator.comparing(Place.NONE::equals)).toList();
            case QC ->
                places.sorted(Comparator.comparing(place -> !place.equals(destination)))
                        .toList();
            default -> places.toList();
        };
    }

    private static void requireEnough(Stock stock, Movement movement, BigDecimal there, String field) {
        if (there.compareTo(movement.qty()) < 0) {
            String bucket = Json.word(requireNonNull(movement.fromBucket()));
            throw Refusal.about(
                            Problem.INSUFFICIENT_STOCK,
                            field,
                            "asks for more than is " + (bucket.equals("quarantine") ? "in quarantine" : bucket))
                    .with("variant_id", stock.variantId())
                    .with("bucket", bucket)
                    .with("requested", movement.qty())
                    .with("available", Quantity.plain(there));
        }
    }

    /** Goods that come with no cost are taken to have cost the average. */
    private static @Nullable BigDecimal averageCost(Stock before, Movement movement) {
        BigDecimal average = before.averageCostMinor();
        BigDecimal cost = movement.unitCostMinor();
        if (cost == null || movement.qtyDelta().signum() <= 0) {
            return average;
        }
        if (average == null || before.onHand().signum() <= 0) {
            return cost;
        }
        BigDecimal value = average.multiply(before.onHand()).add(cost.multiply(movement.qty()));
        return costPer(value, before.onHand().add(movement.qty()));
    }

    public static BigDecimal costPer(BigDecimal value, BigDecimal units) {
        return Quantity.plain(value.divide(units, COST_DECIMALS, RoundingMode.HALF_EVEN));
    }
}
