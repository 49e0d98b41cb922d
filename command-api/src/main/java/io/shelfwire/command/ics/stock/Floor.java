package io.shelfwire.command.ics.stock;

import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.Place;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Stock;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A position opened for one movement. Each place has its stock by condition. Holds and what is in transit belong to the
 * facility as a whole, and are spread over the places only when it is closed again.
 */
final class Floor {

    /** Sound stock is what is neither in quarantine nor damaged: available, or held. */
    private static final class Shelf {
        private final Map<Bucket, BigDecimal> amounts = new EnumMap<>(Bucket.class);
        private BigDecimal consignment = BigDecimal.ZERO;
        private boolean awaitsPutaway;

        BigDecimal of(Bucket bucket) {
            return amounts.getOrDefault(conditionOf(bucket), BigDecimal.ZERO);
        }

        void add(Bucket bucket, BigDecimal amount) {
            amounts.merge(conditionOf(bucket), amount, BigDecimal::add);
        }

        BigDecimal onHand() {
            return amounts.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        }

        /** The org's own stock leaves first. Gives how much consigned stock has left too. */
        BigDecimal shedConsignment() {
            BigDecimal gone =
                    consignment.subtract(onHand().max(BigDecimal.ZERO)).max(BigDecimal.ZERO);
            consignment = consignment.subtract(gone);
            return gone;
        }
    }

    /** What was taken from one place. */
    record Lot(Place place, BigDecimal amount) {}

    private static final List<Bucket> FIRMEST_FIRST = List.of(Bucket.COMMITTED, Bucket.ALLOCATED, Bucket.RESERVED);

    private final Stock stock;
    private final SortedMap<Place, Shelf> shelves = new TreeMap<>(Place.ORDER);
    private final Map<Bucket, BigDecimal> unplaced = new EnumMap<>(Bucket.class);

    Floor(Stock stock) {
        this.stock = stock;
        for (Stock.Bin bin : stock.bins()) {
            Shelf shelf = shelf(bin.place());
            shelf.add(Bucket.AVAILABLE, bin.onHand().subtract(bin.quarantine()).subtract(bin.damaged()));
            shelf.add(Bucket.QUARANTINE, bin.quarantine());
            shelf.add(Bucket.DAMAGED, bin.damaged());
            shelf.consignment = bin.consignment();
            shelf.awaitsPutaway = bin.awaitsPutaway();
        }
    }

    /** Changes a hold or what is in transit. Any other bucket changes by what is taken and put. */
    void promise(Bucket bucket, BigDecimal amount) {
        if (bucket.isHold() || bucket == Bucket.IN_TRANSIT) {
            unplaced.put(bucket, promised(bucket).add(amount));
        }
    }

    /** The places in order of their codes, with no place first. */
    List<Place> places() {
        return List.copyOf(shelves.keySet());
    }

    boolean awaitsPutaway(Place place) {
        return shelf(place).awaitsPutaway;
    }

    void markAwaitingPutaway(Place place, boolean awaits) {
        shelf(place).awaitsPutaway = awaits;
    }

    /** Takes as much as these places have, in turn, up to the amount. */
    List<Lot> take(Bucket bucket, BigDecimal amount, List<Place> places) {
        List<Lot> lots = new ArrayList<>();
        BigDecimal owed = amount;
        for (Place place : places) {
            BigDecimal taken = owed.min(shelf(place).of(bucket));
            if (taken.signum() > 0) {
                shelf(place).add(bucket, taken.negate());
                lots.add(new Lot(place, taken));
                owed = owed.subtract(taken);
            }
        }
        return lots;
    }

    void put(Bucket bucket, BigDecimal amount, Place place) {
        shelf(place).add(bucket, amount);
    }

    void consign(BigDecimal amount, Place place) {
        shelf(place).consignment = shelf(place).consignment.add(amount);
    }

    /** How much consigned stock has been taken since this was last asked. */
    BigDecimal shedConsignment() {
        return shelves.values().stream().map(Shelf::shedConsignment).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Stock that was owed, by going negative, is made up from any that has come since. */
    void settle() {
        BigDecimal debt = shelf(Place.NONE).of(Bucket.AVAILABLE).negate();
        if (debt.signum() > 0) {
            take(Bucket.AVAILABLE, debt, places()).forEach(lot -> put(Bucket.AVAILABLE, lot.amount(), Place.NONE));
        }
    }

    Stock close() {
        Map<Place, Map<Bucket, BigDecimal>> held = spreadHolds();
        List<Stock.Bin> bins = new ArrayList<>();
        shelves.forEach((place, shelf) -> bins.add(bin(place, shelf, held.getOrDefault(place, Map.of()))));
        bins.removeIf(bin ->
                Stream.of(bin.onHand(), bin.available(), bin.inTransit()).allMatch(amount -> amount.signum() == 0));
        Stock.Bin all = bins.stream().reduce(Stock.Bin.empty(Place.NONE), Stock.Bin::zoneWith);
        return new Stock(
                stock.logicalGuid(),
                stock.variantId(),
                stock.uom(),
                all.onHand(),
                all.available(),
                all.reserved(),
                all.allocated(),
                all.committed(),
                all.inTransit(),
                all.quarantine(),
                all.damaged(),
                all.consignment(),
                List.copyOf(bins),
                stock.averageCostMinor());
    }

    /** The firmest holds go where stock would be shipped from first. Any that there is no stock for are left with no place. */
    private Map<Place, Map<Bucket, BigDecimal>> spreadHolds() {
        Map<Place, Map<Bucket, BigDecimal>> held = new HashMap<>();
        Map<Place, BigDecimal> used = new HashMap<>();
        shelf(Place.NONE);
        for (Bucket hold : FIRMEST_FIRST) {
            BigDecimal left = promised(hold);
            for (Iterator<Place> places = shelves.keySet().iterator(); left.signum() > 0; ) {
                boolean last = !places.hasNext();
                Place place = last ? Place.NONE : places.next();
                BigDecimal here = last
                        ? left
                        : left.min(shelf(place).of(hold).subtract(used.getOrDefault(place, BigDecimal.ZERO)))
                                .max(BigDecimal.ZERO);
                held.computeIfAbsent(place, none -> new EnumMap<>(Bucket.class)).merge(hold, here, BigDecimal::add);
                used.merge(place, here, BigDecimal::add);
                left = left.subtract(here);
            }
        }
        return held;
    }

    private Stock.Bin bin(Place place, Shelf shelf, Map<Bucket, BigDecimal> held) {
        Function<Bucket, BigDecimal> hold = bucket -> Quantity.plain(held.getOrDefault(bucket, BigDecimal.ZERO));
        return new Stock.Bin(
                place.zoneCode(),
                place.binCode(),
                Quantity.plain(shelf.onHand()),
                Quantity.plain(held.values().stream().reduce(shelf.of(Bucket.AVAILABLE), BigDecimal::subtract)),
                hold.apply(Bucket.RESERVED),
                hold.apply(Bucket.ALLOCATED),
                hold.apply(Bucket.COMMITTED),
                place.equals(Place.NONE) ? Quantity.plain(promised(Bucket.IN_TRANSIT)) : BigDecimal.ZERO,
                Quantity.plain(shelf.of(Bucket.QUARANTINE)),
                Quantity.plain(shelf.of(Bucket.DAMAGED)),
                Quantity.plain(shelf.consignment),
                shelf.awaitsPutaway);
    }

    private BigDecimal promised(Bucket bucket) {
        return unplaced.getOrDefault(bucket, stock.in(bucket));
    }

    private Shelf shelf(Place place) {
        return shelves.computeIfAbsent(place, empty -> new Shelf());
    }

    private static Bucket conditionOf(Bucket bucket) {
        return bucket.isHold() ? Bucket.AVAILABLE : bucket;
    }
}
