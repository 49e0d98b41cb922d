package io.shelfwire.query.usm;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.store.Where;
import org.jspecify.annotations.Nullable;

/** Which of USM's records a list is for. Without a status, it is the active ones. */
public record StatusFilter(@Nullable String status) {

    boolean isAll() {
        return "all".equals(status);
    }

    Where choose(Where active) {
        return switch (requireNonNullElse(status, "active")) {
            case "active" -> active;
            case "doomed" -> new Where("not (" + active.sql() + ")", active.values());
            case "all" -> Where.ANY;
            default -> throw Refusal.about(Problem.INVALID_STATUS, "status", "must be active, doomed or all");
        };
    }
}
