package io.shelfwire.core.pvm;

import java.util.List;
import org.jspecify.annotations.Nullable;
import io.soabase.recordbuilder.core.RecordBuilder;

/** What a tax engine or customs broker will ask. */
@RecordBuilder
public record TaxHints(
        @Nullable String taxCategoryCode,
        @Nullable String hsCode,
        @Nullable String countryOfOrigin,
        @Nullable String importTariffProfile,
        @Nullable Boolean isTariffSensitive,
        @Nullable List<String> tradeAgreementFlags)
        implements TaxHintsBuilder.With {}
