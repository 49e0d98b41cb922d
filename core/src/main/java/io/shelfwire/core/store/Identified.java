package io.shelfwire.core.store;

import java.util.UUID;

/** The state of a record: an immutable value that knows its own id. */
public interface Identified {
    UUID id();
}
