package io.shelfwire.core.usm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A login. It expires {@code ttlSeconds} after its record's {@code updated_at}, which a sliding session's calls move. */
@Withers
public record Session(
        @Internal UUID sessionId,
        String sessionFingerprint,
        UUID userId,
        Validity status,
        int ttlSeconds,
        boolean ttlRefreshEnabled,
        @Nullable String caption,
        @Nullable String label,
        @Nullable String doomReason,
        @Nullable Instant doomedAtUtc)
        implements Identified, SessionBuilder.With {

    public static final Kind<Session> KIND = Kind.of(
                    Service.USM, "session", Session.class, Change.Created.class, Doomed.class)
            .withoutOrg();

    public record Doomed(String doomReason) implements Change {}

    public static Instant expiry(Stored<Session> session) {
        return session.updatedAt().plusSeconds(session.state().ttlSeconds());
    }

    public static boolean isLive(Stored<Session> session, Instant now) {
        return session.state().status() == Validity.ACTIVE && expiry(session).isAfter(now);
    }

    @Override
    public UUID id() {
        return sessionId;
    }
}
