package io.shelfwire.core.pvm;

import java.math.BigDecimal;
import java.util.Currency;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import io.soabase.recordbuilder.core.RecordBuilder;

/** Expected prices, in the minor unit of {@code currency}. */
@RecordBuilder
public record TemplateEcon(
        @PositiveOrZero @Nullable Long templateMsrpMinor,
        @PositiveOrZero @Nullable Long templateExpectedRetailMinor,
        @PositiveOrZero @Nullable Long templateExpectedLandedMinor,
        @Nullable Currency currency,
        @Nullable Fx fx)
        implements TemplateEconBuilder.With {

    /** How the currency converts into the org's own. */
    public record Fx(
            Currency orgCurrency,
            @Positive BigDecimal rateToOrg,
            @Nullable Instant asOfUtc,
            @Nullable String source) {}
}
