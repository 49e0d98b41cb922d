package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.jspecify.annotations.Nullable;

/** What an option matrix hands down to its styles, and a style to its variants. */
public record Defaults(
        @JsonUnwrapped Terms terms,
        @Nullable UomDims uomDimsDefaults,
        @Nullable SellingDates lifecycleDefaults) {

    public static final Defaults NONE = new Defaults(new Terms(null, null, null, null, null), null, null);
}
