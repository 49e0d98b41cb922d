package io.shelfwire.command.ics.stock;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Movement;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.pcm.VendorReturn;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;

/** Takes goods that go back to a vendor out of stock. */
@Singleton
final class StockReturns implements Outbound {

    @Override
    public Uni<List<Stored<Stock>>> send(Transaction tx, VendorReturn rtv) {
        UUID facility = rtv.logicalGuid();
        return Positions.lockUnderPolicy(
                        tx, rtv.lines().stream().map(VendorReturn.Line::goods).toList(), facility)
                .map(positions -> {
                    for (int i = 0; i < rtv.lines().size(); i++) {
                        VendorReturn.Line line = rtv.lines().get(i);
                        String field = "lines[" + i + "]";
                        Movement damaged = Movement.of(Movement.Type.RTV, rtv.id(), Bucket.DAMAGED, null)
                                .withReasonCode(line.reasonCode());
                        Bucket rest = line.fromBucket() == null
                                ? Bucket.AVAILABLE
                                : line.fromBucket().bucket();
                        for (Goods.Part piece : line.neverStocked()
                                ? List.<Goods.Part>of()
                                : line.goods().pieces(field)) {
                            BigDecimal first = line.fromBucket() == null
                                    ? piece.qty()
                                            .min(positions.of(facility, piece).damaged())
                                    : BigDecimal.ZERO;
                            positions.move(facility, line.goods(), piece.of(first), damaged, field);
                            positions.move(
                                    facility,
                                    line.goods(),
                                    piece.of(piece.qty().subtract(first)),
                                    damaged.withFromBucket(rest),
                                    field);
                        }
                    }
                    return positions.here();
                });
    }
}
