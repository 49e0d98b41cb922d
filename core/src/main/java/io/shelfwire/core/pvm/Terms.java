package io.shelfwire.core.pvm;

import org.jspecify.annotations.Nullable;

/** The commercial and legal facts that a variant inherits from its style. */
public record Terms(
        @Nullable TemplateEcon templateEcon,
        @Nullable TaxHints taxHints,
        @Nullable Compliance compliance,
        @Nullable CommercialPolicy commercialPolicy,
        @Nullable PackagingRequirements packagingRequirements) {}
