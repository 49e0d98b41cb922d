package io.shelfwire.core.pvm;

import io.shelfwire.core.Withers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a tax engine or customs broker will ask. */
@Withers
public record TaxHints(
        @Nullable String taxCategoryCode,
        @Nullable String hsCode,
        @Nullable String countryOfOrigin,
        @Nullable String importTariffProfile,
        @Nullable Boolean isTariffSensitive,
        @Nullable List<String> tradeAgreementFlags)
        implements TaxHintsBuilder.With {}
