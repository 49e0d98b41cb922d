package io.shelfwire.core.ipm;

import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a KPI figure is of: which indicator, where, and over which period. */
public record Measure(
        @Pattern(regexp = "[a-z][a-z0-9_.-]{0,63}") String kpiCode,
        Scope scope,
        @Nullable UUID logicalGuid,
        @Size(min = 1, max = 64) @Nullable String channelCode,
        Bucket bucket,
        Instant bucketStart,
        Instant bucketEnd) {

    public enum Scope {
        ORG,
        FACILITY,
        CHANNEL
    }

    public enum Bucket {
        HOURLY,
        DAILY,
        WEEKLY,
        MONTHLY,
        QUARTERLY,
        YEARLY
    }
}
