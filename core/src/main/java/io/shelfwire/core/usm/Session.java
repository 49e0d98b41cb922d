package io.shelfwire.core.usm;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A login. It expires {@code ttlSeconds} after its record's {@code updated_at}, which a sliding session's calls move.
 *
 * @param email the address that it logged in with
 */
@Withers
public record Session(
        @Internal UUID sessionId,
        String sessionFingerprint,
        UUID userId,
        @Internal String email,
        Validity status,
        int ttlSeconds,
        boolean ttlRefreshEnabled,
        @Nullable String caption,
        @Nullable String label,
        @Nullable DoomReason doomReason,
        @Nullable Instant doomedAtUtc)
        implements Identified, SessionBuilder.With {

    public static final Kind<Session> KIND = Kind.of(
                    Service.USM, "session", Session.class, Change.Created.class, Doomed.class)
            .withoutOrg();

    /** How long after its end a session counts as archived. */
    public static final Duration ARCHIVED_AFTER = Duration.ofDays(1);

    /** {@link #expiry} in SQL. */
    public static final String EXPIRY =
            "coalesce((state->>'doomed_at_utc')::timestamptz, updated_at + ttl_seconds * interval '1 second')";

    public record Doomed(DoomReason doomReason) implements Change {}

    /** When it ended, or will if it is left alone. */
    public static Instant expiry(Stored<Session> session) {
        return requireNonNullElse(
                session.state().doomedAtUtc(),
                session.updatedAt().plusSeconds(session.state().ttlSeconds()));
    }

    public static boolean isLive(Stored<Session> session, Instant now) {
        return session.state().status() == Validity.ACTIVE && expiry(session).isAfter(now);
    }

    public static Where live(Instant now) {
        return Where.of("status = 'active' and " + EXPIRY + " > ?", now);
    }

    /** The session as it stands, whether or not its expiry has been recorded yet. */
    public static Session asOf(Stored<Session> session, Instant now) {
        return session.state().status() == Validity.ACTIVE && !isLive(session, now)
                ? session.state().doomed(DoomReason.TTL_EXPIRED, expiry(session))
                : session.state();
    }

    /** The session if it is live, and otherwise the refusal that says what became of it. */
    public static Stored<Session> requireLive(Optional<Stored<Session>> found, Instant now) {
        Stored<Session> session = found.orElseThrow(Session::unknown);
        DoomReason reason = asOf(session, now).doomReason();
        if (reason != null) {
            throw new Refusal(reason.problem(), "The session has ended.").with("reason", reason);
        }
        return session;
    }

    public static Refusal unknown() {
        return new Refusal(Problem.SESSION_NOT_FOUND, "No such session.");
    }

    public Session doomed(DoomReason reason, Instant at) {
        return withStatus(Validity.MACHINE.move(status, Validity.DOOMED))
                .withDoomReason(reason)
                .withDoomedAtUtc(at);
    }

    @Override
    public UUID id() {
        return sessionId;
    }
}
