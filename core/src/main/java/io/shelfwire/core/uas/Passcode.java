package io.shelfwire.core.uas;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Internal;
import java.time.Instant;
import java.util.List;

/**
 * What is kept of a user's passcode, and of those before it.
 *
 * @param salt the same for all of one user's passcodes, so that one hashing shows whether a new one is an old one
 */
public record Passcode(
        Instant updatedAt,
        @Internal String salt,
        @Internal String hash,
        @Internal List<Retired> retired) {

    public record Retired(String hash, Instant at) {}

    /** A user is created with a passcode, and cannot lose it. */
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public boolean set() {
        return true;
    }

    public static Refusal wrong() {
        return new Refusal(Problem.INVALID_PASSCODE, "The email or the passcode is wrong.");
    }
}
