package io.shelfwire.core.error;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A call that the platform declines. It changes nothing, and the caller is told why. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Problem problem;
    private final transient Map<String, @Nullable Object> details = new LinkedHashMap<>();

    /** The message is for the caller: it must hold no secret. */
    public Refusal(Problem problem, String message) {
        super(message, null, false, false);
        this.problem = problem;
    }

    /** Bad input. The reason continues the field's name: "must be positive". */
    public static Refusal invalid(String field, String reason) {
        return about(Problem.VALIDATION_ERROR, field, reason);
    }

    public static Refusal notFound(String field) {
        return about(Problem.NOT_FOUND, field, "names nothing that exists here");
    }

    public static Refusal about(Problem problem, String field, String reason) {
        return new Refusal(problem, field + " " + reason + ".")
                .with("field", field)
                .with("reason", reason);
    }

    /** The value, unless the caller left it out. */
    public static <T> T required(@Nullable T value, String field) {
        if (value == null) {
            throw invalid(field, "is required");
        }
        return value;
    }

    public Refusal with(String detail, @Nullable Object value) {
        details.put(detail, value);
        return this;
    }

    public Problem problem() {
        return problem;
    }

    public Map<String, @Nullable Object> details() {
        return Collections.unmodifiableMap(details);
    }
}
