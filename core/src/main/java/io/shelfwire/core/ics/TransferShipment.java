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

/** Goods that travel together under a transfer. They are received once, and what is then missing is written off. */
@Withers
public record TransferShipment(
        UUID shipmentId,
        UUID transferId,
        UUID sourceLogicalGuid,
        UUID destLogicalGuid,
        Status status,
        List<Line> lines,
        List<Discrepancy> exceptions,
        Instant shippedAt,
        @Nullable Instant receivedAt)
        implements Identified, TransferShipmentBuilder.With {

    public static final Kind<TransferShipment> KIND =
            Kind.of(Service.ICS, "transfer-shipment", TransferShipment.class, Recorded.class, Received.class);

    public enum Status {
        SHIPPED,
        RECEIVED;

        public static final StatusMachine<Status> MACHINE = StatusMachine.of(Map.of(SHIPPED, Set.of(RECEIVED)));
    }

    /**
     * It has the {@code lineId} of the transfer's line.
     *
     * @param damagedQty a part of {@code receivedQty}
     */
    @Withers
    public record Line(
            UUID lineId,
            @JsonUnwrapped Goods goods,
            List<Carried> carried,
            @Nullable BigDecimal receivedQty,
            @Nullable BigDecimal damagedQty)
            implements TransferShipmentLineBuilder.With {}

    /** What travels with each variant that left stock: its cost there, and how much of it was on consignment. */
    public record Carried(UUID variantId, @Nullable BigDecimal unitCostMinor, BigDecimal consignedQty) {}

    public record Discrepancy(UUID lineId, UUID variantId, String reasonCode, Quantity qty) {}

    public record Recorded() implements Change {}

    public record Received() implements Change {}

    @Override
    public UUID id() {
        return shipmentId;
    }
}
