package io.shelfwire.core.pcm;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a facility has asked a vendor for. Money is in the minor unit of the org's currency.
 *
 * @param number counts the org's orders, and is in a generated code
 */
@Withers
public record PurchaseOrder(
        UUID poId,
        String poCode,
        @Internal long number,
        UUID logicalGuid,
        VendorRef vendorRef,
        Status status,
        List<Line> lines,
        boolean overReceived,
        long creditedAmountMinor,
        @Nullable String notes,
        @Nullable Instant expectedAt,
        @Nullable String approvedBy,
        @Nullable Instant approvedAt,
        @Nullable Instant issuedAt,
        @Nullable Instant receivedAt,
        @Nullable Instant cancelledAt)
        implements Identified, PurchaseOrderBuilder.With {

    public static final int MAX_LINES = 600;

    public static final Kind<PurchaseOrder> KIND = Kind.of(
            Service.PCM,
            "po",
            PurchaseOrder.class,
            Change.Created.class,
            Approved.class,
            Issued.class,
            Received.class,
            Cancelled.class,
            Credited.class);

    public enum Status {
        DRAFT,
        APPROVED,
        ISSUED,
        PARTIALLY_RECEIVED,
        RECEIVED,
        CANCELLED;

        public static final StatusMachine<Status> MACHINE = StatusMachine.of(Map.of(
                DRAFT, Set.of(APPROVED, CANCELLED),
                APPROVED, Set.of(ISSUED, CANCELLED),
                ISSUED, Set.of(PARTIALLY_RECEIVED, RECEIVED, CANCELLED),
                PARTIALLY_RECEIVED, Set.of(RECEIVED, CANCELLED)));
    }

    /** Amounts are in the variant's base unit. What was rejected does not count as received. */
    @Withers
    public record Line(
            UUID poLineId,
            UUID variantId,
            Quantity qty,
            @Nullable Long unitCostMinor,
            BigDecimal receivedQty,
            BigDecimal rejectedQty)
            implements PurchaseOrderLineBuilder.With {

        @JsonProperty
        public BigDecimal remainingQty() {
            return Quantity.plain(qty.qty().subtract(receivedQty).max(BigDecimal.ZERO));
        }

        @JsonProperty
        public boolean overReceived() {
            return receivedQty.compareTo(qty.qty()) > 0;
        }
    }

    public record One(Stored<PurchaseOrder> po) implements Wrapper {}

    public record Approved() implements Change {}

    public record Issued() implements Change {}

    public record Received(UUID receiptId) implements Change {}

    public record Cancelled() implements Change {}

    public record Credited(UUID creditId) implements Change {}

    @Override
    public UUID id() {
        return poId;
    }
}
