package io.shelfwire.core.pvm;

import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How goods are packed, stacked and stored. */
public record PackagingRequirements(
        @Positive @Nullable Integer packSize,
        @Positive @Nullable Integer casePack,
        @Positive @Nullable Integer palletTi,
        @Positive @Nullable Integer palletHi,
        @Nullable List<String> materials,
        @Nullable Boolean fragile,
        @PositiveOrZero @Nullable Integer maxStack,
        @Nullable Orientation orientation,
        @Nullable Storage storage,
        @Size(max = 2000) @Nullable String handlingNotes) {

    public enum Orientation {
        UPRIGHT,
        SIDE,
        FLAT,
        ANY
    }

    public record Storage(
            @Nullable BigDecimal temperatureMinC,
            @Nullable BigDecimal temperatureMaxC,
            @PositiveOrZero @DecimalMax("100") @Nullable BigDecimal humidityMinPercent,
            @PositiveOrZero @DecimalMax("100") @Nullable BigDecimal humidityMaxPercent,
            @Nullable Boolean lightSensitive,
            @Nullable Boolean coldChainRequired,
            @Size(max = 2000) @Nullable String handlingNotes) {}
}
