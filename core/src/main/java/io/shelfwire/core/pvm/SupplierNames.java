package io.shelfwire.core.pvm;

import org.jspecify.annotations.Nullable;

/** What suppliers call an option or an option group. */
public record SupplierNames(
        @Nullable String vendorCode,
        @Nullable String manufacturerCode,
        @Nullable String vendorCaption,
        @Nullable String manufacturerCaption) {}
