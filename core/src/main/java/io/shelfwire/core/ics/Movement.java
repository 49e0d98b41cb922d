package io.shelfwire.core.ics;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import java.math.BigDecimal;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Why a position changed: so much went from one bucket and place to another. With no bucket on a side, it came from, or
 * went to, outside the facility.
 *
 * @param movementId the receipt, hold, shipment or other command that it is a part of
 * @param zoneCode with {@code binCode}, where it went; and the two {@code from} codes where it was to be taken from
 * @param consignedQty how much of what came in or went out is on consignment
 */
@Withers
public record Movement(
        Type movementType,
        UUID movementId,
        BigDecimal qty,
        @Nullable Bucket fromBucket,
        @Nullable Bucket toBucket,
        @Nullable String fromZoneCode,
        @Nullable String fromBinCode,
        @Nullable String zoneCode,
        @Nullable String binCode,
        @Nullable String reasonCode,
        @Nullable BigDecimal unitCostMinor,
        @Nullable BigDecimal consignedQty,
        @Nullable UUID kitVariantId,
        @Nullable UUID holdId)
        implements MovementBuilder.With {

    @SuppressWarnings("ImmutableEnumChecker") // the functions hold no state
    public enum Type {
        RECEIVE(Stock.Received::new),
        QC(Stock.Inspected::new),
        PUTAWAY(Stock.PutAway::new),
        PICK(Stock.Picked::new),
        PACK(Stock.Packed::new),
        SHIP(Stock.Shipped::new),
        ADJUSTMENT(Stock.Adjusted::new),
        TRANSITION(Stock.Transitioned::new),
        COUNT(Stock.Counted::new),
        RESERVATION(Stock.Reserved::new),
        ALLOCATION(Stock.Allocated::new),
        COMMIT(Stock.Committed::new),
        RELEASE(Stock.Released::new),
        TRANSFER_OUT(Stock.Dispatched::new),
        TRANSFER_EXPECTED(Stock.Expected::new),
        TRANSFER_IN(Stock.Arrived::new),
        TRANSFER_SHORT(Stock.Missed::new),
        RTV(Stock.Returned::new);

        private final Function<Movement, Change> change;

        Type(Function<Movement, Change> change) {
            this.change = change;
        }
    }

    /** The amount is filled in for each variant that it comes to apply to. */
    public static Movement of(Type type, UUID movementId, @Nullable Bucket from, @Nullable Bucket to) {
        return MovementBuilder.builder()
                .movementType(type)
                .movementId(movementId)
                .qty(BigDecimal.ZERO)
                .fromBucket(from)
                .toBucket(to)
                .build();
    }

    public Movement from(Place place) {
        return withFromZoneCode(place.zoneCode()).withFromBinCode(place.binCode());
    }

    public Movement to(Place place) {
        return withZoneCode(place.zoneCode()).withBinCode(place.binCode());
    }

    public Place origin() {
        return new Place(fromZoneCode, fromBinCode);
    }

    public Place destination() {
        return new Place(zoneCode, binCode);
    }

    /** The change in on-hand. */
    @JsonProperty
    public BigDecimal qtyDelta() {
        return Quantity.plain(
                (onHand(toBucket) ? qty : BigDecimal.ZERO).subtract(onHand(fromBucket) ? qty : BigDecimal.ZERO));
    }

    public Change change() {
        return movementType.change.apply(this);
    }

    public static boolean onHand(@Nullable Bucket bucket) {
        return bucket != null && bucket != Bucket.IN_TRANSIT;
    }
}
