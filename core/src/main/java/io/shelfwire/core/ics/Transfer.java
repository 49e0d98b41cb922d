package io.shelfwire.core.ics;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A request to move stock from one facility to another, and how far it has got. Both facilities see it. */
@Withers
public record Transfer(
        UUID transferId,
        UUID sourceLogicalGuid,
        UUID destLogicalGuid,
        Status status,
        List<Line> lines,
        int shipmentsInTransit,
        Map<String, String> policyRefs,
        Instant requestedAt,
        @Nullable Instant submittedAt,
        @Nullable Instant approvedAt,
        @Nullable Instant shippedAt,
        @Nullable Instant receivedAt,
        @Nullable Instant cancelledAt)
        implements Identified, TransferBuilder.With {

    public static final Kind<Transfer> KIND = Kind.of(
            Service.ICS,
            "transfer",
            Transfer.class,
            Requested.class,
            Submitted.class,
            Approved.class,
            Shipped.class,
            Received.class,
            Cancelled.class);
    public static final Kind<Transfer> VIEW = Kind.view(Service.ICS, "transfer", Transfer.class);

    public enum Status {
        REQUESTED,
        SUBMITTED,
        APPROVED,
        PARTIALLY_SHIPPED,
        SHIPPED,
        RECEIVED,
        CANCELLED;

        public static final StatusMachine<Status> MACHINE = StatusMachine.of(Map.of(
                REQUESTED, Set.of(SUBMITTED, CANCELLED),
                SUBMITTED, Set.of(APPROVED, CANCELLED),
                APPROVED, Set.of(PARTIALLY_SHIPPED, SHIPPED, CANCELLED),
                PARTIALLY_SHIPPED, Set.of(PARTIALLY_SHIPPED, SHIPPED, RECEIVED),
                SHIPPED, Set.of(RECEIVED)));
    }

    /** There is one for each variant. What has been shipped and is neither received nor short is in transit. */
    @Withers
    public record Line(
            UUID lineId,
            UUID variantId,
            Quantity qty,
            BigDecimal shippedQty,
            BigDecimal receivedQty,
            BigDecimal shortQty)
            implements TransferLineBuilder.With {

        public BigDecimal unshipped() {
            return Quantity.plain(qty.qty().subtract(shippedQty));
        }
    }

    public record One(Stored<Transfer> transfer) implements Wrapper {}

    public record Requested() implements Change {}

    public record Submitted() implements Change {}

    public record Approved() implements Change {}

    public record Shipped(UUID shipmentId) implements Change {}

    public record Received(UUID shipmentId) implements Change {}

    public record Cancelled() implements Change {}

    /** The transfers, or their shipments, that leave or reach a facility. */
    public static Where involving(UUID logicalGuid) {
        return Where.of("(source_logical_guid = ? or dest_logical_guid = ?)", logicalGuid, logicalGuid);
    }

    @Override
    public UUID id() {
        return transferId;
    }
}
