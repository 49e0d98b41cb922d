package io.shelfwire.core.uas;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.shelfwire.core.Withers;
import io.shelfwire.core.json.Internal;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One of a user's addresses, with the hash of the last verification token issued for it. */
@Withers
public record EmailAddress(
        String email,
        @Nullable String caption,
        Status status,
        @JsonProperty("is_primary") boolean primary,
        Instant createdAt,
        Instant updatedAt,
        @Internal @Nullable String tokenHash,
        @Internal @Nullable Instant tokenExpiresAt)
        implements EmailAddressBuilder.With {

    public enum Status {
        UNVERIFIED,
        VERIFIED,
        DOOMED
    }

    public static String canonical(String given) {
        return given.strip().toLowerCase(Locale.ROOT);
    }
}
