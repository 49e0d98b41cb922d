package io.shelfwire.core.pvm;

import io.shelfwire.core.store.Lifecycle;

/** A catalog record that is born inactive, and may be active, inactive or doomed. */
public interface Activatable<T> extends Coded {
    Lifecycle status();

    T withStatus(Lifecycle status);
}
