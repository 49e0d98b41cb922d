package io.shelfwire.projections.fold;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.ics.CardEntry;
import io.shelfwire.core.ics.Movement;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.ics.Transfer;
import io.shelfwire.core.json.Json;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** Keeps each stock position and transfer, and adds a line with running totals to a position's card for each movement. */
final class StockFold implements Fold {

    /** {@code at} is the time of the card's last line. Nodes' clocks differ, but a card that is read by time must not go back. */
    record Totals(BigDecimal in, BigDecimal out, Instant at) {

        static final Totals NONE = new Totals(BigDecimal.ZERO, BigDecimal.ZERO, Instant.EPOCH);

        Totals after(BigDecimal delta, Instant time) {
            return new Totals(
                    Quantity.plain(in.add(delta.max(BigDecimal.ZERO))),
                    Quantity.plain(out.subtract(delta.min(BigDecimal.ZERO))),
                    time.isAfter(at) ? time : at);
        }
    }

    @Override
    public List<FeedEntry.ViewRow> apply(Event event, Memory memory) {
        if (event.concerns(Transfer.KIND)) {
            return List.of(Fold.row(Transfer.VIEW, Json.load(event.data(), Transfer.class), event));
        }
        if (!event.concerns(Stock.KIND)) {
            return List.of();
        }
        Stock stock = Json.load(event.data(), Stock.class);
        Movement movement = Json.load(event.data(), Movement.class);
        UUID position = event.entity().id();
        Totals totals = memory.recall(position, Totals.class)
                .orElse(Totals.NONE)
                .after(movement.qtyDelta(), event.occurredAt());
        memory.keep(position, totals);
        String actor = event.requestContext().actor();
        CardEntry entry = new CardEntry(
                event.eventId(),
                requireNonNull(event.sequence()),
                stock.logicalGuid(),
                stock.variantId(),
                totals.at(),
                movement,
                stock.uom(),
                Quantity.plain(totals.in().subtract(totals.out())),
                stock.available(),
                totals.in(),
                totals.out(),
                event.reason(),
                actor,
                actor.contains("_guid:") ? actor.substring(actor.indexOf(':') + 1) : actor,
                event.sourceRefs());
        return List.of(
                Fold.row(Stock.VIEW, stock, event),
                new FeedEntry.ViewRow(
                        CardEntry.VIEW.table(),
                        entry.id(),
                        event.entity().version(),
                        Json.store(entry),
                        totals.at(),
                        totals.at()));
    }
}
