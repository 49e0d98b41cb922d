package io.shelfwire.core.store;

import org.jspecify.annotations.Nullable;

/** A response about one record, whose revision the envelope repeats. */
public interface Revised {
    /** Null if there turned out to be no such record. */
    @Nullable Revision revision();
}
