package io.shelfwire.command.path;

import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.StatusMachine;
import java.util.function.Function;

/** What a rule decided: a record's new state, and what happened to it. The command path makes both durable. */
public record Decision<T extends Identified>(T state, Change change) {

    public static <T extends Identified> Decision<T> of(T state, Change change) {
        return new Decision<>(state, change);
    }

    public static <T extends Identified> Decision<T> created(T state) {
        return new Decision<>(state, new Change.Created());
    }

    public static <T extends Identified> Decision<T> updated(T state) {
        return new Decision<>(state, new Change.Updated());
    }

    /** The record in another status, if its machine allows the move. */
    public static <T extends Identified, S extends Enum<S>> Decision<T> moved(
            StatusMachine<S> machine, S from, S to, Function<S, T> withStatus) {
        return new Decision<>(withStatus.apply(machine.move(from, to)), new Change.StatusChanged(from));
    }
}
