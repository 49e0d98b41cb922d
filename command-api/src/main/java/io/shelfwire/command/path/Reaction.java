package io.shelfwire.command.path;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.store.Kind;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A system command that follows from other commands' events. It gets each event at least once, in the org's order and
 * some time after the fact, so it must be safe to repeat and must not take the event for the present state.
 */
public interface Reaction {

    /** The kinds of record whose events it wants. */
    List<Kind<?>> follows();

    /** The work that the event calls for, if any. */
    Optional<Supplier<Uni<Void>>> to(Event event);
}
