package io.shelfwire.core.ics;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.pvm.Unit;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How much of one variant a facility has, in the variant's base unit.
 *
 * @param bins where the on-hand stock is; they add up to it
 * @param averageCostMinor the weighted average of the unit costs received
 */
@Withers
public record Stock(
        UUID logicalGuid,
        UUID variantId,
        Unit uom,
        BigDecimal onHand,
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

    public static final Kind<Stock> KIND =
            Kind.of(Service.ICS, "stock", Stock.class, Received.class, Shipped.class, Adjusted.class);
    public static final Kind<Stock> VIEW = Kind.view(Service.ICS, "stock", Stock.class);

    /** Stock in one place. Stock that was given no place has neither code. */
    public record Bin(@Nullable String zoneCode, @Nullable String binCode, BigDecimal onHand, BigDecimal quarantine) {}

    /**
     * Why a position changed.
     *
     * @param movementId the receipt, shipment or adjustment
     * @param qtyDelta the change in on-hand
     */
    public record Movement(
            Type movementType,
            UUID movementId,
            BigDecimal qtyDelta,
            @Nullable String reasonCode,
            @Nullable String zoneCode,
            @Nullable String binCode,
            @Nullable Long unitCostMinor) {

        public enum Type {
            RECEIVE,
            SHIP,
            ADJUSTMENT
        }
    }

    public record Received(@JsonUnwrapped Movement movement) implements Change {}

    public record Shipped(@JsonUnwrapped Movement movement) implements Change {}

    public record Adjusted(@JsonUnwrapped Movement movement) implements Change {}

    /** The position of a variant that has never moved at the facility. */
    public static Stock none(UUID logicalGuid, Variant variant) {
        BigDecimal zero = BigDecimal.ZERO;
        return new Stock(
                logicalGuid,
                variant.id(),
                variant.baseUnit(),
                zero,
                zero,
                zero,
                zero,
                zero,
                zero,
                zero,
                zero,
                List.of(),
                null);
    }

    public static UUID id(UUID logicalGuid, UUID variantId) {
        return Ids.derived("stock", logicalGuid, variantId);
    }

    @Override
    public UUID id() {
        return id(logicalGuid, variantId);
    }

    @JsonProperty
    public BigDecimal available() {
        return Quantity.plain(
                Stream.of(reserved, allocated, committed, quarantine, damaged).reduce(onHand, BigDecimal::subtract));
    }
}
