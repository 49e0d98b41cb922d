package io.shelfwire.core.schema;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.http.Shape;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.StatusMachine;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The status machine of one kind of record, as the API shows it. */
public record StatusChart(
        Service service,
        String entityType,
        List<String> states,
        List<String> terminalStates,
        List<Transition> transitions) {

    public record Transition(String from, String to) {}

    /** Of every kind whose {@code status} or {@code state} is an enum with a {@code MACHINE}. */
    public static final List<StatusChart> ALL = Kinds.ALL.stream()
            .flatMap(kind -> Shape.of(kind.type()).stream()
                    .filter(field -> Set.of("status", "state").contains(field.name())
                            && (hasOwnMachine(field.component().getType())
                                    || kind.changes().contains(Change.StatusChanged.class)))
                    .map(field -> of(kind, field.component().getType())))
            .toList();

    private static StatusChart of(Kind<?> kind, Class<?> status) {
        Map<?, ? extends Set<?>> moves = machineOf(status).moves();
        List<Enum<?>> states = Arrays.stream(status.getEnumConstants())
                .<Enum<?>>map(Enum.class::cast)
                .toList();
        List<Transition> transitions = states.stream()
                .filter(moves::containsKey)
                .flatMap(from -> states.stream()
                        .filter(requireNonNull(moves.get(from))::contains)
                        .map(to -> new Transition(Json.word(from), Json.word(to))))
                .toList();
        return new StatusChart(
                kind.service(),
                kind.noun(),
                states.stream().map(Json::word).toList(),
                states.stream()
                        .filter(state -> !moves.containsKey(state))
                        .map(Json::word)
                        .toList(),
                transitions);
    }

    /** Some records have a {@link Lifecycle} only to say that they were removed. */
    private static boolean hasOwnMachine(Class<?> status) {
        return status != Lifecycle.class
                && Arrays.stream(status.getFields()).anyMatch(field -> field.getType() == StatusMachine.class);
    }

    private static StatusMachine<?> machineOf(Class<?> status) {
        try {
            return (StatusMachine<?>) status.getField("MACHINE").get(null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(status + " can change, so it needs a MACHINE", e);
        }
    }
}
