package io.shelfwire.delivery;

import io.shelfwire.core.event.FeedEvent;
import io.shelfwire.core.subscriber.Attempt;
import io.shelfwire.core.subscriber.Health;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a lane has to tell about its attempts since it last saved: the log, the subscriber's health, and any wish to pause it. */
final class Journal {

    /** While the database is slow, sending waits rather than let the log pile up in memory. */
    private static final int MAX_UNSAVED = 2048;

    /**
     * What is saved with a lane's progress.
     *
     * @param changed whether the subscriber has changed since the last save, which makes its retries due at once
     */
    record Page(
            List<Attempt> attempts,
            Health health,
            long subscriberVersion,
            boolean changed,
            @Nullable String pauseReason) {}

    private final Track track;
    private final PausePolicy policy;
    private final List<Attempt> attempts = new ArrayList<>();
    private Health health;
    private long version;
    private boolean changed;
    private @Nullable String pauseReason;

    Journal(Track track, PausePolicy policy, Health health, long subscriberVersion) {
        this.track = track;
        this.policy = policy;
        this.health = health;
        this.version = subscriberVersion;
    }

    void subscriberIsAt(long current) {
        if (current != version) {
            version = current;
            changed = true;
            pauseReason = null;
            health = health.givenAnotherChance();
        }
    }

    /** Once a pause is wanted, nothing more is sent, so that no event uses up attempts while the command is on its way. */
    boolean allowsSending() {
        return pauseReason == null && attempts.size() < MAX_UNSAVED;
    }

    boolean isEmpty() {
        return attempts.isEmpty();
    }

    boolean isUrgent() {
        return attempts.size() >= MAX_UNSAVED / 2 || (pauseReason != null && !isEmpty());
    }

    /**
     * Notes an attempt.
     *
     * @param sentAtVersion an answer from an address that the subscriber no longer has says nothing about its health
     */
    void note(Message message, int number, Outcome outcome, boolean exhausted, long sentAtVersion, Instant now) {
        FeedEvent event = message.event();
        attempts.add(new Attempt(
                message.id(),
                track.isLive() ? null : track.id(),
                event == null ? null : event.eventId(),
                event == null ? null : event.sequence(),
                message.reason(),
                number,
                outcome.delivered(),
                exhausted,
                outcome.httpStatus() == null ? null : outcome.httpStatus().longValue(),
                Duration.between(message.sentAt(), now).toMillis(),
                outcome.error(),
                // An endpoint that echoes its requests would hand its token to anyone who can read the log.
                event == null ? null : outcome.response(),
                message.sentAt()));
        if (track.isLive() && sentAtVersion == version) {
            health = outcome.error() == null ? health.succeeded(now) : health.failed(outcome.error(), now);
            if (event != null && pauseReason == null) {
                pauseReason = policy.reasonToPause(health, outcome, now).orElse(null);
            }
        }
    }

    Page drain() {
        Page page = new Page(List.copyOf(attempts), health, version, changed, pauseReason);
        attempts.clear();
        changed = false;
        return page;
    }
}
