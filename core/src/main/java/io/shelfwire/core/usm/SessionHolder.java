package io.shelfwire.core.usm;

import io.shelfwire.core.access.Credential;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.store.Where;
import org.jspecify.annotations.Nullable;

/** The session that a USM call is about, which is also its credential. */
public record SessionHolder(@Nullable String sessionGuid) {

    public String secret() {
        if (sessionGuid == null) {
            throw Refusal.about(Problem.MISSING_SESSION, "session_guid", "is required");
        }
        return sessionGuid;
    }

    public Credential credential() {
        return Credential.session(secret());
    }

    public Where session() {
        return Where.of("fingerprint = ?", credential().fingerprint());
    }
}
