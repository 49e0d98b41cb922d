package io.shelfwire.core.pcm;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a vendor delivered, usually against an order. It moves no stock: an ICS receipt does that. */
public record PurchaseReceipt(
        UUID receiptId,
        UUID logicalGuid,
        @Nullable UUID poId,
        Status status,
        List<Line> lines,
        boolean overReceived,
        Map<String, String> policyRefs)
        implements Identified {

    public static final Kind<PurchaseReceipt> KIND =
            Kind.of(Service.PCM, "receipt", PurchaseReceipt.class, Recorded.class);

    public enum Status {
        RECEIVED
    }

    /** {@code overReceived} says whether it left its order's line with more than was ordered. */
    public record Line(
            @Nullable UUID poLineId,
            UUID variantId,
            Quantity qty,
            BigDecimal rejectedQty,
            @Nullable String rejectionReason,
            @Nullable Long unitCostMinor,
            boolean overReceived) {}

    public record Recorded() implements Change {}

    @Override
    public UUID id() {
        return receiptId;
    }
}
