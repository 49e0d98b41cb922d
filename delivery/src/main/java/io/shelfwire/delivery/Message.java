package io.shelfwire.delivery;

import io.shelfwire.core.event.FeedEvent;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to tell a subscriber something.
 *
 * @param id the same for every attempt at the same delivery
 * @param event absent from a verification
 * @param body the JSON to send
 */
public record Message(UUID id, Reason reason, @Nullable FeedEvent event, String body) {

    public enum Reason {
        LIVE,
        RETRY,
        VERIFY
    }
}
