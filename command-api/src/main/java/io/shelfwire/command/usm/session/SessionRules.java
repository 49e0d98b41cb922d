package io.shelfwire.command.usm.session;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Credential;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.core.uas.User;
import io.shelfwire.core.usm.Session;
import io.shelfwire.core.usm.Validity;
import java.time.Instant;

/** Who may start a session, and how one ends. */
final class SessionRules {

    static final int MAX_LIVE_PER_USER = 1024;
    private static final int DEFAULT_TTL_SECONDS = 3600;

    private SessionRules() {}

    static Decision<Session> open(User user, SessionRoutes.LogIn request, long liveSessions, Credential credential) {
        if (user.status() != User.Status.VERIFIED) {
            throw new Refusal(Problem.USER_NOT_VERIFIED, "The user is " + Json.word(user.status()) + ".");
        }
        if (user.email(EmailAddress.canonical(request.email()))
                .filter(email -> email.status() == EmailAddress.Status.VERIFIED)
                .isEmpty()) {
            throw new Refusal(Problem.EMAIL_NOT_VERIFIED, "The email address is not verified.");
        }
        if (liveSessions >= MAX_LIVE_PER_USER) {
            throw new Refusal(
                    Problem.TOO_MANY_SESSIONS, "The user has " + liveSessions + " sessions. Close one first.");
        }
        return Decision.created(new Session(
                Ids.next(),
                credential.fingerprint(),
                user.id(),
                Validity.ACTIVE,
                requireNonNullElse(request.ttlSeconds(), DEFAULT_TTL_SECONDS),
                requireNonNullElse(request.ttlRefreshEnabled(), true),
                request.caption(),
                request.sessionLabel(),
                null,
                null));
    }

    static Decision<Session> close(Stored<Session> session, Instant now) {
        if (!Session.isLive(session, now)) {
            throw new Refusal(Problem.SESSION_DOOMED, "The session has already ended.");
        }
        Session closed = session.state()
                .withStatus(Validity.DOOMED)
                .withDoomReason("closed")
                .withDoomedAtUtc(now);
        return Decision.of(closed, new Session.Doomed("closed"));
    }
}
