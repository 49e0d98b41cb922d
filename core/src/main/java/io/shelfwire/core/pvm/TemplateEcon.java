package io.shelfwire.core.pvm;

import io.shelfwire.core.Withers;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/** Expected prices, in the minor unit of {@code currency}. */
@Withers
public record TemplateEcon(
        @PositiveOrZero @Nullable Long templateMsrpMinor,
        @PositiveOrZero @Nullable Long templateExpectedRetailMinor,
        @PositiveOrZero @Nullable Long templateExpectedLandedMinor,
        @Nullable Currency currency,
        @Nullable Fx fx)
        implements TemplateEconBuilder.With {

    /** How the currency converts into the org's own. The first two are required, but may be inherited. */
    public record Fx(
            @Nullable Currency orgCurrency,
            @Positive @Nullable BigDecimal rateToOrg,
            @Nullable Instant asOfUtc,
            @Nullable String source) {}
}
