package io.shelfwire.command.ics.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Transfer;
import io.shelfwire.core.ics.TransferShipment;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Ids;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** How a transfer goes from a request to its last receipt. */
final class TransferRules {

    private TransferRules() {}

    /** Lines of one variant become one. */
    static Decision<Transfer> request(
            UUID source, UUID destination, List<Goods> goods, Map<String, String> policies, Instant now) {
        List<Transfer.Line> lines = Goods.merged(goods).stream()
                .map(one -> new Transfer.Line(
                        Ids.next(), one.variantId(), one.qty(), BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO))
                .toList();
        Transfer transfer = new Transfer(
                Ids.next(),
                source,
                destination,
                Transfer.Status.REQUESTED,
                lines,
                0,
                policies,
                now,
                null,
                null,
                null,
                null,
                null);
        return Decision.of(transfer, new Transfer.Requested());
    }

    static Decision<Transfer> submit(Transfer transfer, Instant now) {
        return Decision.of(moveTo(transfer, Transfer.Status.SUBMITTED).withSubmittedAt(now), new Transfer.Submitted());
    }

    static Decision<Transfer> approve(Transfer transfer, Instant now) {
        return Decision.of(moveTo(transfer, Transfer.Status.APPROVED).withApprovedAt(now), new Transfer.Approved());
    }

    /** Once part has been shipped, only the rest can be cancelled, and the transfer then ends as its shipments do. */
    static Decision<Transfer> cancel(Transfer transfer, boolean remainder, Instant now) {
        if (transfer.status() != Transfer.Status.PARTIALLY_SHIPPED) {
            return Decision.of(
                    moveTo(transfer, Transfer.Status.CANCELLED).withCancelledAt(now), new Transfer.Cancelled());
        }
        if (!remainder) {
            throw Refusal.about(
                    Problem.INVALID_STATE,
                    "cancel_remainder",
                    "must be true, since part of the transfer has been shipped");
        }
        return Decision.of(
                endIfArrived(moveTo(transfer, Transfer.Status.SHIPPED).withCancelledAt(now), now),
                new Transfer.Cancelled());
    }

    /** The goods are the lines at this path. */
    static Decision<Transfer> ship(Transfer before, List<Goods> goods, UUID shipmentId, String path, Instant now) {
        if (before.status() != Transfer.Status.APPROVED && before.status() != Transfer.Status.PARTIALLY_SHIPPED) {
            throw Refusal.about(
                    Problem.INVALID_STATE,
                    "shipment.transfer_id",
                    "names a transfer that is " + Json.word(before.status()));
        }
        Transfer transfer = before;
        for (int i = 0; i < goods.size(); i++) {
            String field = path + "[" + i + "]";
            Goods shipped = goods.get(i);
            Transfer.Line line = lineOf(transfer, shipped.variantId())
                    .orElseThrow(() -> Refusal.invalid(field + ".variant_id", "is not on the transfer"));
            if (line.qty().uom() != shipped.qty().uom()) {
                throw Refusal.about(
                        Problem.INVALID_STATE, field + ".variant_id", "names a variant whose base unit has changed");
            }
            if (shipped.amount().compareTo(line.unshipped()) > 0) {
                throw Refusal.about(
                        Problem.INVALID_STATE,
                        field,
                        "ships more than the " + line.unshipped().toPlainString() + " that are left of the line");
            }
            transfer = replace(
                    transfer,
                    line.withShippedQty(Quantity.plain(line.shippedQty().add(shipped.amount()))));
        }
        boolean whole =
                transfer.lines().stream().allMatch(line -> line.unshipped().signum() == 0);
        Transfer underway = moveTo(transfer, whole ? Transfer.Status.SHIPPED : Transfer.Status.PARTIALLY_SHIPPED)
                .withShipmentsInTransit(transfer.shipmentsInTransit() + 1)
                .withShippedAt(requireNonNullElse(transfer.shippedAt(), now));
        return Decision.of(underway, new Transfer.Shipped(shipmentId));
    }

    static Decision<Transfer> receive(Transfer before, TransferShipment shipment, Instant now) {
        Transfer transfer = before.withShipmentsInTransit(before.shipmentsInTransit() - 1);
        for (TransferShipment.Line arrived : shipment.lines()) {
            Transfer.Line line = lineOf(transfer, arrived.goods().variantId()).orElseThrow();
            BigDecimal received = requireNonNull(arrived.receivedQty());
            transfer = replace(
                    transfer,
                    line.withReceivedQty(Quantity.plain(line.receivedQty().add(received)))
                            .withShortQty(Quantity.plain(
                                    line.shortQty().add(arrived.goods().amount().subtract(received)))));
        }
        return Decision.of(endIfArrived(transfer, now), new Transfer.Received(shipment.id()));
    }

    static Optional<Transfer.Line> lineOf(Transfer transfer, UUID variantId) {
        return transfer.lines().stream()
                .filter(line -> line.variantId().equals(variantId))
                .findFirst();
    }

    private static Transfer endIfArrived(Transfer transfer, Instant now) {
        boolean arrived = transfer.status() == Transfer.Status.SHIPPED && transfer.shipmentsInTransit() == 0;
        return arrived ? moveTo(transfer, Transfer.Status.RECEIVED).withReceivedAt(now) : transfer;
    }

    private static Transfer moveTo(Transfer transfer, Transfer.Status status) {
        return transfer.withStatus(Transfer.Status.MACHINE.move(transfer.status(), status));
    }

    private static Transfer replace(Transfer transfer, Transfer.Line line) {
        return transfer.withLines(transfer.lines().stream()
                .map(one -> one.lineId().equals(line.lineId()) ? line : one)
                .toList());
    }
}
