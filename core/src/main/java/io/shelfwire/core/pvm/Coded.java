package io.shelfwire.core.pvm;

import io.shelfwire.core.store.Identified;
import org.jspecify.annotations.Nullable;

/** A catalog record with a code that is unique among its kind in the org. */
public interface Coded extends Identified {
    String code();

    @Nullable String caption();
}
