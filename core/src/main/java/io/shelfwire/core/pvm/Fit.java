package io.shelfwire.core.pvm;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Measurements that come with a size. They are kept as given, in whatever unit the option group uses. */
public record Fit(
        @Nullable BigDecimal waist,
        @Nullable BigDecimal inseam,
        @Nullable BigDecimal cup,
        @Nullable BigDecimal width) {}
