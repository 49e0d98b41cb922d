package io.shelfwire.core.store;

import java.util.UUID;

/** The state of a record: an immutable value that knows its own id. */
public interface Identified {
    UUID id();

    /** The state as subscribers may see it, where that is less than the org's own callers may. */
    default Identified forEvents() {
        return this;
    }
}
