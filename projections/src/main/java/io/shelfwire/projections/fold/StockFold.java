package io.shelfwire.projections.fold;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.ics.CardEntry;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.json.Json;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;

/** Keeps each stock position, and adds a line with running totals to its card for each movement. */
final class StockFold implements Fold {

    record Totals(BigDecimal in, BigDecimal out) {

        static final Totals NONE = new Totals(BigDecimal.ZERO, BigDecimal.ZERO);

        Totals after(BigDecimal delta) {
            return delta.signum() > 0
                    ? new Totals(Quantity.plain(in.add(delta)), out)
                    : new Totals(in, Quantity.plain(out.subtract(delta)));
        }
    }

    @Override
    public List<FeedEntry.ViewRow> apply(Event event, Memory memory) {
        if (!event.concerns(Stock.KIND)) {
            return List.of();
        }
        Stock stock = Json.load(event.data(), Stock.class);
        Stock.Movement movement = Json.load(event.data(), Stock.Movement.class);
        UUID position = event.entity().id();
        Totals totals =
                memory.recall(position, Totals.class).orElse(Totals.NONE).after(movement.qtyDelta());
        memory.keep(position, totals);
        CardEntry entry = new CardEntry(
                event.eventId(),
                requireNonNull(event.sequence()),
                stock.logicalGuid(),
                stock.variantId(),
                event.occurredAt(),
                movement,
                stock.uom(),
                Quantity.plain(totals.in().subtract(totals.out())),
                totals.in(),
                totals.out(),
                event.reason(),
                event.requestContext().actor(),
                event.sourceRefs());
        return List.of(Fold.row(Stock.VIEW, stock, event), Fold.row(CardEntry.VIEW, entry, event));
    }
}
