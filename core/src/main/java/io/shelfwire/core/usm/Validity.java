package io.shelfwire.core.usm;

import io.shelfwire.core.store.StatusMachine;
import java.util.Map;
import java.util.Set;

/** Whether a session, service account or API key can still be used. */
public enum Validity {
    ACTIVE,
    DOOMED;

    public static final StatusMachine<Validity> MACHINE = StatusMachine.of(Map.of(ACTIVE, Set.of(DOOMED)));
}
