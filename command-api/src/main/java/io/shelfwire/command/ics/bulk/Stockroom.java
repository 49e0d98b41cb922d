package io.shelfwire.command.ics.bulk;

import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.ipm.bulk.Importer;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.bulk.Note;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Recipes;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.Barcode;
import io.shelfwire.core.pvm.Gtin;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** The variants that a batch of rows names, and their locked positions at the caller's facility. */
record Stockroom(
        UUID facility,
        Map<String, UUID> bySku,
        Map<String, UUID> byGtin,
        Recipes recipes,
        Positions positions,
        Importer.Notes notes) {

    /** While a file is validated, each position starts as the rows before these would have left it. */
    static Uni<Stockroom> open(Transaction tx, List<StockRow> rows, Importer.Notes notes) {
        UUID facility = tx.caller().facility();
        String[] skus =
                rows.stream().flatMap(row -> Stream.ofNullable(row.sku())).toArray(String[]::new);
        String[] gtins = rows.stream()
                .flatMap(row -> row.barcode().stream())
                .map(Gtin::digits)
                .toArray(String[]::new);
        Map<String, UUID> bySku = new HashMap<>();
        Map<String, UUID> byGtin = new HashMap<>();
        return tx.states(Variant.KIND, Where.of("sku = any(?)", (Object) skus))
                .invoke(found -> found.forEach(variant -> bySku.put(variant.sku(), variant.id())))
                .chain(() -> tx.states(Barcode.KIND, Where.of("gtin = any(?) and status = 'active'", (Object) gtins)))
                .invoke(found -> found.forEach(barcode -> byGtin.put(barcode.gtin(), barcode.variantId())))
                .map(found -> Stream.concat(bySku.values().stream(), byGtin.values().stream())
                        .distinct()
                        .toList())
                .chain(ids -> Recipes.of(tx, ids).chain(recipes -> {
                    List<Goods> goods = ids.stream()
                            .map(id -> recipes.goods(id, new Quantity(BigDecimal.ONE, null), ""))
                            .toList();
                    List<String> keys = recipes.variants().keySet().stream()
                            .map(Stockroom::key)
                            .toList();
                    return Positions.lockUnderPolicy(tx, goods, facility)
                            .call(() -> notes.recall(keys))
                            .invoke(positions -> keys.forEach(key -> notes.get(key)
                                    .ifPresent(note -> positions.assume(Json.load(note.value(), Stock.class)))))
                            .map(positions -> new Stockroom(facility, bySku, byGtin, recipes, positions, notes));
                }));
    }

    Variant variant(StockRow row) {
        Optional<UUID> id = row.sku() != null
                ? Optional.ofNullable(bySku.get(row.sku()))
                : row.barcode().stream()
                        .flatMap(gtin -> Stream.ofNullable(byGtin.get(gtin.digits())))
                        .findFirst();
        return recipes.variant(
                id.orElseThrow(() -> Refusal.about(Problem.NOT_FOUND, row.column(), "is not in the catalog")), "");
    }

    /** Notes the positions for the rows that come after these. */
    void close() {
        positions
                .at(facility)
                .forEach(position ->
                        notes.put(key(position.state().variantId()), new Note(0, Json.store(position.state()))));
    }

    private static String key(UUID variantId) {
        return "stock " + variantId;
    }
}
