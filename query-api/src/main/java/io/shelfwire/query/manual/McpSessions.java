package io.shelfwire.query.manual;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** The MCP sessions of this node. A session is nothing but its id and when it was last used. */
final class McpSessions {

    static final int MAX = 256;
    static final Duration IDLE = Duration.ofMinutes(15);

    private final Map<String, Instant> lastUsed = new HashMap<>();
    private final Clock clock;

    McpSessions(Clock clock) {
        this.clock = clock;
    }

    /** A new session's id, unless there are too many. */
    synchronized Optional<String> open() {
        forgetIdle();
        Optional<String> id =
                lastUsed.size() < MAX ? Optional.of(UUID.randomUUID().toString()) : Optional.empty();
        id.ifPresent(opened -> lastUsed.put(opened, clock.instant()));
        return id;
    }

    /** Whether there is such a session. */
    synchronized boolean use(String id) {
        forgetIdle();
        return lastUsed.replace(id, clock.instant()) != null;
    }

    synchronized boolean close(String id) {
        forgetIdle();
        return lastUsed.remove(id) != null;
    }

    private void forgetIdle() {
        Instant oldest = clock.instant().minus(IDLE);
        lastUsed.values().removeIf(used -> !used.isAfter(oldest));
    }
}
