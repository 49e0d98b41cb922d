package io.shelfwire.core.sfm;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.util.UUID;

/** An account as the developer who made it sees it. It is in the developer key's org, so that its events reach that key's webhook. */
public record Referral(UUID userGuid, UUID developerKeyId) implements Identified {
    public static final Kind<Referral> KIND =
            Kind.of(Service.SFM, "referral", Referral.class, Change.Created.class, Verified.class, Cancelled.class);

    public enum Ending {
        USER_CLICKED_CANCEL,
        SQUATTING_DEFENSE,
        @JsonProperty("30d_unverified")
        UNVERIFIED,
        @JsonProperty("90d_no_tos")
        NO_TERMS,
        KEY_REVOKED
    }

    public record Verified() implements Change {}

    public record Cancelled(Ending ending) implements Change {}

    @Override
    public UUID id() {
        return userGuid;
    }
}
