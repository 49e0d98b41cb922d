package io.shelfwire.command.ics.receipt;

import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Receipt;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.BiFunction;

/** What a receipt records, with every quantity in its variant's base unit. */
final class ReceiptRules {

    private ReceiptRules() {}

    static Decision<Receipt> record(
            ReceiptRoutes.Arrival arrival, UUID facility, BiFunction<UUID, String, Variant> variants) {
        String zone = arrival.receivingZoneCode();
        String bin = arrival.receivingBinCode();
        if (bin != null && zone == null) {
            throw Refusal.invalid("receipt.receiving_zone_code", "is required with receiving_bin_code");
        }
        List<Receipt.Line> lines = new ArrayList<>();
        for (ReceiptRoutes.ArrivalLine line : arrival.lines()) {
            String field = field(lines.size());
            Variant variant = variants.apply(line.variantId(), field);
            if (variant.status() == Lifecycle.DOOMED) {
                throw Refusal.about(Problem.INVALID_STATE, field + ".variant_id", "names a doomed variant");
            }
            Quantity amount = new Quantity(Positions.positive(line.qty(), variant, field + ".qty"), variant.baseUnit());
            lines.add(new Receipt.Line(Ids.next(), variant.id(), amount, line.unitCostMinor()));
        }
        boolean inspected = Boolean.TRUE.equals(arrival.qcRequired());
        Receipt receipt = new Receipt(
                Ids.next(),
                facility,
                inspected ? Receipt.Status.QC_HOLD : Receipt.Status.RECEIVED,
                inspected,
                zone == null ? null : Code.canonical(zone),
                bin == null ? null : Code.canonical(bin),
                lines,
                arrival.policyVersions());
        return Decision.of(receipt, new Receipt.Recorded());
    }

    static Stock.Movement movement(Receipt receipt, Receipt.Line line) {
        return new Stock.Movement(
                Stock.Movement.Type.RECEIVE,
                receipt.id(),
                line.qty().qty(),
                null,
                receipt.receivingZoneCode(),
                receipt.receivingBinCode(),
                line.unitCostMinor());
    }

    static String field(int line) {
        return "receipt.lines[" + line + "]";
    }
}
