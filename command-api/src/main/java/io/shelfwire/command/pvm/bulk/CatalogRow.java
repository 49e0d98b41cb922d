package io.shelfwire.command.pvm.bulk;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.bulk.Cell;
import io.shelfwire.core.bulk.Column;
import io.shelfwire.core.bulk.ImportRow;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Gtin;
import io.shelfwire.core.pvm.Ogm;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A row of a catalog file. What is null was left blank, and leaves the variant as it is.
 *
 * @param variantId names a variant that has no SKU, as an export does
 * @param options the value for each option group's column
 */
record CatalogRow(
        ImportRow row,
        @Nullable String sku,
        @Nullable UUID variantId,
        @Nullable String name,
        @Nullable String style,
        @Nullable String styleName,
        @Nullable String brand,
        @Nullable String vendor,
        @Nullable String category,
        @Nullable String barcode,
        boolean activate,
        Map<String, String> options) {

    /** Something that one row of a file may say, or with {@code shared} that all which say it must agree on. */
    record Claim(String key, String column, String value, boolean shared, LongFunction<String> conflict) {}

    static CatalogRow of(ImportRow row) {
        String barcode = row.barcode();
        String sku = row.sku();
        String id = sku == null ? row.text(Column.VARIANT_ID) : null;
        if (id == null) {
            Refusal.required(sku, "sku");
        }
        Map<String, String> options = new LinkedHashMap<>();
        row.cells().keySet().stream()
                .filter(column -> column.startsWith(Column.OPTION))
                .forEach(column -> options.put(column, requireNonNull(row.text(column))));
        if (options.size() > Ogm.MAX_GROUPS) {
            throw Refusal.invalid(
                    options.keySet().iterator().next(), "is one of more than " + Ogm.MAX_GROUPS + " options");
        }
        return new CatalogRow(
                row,
                sku,
                id == null ? null : Ids.parse(id),
                row.text(Column.NAME),
                row.text(Column.STYLE),
                row.text(Column.STYLE_NAME),
                row.text(Column.BRAND),
                row.text(Column.VENDOR),
                row.text(Column.CATEGORY),
                barcode,
                row.flag(Column.ACTIVATE, true),
                options);
    }

    static String groupOf(String optionColumn) {
        return optionColumn.substring(Column.OPTION.length());
    }

    List<Gtin> gtins() {
        return barcode == null ? List.of() : Gtin.parse(barcode, "barcode");
    }

    /** Rows that disagreed would each undo the other, on every import of the file. {@code known} is the row's variant, if it exists. */
    List<Claim> claims(@Nullable Variant known) {
        List<Claim> claims = new ArrayList<>();
        claims.add(new Claim(
                "sku " + sku + variantId,
                "sku",
                "",
                false,
                first -> "is the same SKU as in row " + first + ", since letter case and outer spaces do not count"));
        gtins().stream()
                .limit(1)
                .forEach(gtin -> claims.add(new Claim(
                        "gtin " + gtin.digits(),
                        "barcode",
                        "",
                        false,
                        first -> "is the same barcode as in row " + first)));
        String styleKey = style == null ? null : Cell.fold(style);
        for (Column column : List.of(Column.BRAND, Column.VENDOR, Column.CATEGORY)) {
            Stream.of(styleKey, known == null ? null : known.styleId())
                    .filter(Objects::nonNull)
                    .forEach(key -> Optional.ofNullable(row.text(column))
                            .ifPresent(name -> claims.add(new Claim(
                                    column + " of " + key,
                                    column.id(),
                                    Cell.fold(name),
                                    true,
                                    first -> "is not that of row " + first + ", which has the same style"))));
        }
        if (known == null && styleKey != null) {
            SortedMap<String, String> chosen = new TreeMap<>();
            options.forEach((column, value) -> chosen.put(Cell.fold(column), Cell.fold(value)));
            claims.add(new Claim(
                    "groups of " + styleKey,
                    "style",
                    chosen.keySet().toString(),
                    true,
                    first -> "has other option columns filled in row " + first));
            claims.add(new Claim(
                    chosen + " of " + styleKey,
                    "style",
                    "",
                    false,
                    first -> "already has the variant of row " + first + ", and no option tells the two apart"));
        }
        return claims;
    }
}
