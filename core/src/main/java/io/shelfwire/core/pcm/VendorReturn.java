package io.shelfwire.core.pcm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.event.SourceRef;
import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Goods that are to go back to their vendor. They leave stock when it is fulfilled. */
@Withers
public record VendorReturn(
        UUID rtvId,
        UUID logicalGuid,
        VendorRef vendorRef,
        Status status,
        List<Line> lines,
        List<SourceRef> sourceRefs,
        long creditedAmountMinor,
        @Nullable Instant fulfilledAt)
        implements Identified, VendorReturnBuilder.With {

    public static final Kind<VendorReturn> KIND =
            Kind.of(Service.PCM, "rtv", VendorReturn.class, Change.Created.class, Fulfilled.class, Credited.class);

    public enum Status {
        PENDING,
        FULFILLED;

        public static final StatusMachine<Status> MACHINE = StatusMachine.of(Map.of(PENDING, Set.of(FULFILLED)));
    }

    /** With no {@code fromBucket}, damaged stock goes first and then what is available. What was rejected at the door was {@code neverStocked}. */
    public record Line(
            UUID lineId,
            @JsonUnwrapped Goods goods,
            Bucket.@Nullable Condition fromBucket,
            boolean neverStocked,
            @Nullable String reasonCode,
            @Nullable String reason) {}

    public record One(Stored<VendorReturn> rtv) implements Wrapper {}

    public record Fulfilled() implements Change {}

    public record Credited(UUID creditId) implements Change {}

    @Override
    public UUID id() {
        return rtvId;
    }
}
