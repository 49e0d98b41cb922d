package io.shelfwire.core.bulk;

import static io.shelfwire.core.bulk.Column.ACTIVATE;
import static io.shelfwire.core.bulk.Column.BARCODE;
import static io.shelfwire.core.bulk.Column.BIN;
import static io.shelfwire.core.bulk.Column.BRAND;
import static io.shelfwire.core.bulk.Column.CATEGORY;
import static io.shelfwire.core.bulk.Column.NAME;
import static io.shelfwire.core.bulk.Column.PRICE;
import static io.shelfwire.core.bulk.Column.QTY;
import static io.shelfwire.core.bulk.Column.REFERENCE;
import static io.shelfwire.core.bulk.Column.SKU;
import static io.shelfwire.core.bulk.Column.STYLE;
import static io.shelfwire.core.bulk.Column.STYLE_NAME;
import static io.shelfwire.core.bulk.Column.VARIANT_ID;
import static io.shelfwire.core.bulk.Column.VENDOR;
import static io.shelfwire.core.bulk.Column.ZONE;

import io.shelfwire.core.access.Permission;
import java.util.List;
import java.util.stream.Stream;

/** What can be imported: who may, and from which columns. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
public enum ImportKind {
    CATALOG(
            Permission.EDIT_CATALOG,
            SKU,
            NAME,
            STYLE,
            STYLE_NAME,
            BRAND,
            VENDOR,
            CATEGORY,
            BARCODE,
            PRICE,
            Column.CURRENCY,
            ACTIVATE,
            VARIANT_ID),
    STOCK(Permission.COUNT_STOCK, SKU, BARCODE, QTY, ZONE, BIN, Column.LOGICAL_GUID),
    SALES(Permission.MOVE_STOCK, SKU, BARCODE, QTY, REFERENCE);

    private final Permission permission;
    private final List<Column> columns;

    ImportKind(Permission permission, Column... columns) {
        this.permission = permission;
        this.columns = List.of(columns);
    }

    public Permission permission() {
        return permission;
    }

    public List<Column> columns() {
        return columns;
    }

    /** What is on hand is a count's quantity, and never a sale's. */
    public List<String> headersOf(Column column) {
        String own = this == STOCK
                ? "countedqty qtycounted quantitycounted counted count physicalcount onhand qtyonhand quantityonhand stock"
                : "qtysold quantitysold unitssold sold";
        return column == QTY
                ? Stream.concat(column.headers().stream(), Stream.of(own.split(" ", -1)))
                        .toList()
                : column.headers();
    }

    /** A file needs one column of each of these lists. */
    public List<List<Column>> required() {
        return this == CATALOG ? List.of(List.of(SKU), List.of(NAME)) : List.of(List.of(SKU, BARCODE), List.of(QTY));
    }

    public boolean takesOptions() {
        return this == CATALOG;
    }
}
