package io.shelfwire.core.http;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.paging.Cursor;
import io.shelfwire.core.store.Revision;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Every response: {@code data} on success, {@code error} otherwise.
 *
 * @param nextToken only beside a {@link Listing}
 */
public record Envelope<T>(
        boolean success,
        @Nullable Answer<T> data,
        @Nullable ApiError error,
        @Nullable Revision revision,
        @Nullable Cursor nextToken,
        Build build,
        Stats stats) {

    public record Stats(
            String call,
            @Nullable Service service,
            String requestId,
            Instant timestampUtc,
            long latencyMs,
            Build build,
            String actor,
            @Nullable String actorLabel,
            RequestContext.Source contextSource,
            @Nullable String sessionFingerprint,
            @Nullable String apiKeyFingerprint,
            @Nullable String orgcode,
            @Nullable String cccode,
            @Nullable UUID logicalGuid) {}
}
