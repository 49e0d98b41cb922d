package io.shelfwire.core.usm;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.shelfwire.core.error.Problem;

/** Why a session ended, and what its holder is told on presenting it to USM. */
public enum DoomReason {
    @JsonProperty("ttl-expired")
    TTL_EXPIRED(Problem.TTL_EXPIRED),
    CLOSED(Problem.SESSION_DOOMED),
    /** Closed from another of the user's sessions. */
    MANUAL(Problem.SESSION_DOOMED),
    @JsonProperty("logout-other-devices")
    LOGOUT_OTHER_DEVICES(Problem.REVOKED),
    @JsonProperty("logout-everywhere")
    LOGOUT_EVERYWHERE(Problem.REVOKED),
    /** The passcode was changed. */
    REVOKED(Problem.REVOKED),
    @JsonProperty("user-suspended")
    USER_SUSPENDED(Problem.USER_SUSPENDED),
    @JsonProperty("user-doomed")
    USER_DOOMED(Problem.USER_DOOMED),
    @JsonProperty("email-unverified")
    EMAIL_UNVERIFIED(Problem.EMAIL_UNVERIFIED),
    @JsonProperty("email-doomed")
    EMAIL_DOOMED(Problem.EMAIL_DOOMED);

    private final Problem problem;

    DoomReason(Problem problem) {
        this.problem = problem;
    }

    Problem problem() {
        return problem;
    }
}
