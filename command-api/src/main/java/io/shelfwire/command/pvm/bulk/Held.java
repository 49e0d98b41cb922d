package io.shelfwire.command.pvm.bulk;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.identifier.Identifiers;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.pvm.Barcode;
import io.shelfwire.core.pvm.Gtin;
import io.shelfwire.core.pvm.Identifier;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** The records that a batch of catalog rows is about, locked, and as its rows have left them so far. */
final class Held {

    private final Transaction tx;
    private final Map<UUID, Stored<Style>> styles = new HashMap<>();
    private final Map<UUID, Stored<Variant>> variants = new HashMap<>();
    private final Map<String, UUID> bySku = new HashMap<>();
    private final Map<String, Barcode> barcodes = new HashMap<>();
    private final Map<String, UUID> skuIdentifiers = new HashMap<>();

    private Held(Transaction tx) {
        this.tx = tx;
    }

    /** It takes the turns and then the locks in the order that the API's commands do. */
    static Uni<Held> lock(Transaction tx, List<CatalogRow> lines) {
        String[] skus =
                lines.stream().flatMap(line -> Stream.ofNullable(line.sku())).toArray(String[]::new);
        String[] gtins = lines.stream()
                .flatMap(line -> line.gtins().stream())
                .map(Gtin::digits)
                .toArray(String[]::new);
        Where named = Where.anyOf(List.of(
                Where.of("sku = any(?)", (Object) skus),
                Where.ids(lines.stream()
                        .flatMap(line -> Stream.ofNullable(line.variantId()))
                        .toList())));
        Held held = new Held(tx);
        return tx.takeTurn(Activatable.ON_SALE)
                .chain(() -> Identifiers.shareTurn(tx, ""))
                .chain(() -> tx.states(Variant.KIND, named))
                .call(found -> tx.lockAll(
                                Style.KIND, found.stream().map(Variant::styleId).toList())
                        .invoke(held.styles::putAll))
                .chain(found ->
                        held.lockVariants(found.stream().map(Variant::id).toList()))
                .chain(() -> tx.states(Barcode.KIND, Where.of("gtin = any(?)", (Object) gtins)))
                .invoke(found -> found.forEach(barcode -> held.barcodes.merge(
                        barcode.gtin(),
                        barcode,
                        (earlier, later) -> earlier.status() == Lifecycle.DOOMED ? later : earlier)))
                .chain(() -> tx.states(
                        Identifier.KIND, Where.of("value = any(?) and type = 'sku' and is_current", (Object) skus)))
                .invoke(found -> found.forEach(
                        identifier -> held.skuIdentifiers.put(identifier.value(), identifier.variantId())))
                .replaceWith(held);
    }

    /** The variant with the row's SKU, or the one with no SKU that it names by id. */
    Optional<Stored<Variant>> variant(CatalogRow line) {
        return Optional.ofNullable(variants.get(line.sku() != null ? bySku.get(line.sku()) : line.variantId()))
                .filter(found -> Objects.equals(found.state().sku(), line.sku()));
    }

    Uni<Stored<Style>> style(UUID id) {
        return styles.containsKey(id)
                ? Uni.createFrom().item(styles.get(id))
                : tx.lock(Style.KIND, id, "style").invoke(this::keepStyle);
    }

    /** The living barcode with this number, or else the last that had it. */
    Optional<Barcode> barcode(Gtin number) {
        return Optional.ofNullable(barcodes.get(number.digits()));
    }

    boolean isIdentifier(String sku) {
        return skuIdentifiers.containsKey(sku);
    }

    void keepStyle(Stored<Style> style) {
        styles.put(style.id(), style);
    }

    void keepVariant(Stored<Variant> variant) {
        variants.put(variant.id(), variant);
        Optional.ofNullable(variant.state().sku()).ifPresent(sku -> bySku.put(sku, variant.id()));
    }

    /** Reads a style's variants again, after the style has changed them. */
    Uni<?> refresh(UUID styleId) {
        return tx.flush()
                .chain(() -> lockVariants(variants.values().stream()
                        .filter(variant -> variant.state().styleId().equals(styleId))
                        .map(Stored::id)
                        .toList()));
    }

    private Uni<?> lockVariants(List<UUID> ids) {
        return tx.lockAll(Variant.KIND, ids).invoke(found -> found.values().forEach(this::keepVariant));
    }
}
