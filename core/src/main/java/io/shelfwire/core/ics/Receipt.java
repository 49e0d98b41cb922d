package io.shelfwire.core.ics;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Goods that came in together. */
public record Receipt(
        UUID receiptId,
        UUID logicalGuid,
        Status status,
        boolean qcRequired,
        @Nullable String receivingZoneCode,
        @Nullable String receivingBinCode,
        List<Line> lines,
        Map<String, String> policyVersions)
        implements Identified {

    public static final Kind<Receipt> KIND = Kind.of(Service.ICS, "receipt", Receipt.class, Recorded.class);

    public enum Status {
        RECEIVED,
        QC_HOLD
    }

    public record Line(
            UUID lineId,
            UUID variantId,
            Quantity qty,
            @Nullable Long unitCostMinor) {}

    public record Recorded() implements Change {}

    @Override
    public UUID id() {
        return receiptId;
    }
}
