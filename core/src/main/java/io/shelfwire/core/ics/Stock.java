package io.shelfwire.core.ics;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.pvm.Unit;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How much of one variant a facility has, in the variant's base unit.
 *
 * @param consignment the part of on-hand that a supplier still owns
 * @param bins the same for each place; they add up to it
 * @param averageCostMinor the weighted average of the unit costs received
 */
@Withers
public record Stock(
        UUID logicalGuid,
        UUID variantId,
        Unit uom,
        BigDecimal onHand,
        BigDecimal available,
        BigDecimal reserved,
        BigDecimal allocated,
        BigDecimal committed,
        BigDecimal inTransit,
        BigDecimal quarantine,
        BigDecimal damaged,
        BigDecimal consignment,
        List<Bin> bins,
        @Nullable BigDecimal averageCostMinor)
        implements Identified, StockBuilder.With {

    public static final Kind<Stock> KIND = Kind.of(
            Service.ICS,
            "stock",
            Stock.class,
            Received.class,
            Inspected.class,
            PutAway.class,
            Picked.class,
            Packed.class,
            Shipped.class,
            Adjusted.class,
            Transitioned.class,
            Counted.class,
            Reserved.class,
            Allocated.class,
            Committed.class,
            Released.class,
            Dispatched.class,
            Expected.class,
            Arrived.class,
            Missed.class,
            Returned.class);
    public static final Kind<Stock> VIEW = Kind.view(Service.ICS, "stock", Stock.class);

    /**
     * Stock in one place. What was given no place, or is in transit, has neither code. A hold is shown where it would be
     * shipped from, though it is not tied to that place.
     *
     * @param awaitsPutaway whether goods were last received here, rather than put away
     */
    public record Bin(
            @Nullable String zoneCode,
            @Nullable String binCode,
            BigDecimal onHand,
            BigDecimal available,
            BigDecimal reserved,
            BigDecimal allocated,
            BigDecimal committed,
            BigDecimal inTransit,
            BigDecimal quarantine,
            BigDecimal damaged,
            BigDecimal consignment,
            boolean awaitsPutaway) {

        public Place place() {
            return new Place(zoneCode, binCode);
        }

        /** The two together, under the codes of this one's zone. */
        public Bin zoneWith(Bin other) {
            BinaryOperator<BigDecimal> sum = (one, two) -> Quantity.plain(one.add(two));
            return new Bin(
                    zoneCode,
                    null,
                    sum.apply(onHand, other.onHand),
                    sum.apply(available, other.available),
                    sum.apply(reserved, other.reserved),
                    sum.apply(allocated, other.allocated),
                    sum.apply(committed, other.committed),
                    sum.apply(inTransit, other.inTransit),
                    sum.apply(quarantine, other.quarantine),
                    sum.apply(damaged, other.damaged),
                    sum.apply(consignment, other.consignment),
                    awaitsPutaway || other.awaitsPutaway);
        }

        public static Bin empty(Place place) {
            BigDecimal zero = BigDecimal.ZERO;
            return new Bin(
                    place.zoneCode(), place.binCode(), zero, zero, zero, zero, zero, zero, zero, zero, zero, false);
        }
    }

    public record Received(@JsonUnwrapped Movement movement) implements Change {}

    public record Inspected(@JsonUnwrapped Movement movement) implements Change {}

    public record PutAway(@JsonUnwrapped Movement movement) implements Change {}

    public record Picked(@JsonUnwrapped Movement movement) implements Change {}

    public record Packed(@JsonUnwrapped Movement movement) implements Change {}

    public record Shipped(@JsonUnwrapped Movement movement) implements Change {}

    public record Adjusted(@JsonUnwrapped Movement movement) implements Change {}

    public record Transitioned(@JsonUnwrapped Movement movement) implements Change {}

    public record Counted(@JsonUnwrapped Movement movement) implements Change {}

    public record Reserved(@JsonUnwrapped Movement movement) implements Change {}

    public record Allocated(@JsonUnwrapped Movement movement) implements Change {}

    public record Committed(@JsonUnwrapped Movement movement) implements Change {}

    public record Released(@JsonUnwrapped Movement movement) implements Change {}

    public record Dispatched(@JsonUnwrapped Movement movement) implements Change {}

    public record Expected(@JsonUnwrapped Movement movement) implements Change {}

    public record Arrived(@JsonUnwrapped Movement movement) implements Change {}

    public record Missed(@JsonUnwrapped Movement movement) implements Change {}

    public record Returned(@JsonUnwrapped Movement movement) implements Change {}

    /** The position of a variant that has never moved at the facility. */
    public static Stock none(UUID logicalGuid, UUID variantId, Unit uom) {
        BigDecimal zero = BigDecimal.ZERO;
        return new Stock(
                logicalGuid, variantId, uom, zero, zero, zero, zero, zero, zero, zero, zero, zero, List.of(), null);
    }

    public static UUID id(UUID logicalGuid, UUID variantId) {
        return Ids.derived("stock", logicalGuid, variantId);
    }

    @Override
    public UUID id() {
        return id(logicalGuid, variantId);
    }

    public BigDecimal in(Bucket bucket) {
        return switch (bucket) {
            case AVAILABLE -> available;
            case RESERVED -> reserved;
            case ALLOCATED -> allocated;
            case COMMITTED -> committed;
            case QUARANTINE -> quarantine;
            case DAMAGED -> damaged;
            case IN_TRANSIT -> inTransit;
        };
    }

    /** The bins added up by zone. */
    public List<Bin> zones() {
        Map<Place, Bin> zones = new TreeMap<>(Place.ORDER);
        for (Bin bin : bins) {
            Place zone = new Place(bin.zoneCode(), null);
            zones.put(zone, zones.getOrDefault(zone, Bin.empty(zone)).zoneWith(bin));
        }
        return List.copyOf(zones.values());
    }
}
