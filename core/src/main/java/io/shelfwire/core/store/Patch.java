package io.shelfwire.core.store;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Shape;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The fields that an update sets to null. One that is left out stays as it is, and one that is null is cleared. */
public record Patch(Set<String> cleared) {

    public <T> @Nullable T apply(String field, @Nullable T given, @Nullable T current) {
        return given != null || cleared.contains(field) ? given : current;
    }

    /** The same for every field of a record whose fields stand at the top of the body. */
    @SuppressWarnings("unchecked") // what is built has the class that both sides have
    public <R extends Record> R applyAll(R given, R current) {
        return (R) Shape.build(
                given.getClass(),
                field -> field.unwrapped() != null
                        ? applyAll((Record) requireNonNull(field.valueIn(given)), (Record)
                                requireNonNull(field.valueIn(current)))
                        : apply(field.name(), field.valueIn(given), field.valueIn(current)));
    }

    /** For a field that must be given, though it may be as null. */
    public <T> @Nullable T required(String field, @Nullable T given) {
        return cleared.contains(field) ? null : Refusal.required(given, field);
    }

    /** For a list that is never meant to be emptied. A generated Java client sends an empty one for each that it was not given. */
    public static <T> List<T> unlessEmpty(@Nullable List<T> given, List<T> current) {
        return given == null || given.isEmpty() ? current : given;
    }
}
