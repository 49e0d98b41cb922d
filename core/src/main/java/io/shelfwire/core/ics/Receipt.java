package io.shelfwire.core.ics;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Goods that came in together. */
@Withers
public record Receipt(
        UUID receiptId,
        UUID logicalGuid,
        Status status,
        boolean qcRequired,
        boolean consignment,
        @JsonUnwrapped(prefix = "receiving_") Place place,
        List<Line> lines,
        Map<String, String> policyVersions)
        implements Identified, ReceiptBuilder.With {

    public static final Kind<Receipt> KIND =
            Kind.of(Service.ICS, "receipt", Receipt.class, Recorded.class, Inspected.class);

    /** One of the last three once every unit has been inspected, by whether all, none or some passed. */
    public enum Status {
        RECEIVED,
        QC_HOLD,
        QC_ACCEPTED,
        QC_REJECTED,
        QC_PARTIAL
    }

    @Withers
    public record Line(
            UUID lineId,
            @JsonUnwrapped Goods goods,
            @Nullable Long unitCostMinor,
            BigDecimal passedQty,
            BigDecimal failedQty)
            implements ReceiptLineBuilder.With {}

    public record Recorded() implements Change {}

    public record Inspected() implements Change {}

    @Override
    public UUID id() {
        return receiptId;
    }
}
