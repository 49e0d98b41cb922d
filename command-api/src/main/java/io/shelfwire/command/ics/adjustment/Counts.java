package io.shelfwire.command.ics.adjustment;

import static java.util.Objects.requireNonNull;

import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.ics.stock.StockRules;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Movement;
import io.shelfwire.core.ics.Place;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Recipes;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.ics.StockCount;
import java.math.BigDecimal;
import java.util.UUID;

/** Books what was counted, for the API and for imports alike. */
public final class Counts {

    private Counts() {}

    /** What a line counts: a variant that is stocked as itself, and no less than nothing of it. */
    public static Goods goods(Recipes recipes, UUID variantId, Quantity counted, String line) {
        Goods goods = recipes.signed(variantId, counted, line, "counted_qty");
        if (goods.amount().signum() < 0) {
            throw Refusal.invalid(line + ".counted_qty", "must not be negative");
        }
        if (goods.parts() != null) {
            throw Refusal.invalid(line + ".variant_id", "names a standard kit; count its components");
        }
        return goods;
    }

    /** How far the count is above the books. */
    public static BigDecimal variance(Positions positions, UUID facility, Goods counted, Place place) {
        Stock stock = positions.of(facility, counted.pieces("counted_qty").get(0));
        return Quantity.plain(counted.amount().subtract(StockRules.expectedAt(stock, place, counted.amount())));
    }

    /** Books a line's variance against available stock. */
    public static StockCount.Line book(
            Positions positions, UUID facility, UUID countId, Goods counted, Place place, String line) {
        BigDecimal variance = variance(positions, facility, counted, place);
        Movement movement = variance.signum() > 0
                ? Movement.of(Movement.Type.COUNT, countId, null, Bucket.AVAILABLE)
                        .to(place)
                : Movement.of(Movement.Type.COUNT, countId, Bucket.AVAILABLE, null)
                        .from(place);
        positions.move(facility, counted.of(variance.abs()), movement.withReasonCode("INVENTORY.ADJUST"), line);
        return new StockCount.Line(
                counted.variantId(),
                requireNonNull(counted.qty().uom()),
                place,
                Quantity.plain(counted.amount().subtract(variance)),
                counted.amount(),
                variance);
    }
}
