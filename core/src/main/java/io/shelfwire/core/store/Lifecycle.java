package io.shelfwire.core.store;

import java.util.Map;
import java.util.Set;

/** The status that most set-up records have. */
public enum Lifecycle {
    ACTIVE,
    INACTIVE,
    DOOMED;

    public static final StatusMachine<Lifecycle> MACHINE =
            StatusMachine.of(Map.of(ACTIVE, Set.of(INACTIVE, DOOMED), INACTIVE, Set.of(ACTIVE, DOOMED)));
}
