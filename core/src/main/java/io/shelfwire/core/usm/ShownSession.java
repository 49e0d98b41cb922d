package io.shelfwire.core.usm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Credential;
import io.shelfwire.core.store.Stored;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A session as its user sees it. {@code sessionGuid} is the secret to send as {@code x-session-guid}, and only its holder gets it. */
public record ShownSession(
        @Nullable String sessionGuid, @JsonUnwrapped Session session, Instant createdAt, Instant expiresAtUtc) {

    public static ShownSession of(Stored<Session> session, String callersSecret, Instant now) {
        boolean own = Credential.session(callersSecret)
                .fingerprint()
                .equals(session.state().sessionFingerprint());
        return new ShownSession(
                own ? callersSecret : null, Session.asOf(session, now), session.createdAt(), Session.expiry(session));
    }
}
