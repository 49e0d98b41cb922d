package io.shelfwire.core.subscriber;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.store.Where;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which earlier events to replay: by id, by a range of sequences or times, or those whose delivery was exhausted. */
public record Selection(
        @Size(min = 1, max = 256) @Nullable List<UUID> eventIds,
        @Min(1) @Nullable Long fromSequence,
        @Min(1) @Nullable Long toSequence,
        @Nullable Instant fromUtc,
        @Nullable Instant toUtc,
        @Nullable Boolean failedOnly) {

    public static final Selection ANY = new Selection(null, null, null, null, null, null);

    public void requireOneWay() {
        long ways = Stream.of(
                        eventIds != null,
                        fromSequence != null || toSequence != null,
                        fromUtc != null || toUtc != null,
                        onlyFailed())
                .filter(given -> given)
                .count();
        if (ways != 1) {
            throw Refusal.invalid(
                    "event_ids",
                    "or a range of sequences, or one of times, or failed_only must be given, and only one of them");
        }
        if (fromSequence != null && toSequence != null && fromSequence > toSequence) {
            throw Refusal.invalid("to_sequence", "must not be below from_sequence");
        }
        if (fromUtc != null && toUtc != null && fromUtc.isAfter(toUtc)) {
            throw Refusal.invalid("to_utc", "must not be before from_utc");
        }
    }

    /** A range holds whatever happened in it, so the subscriber's filters apply. The other ways name their events. */
    public boolean isRange() {
        return eventIds == null && !onlyFailed();
    }

    Where where(UUID subscriberId) {
        return Where.ANY
                .andIfGiven("event_id = any(?)", eventIds == null ? null : eventIds.toArray(UUID[]::new))
                .andIfGiven("sequence >= ?", fromSequence)
                .andIfGiven("sequence <= ?", toSequence)
                .andIfGiven("occurred_at >= ?", fromUtc)
                .andIfGiven("occurred_at <= ?", toUtc)
                .andIfGiven(
                        "sequence in (select a.sequence from delivery_attempt a where a.subscriber_id = ? and a.exhausted)",
                        onlyFailed() ? subscriberId : null);
    }

    private boolean onlyFailed() {
        return Boolean.TRUE.equals(failedOnly);
    }
}
