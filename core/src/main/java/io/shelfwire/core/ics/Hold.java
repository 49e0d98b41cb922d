package io.shelfwire.core.ics;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Stock that is set aside: loosely as a reservation, then as an allocation, and at last as a commitment. */
@Withers
public record Hold(
        UUID holdId,
        UUID logicalGuid,
        Type holdType,
        Status status,
        List<Line> lines,
        @Nullable Instant expiresAt,
        @Nullable UUID fromHoldId)
        implements Identified, HoldBuilder.With {

    public static final Kind<Hold> KIND = Kind.of(
            Service.ICS,
            "hold",
            Hold.class,
            Change.Created.class,
            Promoted.class,
            Picked.class,
            Packed.class,
            Shipped.class,
            Released.class,
            Expired.class);

    public enum Type {
        RESERVATION(Bucket.RESERVED, Movement.Type.RESERVATION),
        ALLOCATION(Bucket.ALLOCATED, Movement.Type.ALLOCATION),
        COMMIT(Bucket.COMMITTED, Movement.Type.COMMIT);

        public final Bucket bucket;
        public final Movement.Type movement;

        Type(Bucket bucket, Movement.Type movement) {
            this.bucket = bucket;
            this.movement = movement;
        }
    }

    /** A hold is active while anything remains of it, and then says what became of the last of it. */
    public enum Status {
        ACTIVE,
        PROMOTED,
        FULFILLED,
        RELEASED,
        EXPIRED;

        public static final StatusMachine<Status> MACHINE =
                StatusMachine.of(Map.of(ACTIVE, Set.of(PROMOTED, FULFILLED, RELEASED, EXPIRED)));
    }

    /** There is one for each variant. What is picked or packed is a part of what remains. */
    @Withers
    public record Line(@JsonUnwrapped Goods goods, BigDecimal remainingQty, BigDecimal pickedQty, BigDecimal packedQty)
            implements HoldLineBuilder.With {}

    public record Promoted(UUID toHoldId) implements Change {}

    public record Picked() implements Change {}

    public record Packed() implements Change {}

    public record Shipped() implements Change {}

    public record Released() implements Change {}

    public record Expired() implements Change {}

    @Override
    public UUID id() {
        return holdId;
    }

    public boolean hasExpired(Instant now) {
        return expiresAt != null && !now.isBefore(expiresAt);
    }
}
