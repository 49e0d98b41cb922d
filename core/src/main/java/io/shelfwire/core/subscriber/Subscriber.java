package io.shelfwire.core.subscriber;

import io.shelfwire.core.event.Change;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.store.Identified;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something outside that an org's events are sent to: a webhook or a queue. */
public interface Subscriber extends Identified {

    enum Status {
        PENDING_VERIFICATION,
        ACTIVE,
        PAUSED,
        REVOKED
    }

    Status status();

    List<EventFilter> filters();

    /** Whether whoever set it up could see costs. If not, neither does it. */
    boolean seesCost();

    /** The token that it must send back before it gets events, while it is pending verification. */
    @Nullable Challenge challenge();

    record Verified() implements Change {}
}
