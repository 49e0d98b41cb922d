package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rules on returns and pricing, with any that differ by facility. */
public record CommercialPolicy(
        @JsonUnwrapped Rules rules, @Nullable Map<String, Rules> facilityOverrides) {

    public record Rules(
            @Nullable Boolean returnable,
            @PositiveOrZero @Nullable Integer returnWindowDays,
            @PositiveOrZero @DecimalMax("100") @Nullable BigDecimal restockingFeePercent,
            @Nullable List<String> nonReturnableReasons,
            @Nullable Boolean rtvEligible,
            @PositiveOrZero @Nullable Integer rtvWindowDays,
            @Nullable Boolean neverOnSale,
            @PositiveOrZero @Nullable Long priceFloorMinor,
            @PositiveOrZero @Nullable Long mapPriceMinor,
            @Nullable Boolean belowCostSaleAllowed,
            @PositiveOrZero @DecimalMax("100") @Nullable BigDecimal belowCostSaleMaxPercent,
            @Nullable Boolean belowCostSaleRequiresApproval,
            @Size(max = 2000) @Nullable String notes) {}
}
