package io.shelfwire.core.store;

import io.shelfwire.core.error.Refusal;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The fields that an update sets to null. One that is left out stays as it is, and one that is null is cleared. */
public record Patch(Set<String> cleared) {

    public <T> @Nullable T apply(String field, @Nullable T given, @Nullable T current) {
        return given != null || cleared.contains(field) ? given : current;
    }

    /** For a field that must be given, though it may be as null. */
    public <T> @Nullable T required(String field, @Nullable T given) {
        return cleared.contains(field) ? null : Refusal.required(given, field);
    }
}
