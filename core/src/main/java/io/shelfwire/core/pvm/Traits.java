package io.shelfwire.core.pvm;

import io.shelfwire.core.Withers;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What sort of thing a variant is. */
@Withers
public record Traits(
        @Nullable ProductType productType,
        @Nullable Boolean serviceFlag,
        @Nullable Boolean kitFlag,
        @Nullable KitType kitType,
        @Nullable Boolean subscriptionFlag,
        @Nullable Boolean rentalFlag,
        @Min(1) @Nullable Integer rentalDurationDefault,
        @PositiveOrZero @Nullable Long rentalDepositMinor,
        @Nullable Boolean ebtEligible,
        @Size(max = 20) @Nullable Map<String, Object> customDimensions)
        implements TraitsBuilder.With {

    public enum ProductType {
        PHYSICAL,
        DIGITAL,
        SERVICE
    }

    public enum KitType {
        STANDARD,
        CONFIGURABLE
    }
}
