package io.shelfwire.command.path;

import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;

/** What a rule decided: a record's new state, and what happened to it. The command path makes both durable. */
public record Decision<T extends Identified>(T state, Change change) {

    public static <T extends Identified> Decision<T> of(T state, Change change) {
        return new Decision<>(state, change);
    }

    public static <T extends Identified> Decision<T> created(T state) {
        return new Decision<>(state, new Change.Created());
    }
}
