package io.shelfwire.core.uas;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.shelfwire.core.Withers;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.StatusMachine;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A processor's token for a way to pay. The token is kept encrypted, and is never shown.
 *
 * @param priority its place in the user's order of preference, from 1
 * @param fingerprint stands for the processor, token type and token, which no two methods may share
 */
@Withers
public record PaymentMethod(
        UUID pmId,
        String processor,
        String tokenType,
        @Nullable String caption,
        Status status,
        int priority,
        @JsonProperty("default") boolean preferred,
        Instant createdAt,
        Instant updatedAt,
        @Nullable Instant doomedAt,
        @Nullable List<Move> statusHistory,
        @Internal @Nullable String sealedToken,
        @Internal @Nullable String fingerprint)
        implements PaymentMethodBuilder.With {

    /** In order of preference. */
    public enum Status {
        ACTIVE,
        PENDING,
        SUSPENDED,
        DOOMED;

        public static final StatusMachine<Status> MACHINE = StatusMachine.of(Map.of(
                PENDING, Set.of(ACTIVE, SUSPENDED, DOOMED),
                ACTIVE, Set.of(SUSPENDED, DOOMED),
                SUSPENDED, Set.of(ACTIVE, DOOMED)));
    }

    public record Move(Status status, @Nullable String reason, Instant changedAt) {}
}
