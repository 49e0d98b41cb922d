package io.shelfwire.core.pmc;

import jakarta.validation.constraints.Pattern;
import org.jspecify.annotations.Nullable;

/** Labels that a publish run puts on everything it publishes. */
public record Stamps(
        @Pattern(regexp = SHAPE) @Nullable String taxonomyVersion,
        @Pattern(regexp = SHAPE) @Nullable String bizUnitCode,
        @Pattern(regexp = SHAPE) @Nullable String regionCode,
        @Pattern(regexp = SHAPE) @Nullable String countryCode) {

    private static final String SHAPE = "[A-Z0-9_-]{2,64}";
}
