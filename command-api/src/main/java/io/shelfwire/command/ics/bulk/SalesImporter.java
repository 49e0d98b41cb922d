package io.shelfwire.command.ics.bulk;

import io.shelfwire.command.ipm.bulk.Importer;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.bulk.Column;
import io.shelfwire.core.bulk.ImportKind;
import io.shelfwire.core.bulk.ImportRow;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.SourceRef;
import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Movement;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;

/** Ships each row's quantity. A negative one is a return, which is booked as an adjustment. */
@Singleton
final class SalesImporter implements Importer<StockRow> {

    @Override
    public ImportKind kind() {
        return ImportKind.SALES;
    }

    @Override
    public StockRow parse(ImportRow row) {
        return StockRow.of(row);
    }

    @Override
    public Uni<Sales> prepare(Transaction tx, List<StockRow> rows, Importer.Notes notes) {
        return Stockroom.open(tx, rows, notes).map(room -> new Sales(tx, room));
    }

    record Sales(Transaction tx, Stockroom room) implements Importer.Run<StockRow> {

        @Override
        public Uni<Boolean> apply(StockRow line) {
            Variant variant = room.variant(line);
            BigDecimal sold = line.row().quantity(variant.baseUnit());
            String reference = line.row().text(Column.REFERENCE);
            Movement movement = sold.signum() > 0
                    ? Movement.of(Movement.Type.SHIP, Ids.next(), Bucket.AVAILABLE, null)
                    : Movement.of(Movement.Type.ADJUSTMENT, Ids.next(), null, Bucket.AVAILABLE)
                            .withReasonCode("INVENTORY.ADJUST");
            try {
                Goods goods = room.recipes().signed(variant.id(), new Quantity(sold.abs(), null), "", "qty");
                tx.citing(
                        reference == null ? List.of() : List.of(new SourceRef("sale", reference)),
                        () -> room.positions().move(room.facility(), goods, movement, "qty"));
            } catch (Refusal refusal) {
                throw ImportRow.blame("qty", refusal);
            }
            return Uni.createFrom().item(sold.signum() != 0);
        }

        @Override
        public void finish() {
            room.close();
        }
    }
}
