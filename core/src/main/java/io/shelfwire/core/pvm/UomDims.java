package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Withers;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Units, sizes and weights. A request may give sizes and weights in other units; they are stored in whole millimetres
 * and grams, with the unit that they came in.
 *
 * @param conversionFactor how many base units make one selling unit
 */
@Withers
public record UomDims(
        Unit baseUom,
        @Nullable Unit sellUom,
        @Positive @DecimalMax("1000000") @Nullable BigDecimal conversionFactor,
        @Nullable Dims dims,
        @JsonUnwrapped Weight weight,
        @Nullable Dims shippingDims,
        @JsonUnwrapped(prefix = "shipping_") Weight shippingWeight,
        @Nullable Map<PackagingLevel, Parcel> packageLevels,
        @Nullable ControlType controlType,
        @Nullable SerialMode serialMode)
        implements UomDimsBuilder.With {

    public enum ControlType {
        LOT,
        SERIAL,
        BOTH,
        NONE
    }

    public enum SerialMode {
        INBOUND,
        OUTBOUND,
        BOTH
    }

    public enum PackagingLevel {
        EACH,
        INNER_PACK,
        CASE,
        PALLET,
        DISPLAY,
        OTHER
    }

    public record Dims(
            @PositiveOrZero @Nullable Long lengthMm,
            @PositiveOrZero @Nullable Long widthMm,
            @PositiveOrZero @Nullable Long heightMm,
            @Nullable Unit sourceUom,

            @PositiveOrZero @DecimalMax("1000000000") @Nullable BigDecimal length,

            @PositiveOrZero @DecimalMax("1000000000") @Nullable BigDecimal width,

            @PositiveOrZero @DecimalMax("1000000000") @Nullable BigDecimal height,

            @Nullable Unit uom) {}

    public record Weight(
            @PositiveOrZero @Nullable Long weightG,
            @Nullable Unit sourceWeightUom,

            @PositiveOrZero @DecimalMax("1000000000") @Nullable BigDecimal weight,

            @Nullable Unit weightUom) {}

    public record Parcel(@Nullable Dims dims, @JsonUnwrapped Weight weight) {}
}
