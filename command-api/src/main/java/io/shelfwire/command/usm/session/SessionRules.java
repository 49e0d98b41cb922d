package io.shelfwire.command.usm.session;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Credential;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.core.uas.Passcode;
import io.shelfwire.core.uas.User;
import io.shelfwire.core.usm.DoomReason;
import io.shelfwire.core.usm.Session;
import io.shelfwire.core.usm.Validity;
import java.time.Instant;

/** Who may start a session, and how one ends. */
final class SessionRules {

    private static final int DEFAULT_CAP = 1024;
    private static final int DEFAULT_TTL_SECONDS = 3600;

    private SessionRules() {}

    /** A passcode is checked before its user is locked, and may have been changed in between. */
    static void requireSamePasscode(User checked, User locked) {
        if (!checked.passcode().hash().equals(locked.passcode().hash())) {
            throw Passcode.wrong();
        }
    }

    static Decision<Session> open(User user, SessionRoutes.LogIn request, long liveSessions, Credential credential) {
        user.requireVerified();
        if (user.email(EmailAddress.canonical(request.email()))
                .filter(email -> email.status() == EmailAddress.Status.VERIFIED)
                .isEmpty()) {
            throw new Refusal(Problem.EMAIL_NOT_VERIFIED, "The email address is not verified.");
        }
        if (liveSessions >= requireNonNullElse(user.maxActiveSessions(), DEFAULT_CAP)) {
            throw new Refusal(
                    Problem.TOO_MANY_SESSIONS, "The user has " + liveSessions + " sessions. Close one first.");
        }
        return Decision.created(new Session(
                Ids.next(),
                credential.fingerprint(),
                user.id(),
                EmailAddress.canonical(request.email()),
                Validity.ACTIVE,
                requireNonNullElse(request.ttlSeconds(), DEFAULT_TTL_SECONDS),
                requireNonNullElse(request.ttlRefreshEnabled(), true),
                request.caption(),
                request.sessionLabel(),
                null,
                null));
    }

    static Decision<Session> close(Stored<Session> session, DoomReason reason, Instant now) {
        if (!Session.isLive(session, now)) {
            throw new Refusal(Problem.SESSION_DOOMED, "The session has already ended.");
        }
        return end(session, reason, now);
    }

    /** One that has already expired is recorded as having done that. */
    static Decision<Session> end(Stored<Session> session, DoomReason reason, Instant now) {
        Session ended = Session.isLive(session, now) ? session.state().doomed(reason, now) : Session.asOf(session, now);
        return Decision.of(ended, new Session.Doomed(requireNonNull(ended.doomReason())));
    }
}
