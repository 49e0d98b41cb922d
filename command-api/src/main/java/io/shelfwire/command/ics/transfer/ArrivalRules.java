package io.shelfwire.command.ics.transfer;

import static java.util.Objects.requireNonNull;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.StockComment;
import io.shelfwire.core.ics.TransferShipment;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What arrived of a transfer's shipment, and what did not. */
final class ArrivalRules {

    static final String SHORT = "FULFILLMENT.SHORT";
    static final String DAMAGED = "FULFILLMENT.DAMAGED";

    private ArrivalRules() {}

    /** With no findings, everything arrived sound. With any, a line that they leave out did not arrive at all. */
    static Decision<TransferShipment> receive(
            TransferShipment shipment,
            @Nullable List<TransferShipmentRoutes.ReceivedLine> findings,
            Map<UUID, Variant> variants,
            Instant now) {
        TransferShipment.Status status =
                TransferShipment.Status.MACHINE.move(shipment.status(), TransferShipment.Status.RECEIVED);
        Map<UUID, TransferShipment.Line> lines = new LinkedHashMap<>();
        shipment.lines()
                .forEach(line -> lines.put(
                        line.lineId(),
                        line.withReceivedQty(findings == null ? line.goods().amount() : BigDecimal.ZERO)
                                .withDamagedQty(BigDecimal.ZERO)));
        for (int i = 0; findings != null && i < findings.size(); i++) {
            String field = "received_lines[" + i + "]";
            TransferShipment.Line line = lineOf(lines.values(), findings.get(i), field);
            lines.put(
                    line.lineId(),
                    add(
                            line,
                            findings.get(i),
                            requireNonNull(variants.get(line.goods().variantId())),
                            field));
        }
        List<TransferShipment.Discrepancy> exceptions = lines.values().stream()
                .flatMap(line -> Stream.of(
                        exception(line, SHORT, missing(line)),
                        exception(line, DAMAGED, requireNonNull(line.damagedQty()))))
                .filter(exception -> exception.qty().qty().signum() > 0)
                .toList();
        return Decision.of(
                shipment.withStatus(status)
                        .withLines(List.copyOf(lines.values()))
                        .withExceptions(exceptions)
                        .withReceivedAt(now),
                new TransferShipment.Received());
    }

    static BigDecimal missing(TransferShipment.Line line) {
        return line.goods().amount().subtract(requireNonNull(line.receivedQty()));
    }

    /** The comment that asks for a shipment's exceptions to be followed up. */
    static Decision<StockComment> followUp(TransferShipment shipment, Map<UUID, Variant> variants, UUID author) {
        String body = shipment.exceptions().stream()
                .map(exception -> exception.qty().qty().toPlainString() + " of "
                        + requireNonNull(variants.get(exception.variantId())).code()
                        + (exception.reasonCode().equals(SHORT) ? " did not arrive." : " arrived damaged."))
                .collect(Collectors.joining(" "));
        return Decision.created(new StockComment(
                Ids.next(),
                shipment.destLogicalGuid(),
                new StockComment.Subject(StockComment.TargetType.TRANSFER_SHIPMENT, shipment.id()),
                null,
                author,
                null,
                body,
                List.of("discrepancy"),
                List.of(),
                List.of(),
                List.of(),
                StockComment.Status.CURRENT,
                null));
    }

    private static TransferShipment.Line lineOf(
            Collection<TransferShipment.Line> lines, TransferShipmentRoutes.ReceivedLine finding, String field) {
        if (finding.variantId() == null) {
            Refusal.required(finding.lineId(), field + ".line_id");
        }
        return lines.stream()
                .filter(line -> finding.lineId() == null || finding.lineId().equals(line.lineId()))
                .filter(line -> finding.variantId() == null
                        || finding.variantId().equals(line.goods().variantId()))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid(
                        field + (finding.lineId() != null ? ".line_id" : ".variant_id"), "is not on the shipment"));
    }

    private static TransferShipment.Line add(
            TransferShipment.Line line, TransferShipmentRoutes.ReceivedLine finding, Variant variant, String field) {
        BigDecimal received = finding.qty().notNegative(variant, field + ".qty");
        BigDecimal damaged = finding.damagedQty() == null
                ? BigDecimal.ZERO
                : finding.damagedQty().orIn(finding.qty()).notNegative(variant, field + ".damaged_qty");
        if (received.compareTo(missing(line)) > 0) {
            throw Refusal.invalid(field + ".qty", "must not be more than was shipped");
        }
        if (damaged.compareTo(received) > 0) {
            throw Refusal.invalid(field + ".damaged_qty", "must not be more than qty, which it is a part of");
        }
        return line.withReceivedQty(
                        Quantity.plain(requireNonNull(line.receivedQty()).add(received)))
                .withDamagedQty(Quantity.plain(requireNonNull(line.damagedQty()).add(damaged)));
    }

    private static TransferShipment.Discrepancy exception(TransferShipment.Line line, String code, BigDecimal amount) {
        return new TransferShipment.Discrepancy(
                line.lineId(),
                line.goods().variantId(),
                code,
                line.goods().of(amount).qty());
    }
}
