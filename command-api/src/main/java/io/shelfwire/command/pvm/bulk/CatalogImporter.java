package io.shelfwire.command.pvm.bulk;

import io.shelfwire.command.ipm.bulk.Importer;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.bulk.ImportKind;
import io.shelfwire.core.bulk.ImportRow;
import io.shelfwire.core.pvm.Barcode;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Creates or updates a variant for each row, by its SKU. */
@Singleton
final class CatalogImporter implements Importer<CatalogRow> {

    @Override
    public ImportKind kind() {
        return ImportKind.CATALOG;
    }

    @Override
    public CatalogRow parse(ImportRow row) {
        return CatalogRow.of(row);
    }

    @Override
    public Uni<Upserts> prepare(Transaction tx, List<CatalogRow> lines, Importer.Notes notes) {
        tx.insertInOrder(Style.KIND, Variant.KIND, Barcode.KIND);
        return Held.lock(tx, lines)
                .call(held -> notes.recall(lines.stream()
                        .flatMap(line -> line
                                .claims(held.variant(line).map(Stored::state).orElse(null))
                                .stream())
                        .map(CatalogRow.Claim::key)
                        .toList()))
                .map(held -> new Upserts(tx, held, notes));
    }
}
