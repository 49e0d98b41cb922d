package io.shelfwire.core.ics;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.pvm.Unit;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;

/** What was found on the shelves, and how far that was from the books. */
public record StockCount(UUID countId, UUID logicalGuid, List<Line> lines) implements Identified {

    public static final Kind<StockCount> KIND = Kind.of(Service.ICS, "count", StockCount.class, Recorded.class);

    public record Line(
            UUID variantId,
            Unit uom,
            @JsonUnwrapped Place place,
            BigDecimal expectedQty,
            BigDecimal countedQty,
            BigDecimal varianceQty) {}

    public record Recorded() implements Change {}

    @Override
    public UUID id() {
        return countId;
    }
}
