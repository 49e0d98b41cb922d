package io.shelfwire.core.pvm;

import io.shelfwire.core.store.Identified;

/** A catalog record with a code that is unique among its kind in the org. */
public interface Coded extends Identified {
    String code();
}
