package io.shelfwire.core.pvm;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Lifecycle;

/** A catalog record that may be active, inactive or doomed. */
public interface Activatable<T> extends Identified {

    /** The turn that a command takes to withdraw anything from sale, and shares to put a product online. */
    String ON_SALE = "what is on sale";

    Lifecycle status();

    T movedTo(Lifecycle next);

    /** Refuses to edit a record that is active or doomed. */
    default void requireInactive(String field) {
        if (status() != Lifecycle.INACTIVE) {
            throw Refusal.about(
                    Problem.INVALID_STATE,
                    field,
                    "names a record that is " + Json.word(status()) + ", and only an inactive one can be edited");
        }
    }
}
