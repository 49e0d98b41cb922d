package io.shelfwire.command.ics.bulk;

import io.shelfwire.core.bulk.ImportRow;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Gtin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row that names a variant by its SKU, or failing that by a barcode. */
record StockRow(ImportRow row, @Nullable String sku, List<Gtin> barcode) {

    static StockRow of(ImportRow row) {
        String sku = row.sku();
        String barcode = sku == null ? row.barcode() : null;
        if (sku == null && barcode == null) {
            throw Refusal.invalid("sku", "or barcode is required");
        }
        return new StockRow(row, sku, barcode == null ? List.of() : Gtin.parse(barcode, "barcode"));
    }

    String column() {
        return sku != null ? "sku" : "barcode";
    }
}
