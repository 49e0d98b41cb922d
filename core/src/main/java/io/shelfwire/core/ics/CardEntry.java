package io.shelfwire.core.ics;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.event.SourceRef;
import io.shelfwire.core.pvm.Unit;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/**
 * A line of a stock card: one movement, with the position's running totals after it.
 *
 * @param actorRef the id of the user or service account in {@code actor}, or else all of that
 */
public record CardEntry(
        UUID eventId,
        long sequence,
        UUID logicalGuid,
        UUID variantId,
        Instant timestamp,
        @JsonUnwrapped Movement movement,
        Unit uom,
        BigDecimal onHandAfter,
        BigDecimal availableAfter,
        BigDecimal totalIn,
        BigDecimal totalOut,
        String reason,
        String actor,
        String actorRef,
        List<SourceRef> sourceRefs)
        implements Identified {

    /** A row's {@code updated_at} is its timestamp, which never goes back along a card. */
    public static final Kind<CardEntry> VIEW = Kind.view(Service.ICS, "card-entry", CardEntry.class);

    @Override
    public UUID id() {
        return eventId;
    }
}
