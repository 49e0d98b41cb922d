package io.shelfwire.core.pvm;

import io.shelfwire.core.bulk.Cell;
import io.shelfwire.core.store.Identified;
import org.jspecify.annotations.Nullable;

/** A catalog record with a code that is unique among its kind in the org. */
public interface Coded extends Identified {
    String code();

    @Nullable String caption();

    /** What a file calls it: its caption, or failing that its code. */
    default String label() {
        String caption = caption();
        return caption == null || Cell.clean(caption).isEmpty() ? code() : caption;
    }

    default boolean isCalled(String name) {
        return code().equalsIgnoreCase(name) || Cell.fold(label()).equals(Cell.fold(name));
    }
}
