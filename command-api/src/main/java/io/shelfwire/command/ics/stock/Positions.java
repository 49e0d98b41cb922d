package io.shelfwire.command.ics.stock;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;

/**
 * The locked positions of some variants at the caller's facility. Stock is locked rather than retried, since retries
 * collapse on a popular item. A variant may be moved several times, and each move starts from the last.
 */
public final class Positions {

    public static final int MAX_LINES = 20;

    private final Transaction tx;
    private final Map<UUID, Variant> variants;
    private final Map<UUID, Stored<Stock>> positions;

    private Positions(Transaction tx, Map<UUID, Variant> variants, Map<UUID, Stored<Stock>> positions) {
        this.tx = tx;
        this.variants = variants;
        this.positions = new LinkedHashMap<>(positions);
    }

    public static Uni<Positions> lock(Transaction tx, List<UUID> variantIds) {
        UUID facility = tx.caller().facility();
        List<UUID> ids =
                variantIds.stream().map(variant -> Stock.id(facility, variant)).toList();
        return tx.byId(Variant.KIND, variantIds)
                .chain(variants -> tx.lockAll(Stock.KIND, ids).map(locked -> new Positions(tx, variants, locked)));
    }

    /** The variant that the line at this path names. */
    public Variant variant(UUID variantId, String line) {
        Variant variant = variants.get(variantId);
        if (variant == null) {
            throw Refusal.notFound(line + ".variant_id");
        }
        return variant;
    }

    public Stored<Stock> move(Variant variant, Function<Stock, Decision<Stock>> rule) {
        UUID facility = tx.caller().facility();
        Stored<Stock> before = positions.get(Stock.id(facility, variant.id()));
        Stored<Stock> after = tx.save(
                Stock.KIND, before, rule.apply(before == null ? Stock.none(facility, variant) : before.state()));
        positions.put(after.id(), after);
        return after;
    }

    /** Every position as it now stands. */
    public List<Stored<Stock>> all() {
        return List.copyOf(positions.values());
    }

    /** A line's amount in base units, which must be more than nothing. */
    public static BigDecimal positive(Quantity quantity, Variant variant, String field) {
        BigDecimal amount = quantity.inBaseUnits(variant, field);
        if (amount.signum() <= 0) {
            throw Refusal.invalid(field, "must be positive");
        }
        return amount;
    }
}
