package io.shelfwire.core.subscriber;

import io.shelfwire.core.event.Change;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.StatusMachine;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Something outside that an org's events are sent to: a webhook or a queue. */
public interface Subscriber extends Identified {

    enum Status {
        PENDING_VERIFICATION,
        ACTIVE,
        PAUSED,
        REVOKED;

        public static final StatusMachine<Status> MACHINE = StatusMachine.of(Map.of(
                PENDING_VERIFICATION, Set.of(ACTIVE, REVOKED),
                ACTIVE, Set.of(PAUSED, PENDING_VERIFICATION, REVOKED),
                PAUSED, Set.of(ACTIVE, PENDING_VERIFICATION, REVOKED)));
    }

    Status status();

    List<EventFilter> filters();

    /** Whether everyone who chose its address could see costs. If not, neither does it. */
    boolean seesCost();

    /** Whether it ever did, so that its answers in the attempt log may echo costs. */
    boolean sawCost();

    /** The token that it must send back before it gets events, while it is pending verification. */
    @Nullable Challenge challenge();

    /** The same subscriber, of the same type, in another status. Any challenge is dropped. */
    Subscriber moved(Status status, @Nullable String reason);

    record Verified() implements Change {}
}
