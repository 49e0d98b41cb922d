package io.shelfwire.core.pvm;

import jakarta.validation.constraints.Size;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** When, and how prominently, one variant is offered for or with another. */
public record Offer(
        Integer priority,
        @Nullable Instant startAt,
        @Nullable Instant endAt,
        @Size(max = 2000) @Nullable String notes) {

    public static final int MAX_PER_VARIANT = 128;
}
