package io.shelfwire.core.store;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The moves that a record's status may make. A status with no way out is final. */
public record StatusMachine<S extends Enum<S>>(Map<S, Set<S>> moves) {

    public static <S extends Enum<S>> StatusMachine<S> of(Map<S, Set<S>> moves) {
        return new StatusMachine<>(Map.copyOf(moves));
    }

    /** The new status, or a refusal that lists the moves that are open. */
    public S move(S from, S to) {
        Set<S> open = moves.getOrDefault(from, Set.of());
        if (open.contains(to)) {
            return to;
        }
        Problem problem = open.isEmpty() ? Problem.FINAL_STATE : Problem.INVALID_TRANSITION;
        throw Refusal.about(problem, "status", "cannot go from " + Json.word(from) + " to " + Json.word(to))
                .with("allowed", new TreeSet<>(open));
    }

    /** Refuses to change a record whose status is final. */
    public void requireOpen(S status, String field) {
        if (!moves.containsKey(status)) {
            throw Refusal.about(Problem.FINAL_STATE, field, "names a record that is " + Json.word(status));
        }
    }
}
