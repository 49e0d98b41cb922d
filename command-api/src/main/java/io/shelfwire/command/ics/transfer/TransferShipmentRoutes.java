package io.shelfwire.command.ics.transfer;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.ics.stock.Places;
import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Movement;
import io.shelfwire.core.ics.Place;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.ics.StockComment;
import io.shelfwire.core.ics.Transfer;
import io.shelfwire.core.ics.TransferShipment;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** A transfer's shipments. The transfer is locked first, then the shipment, then the positions at both ends. */
@Path("/")
public class TransferShipmentRoutes {

    private static final String LINES = "shipment.lines";

    public record Consignment(
            UUID transferId,
            @Size(min = 1, max = Positions.MAX_LINES) List<Positions.StockLine> lines) {}

    public record ShipTransfer(Consignment shipment) {}

    /** The line is named by its id, its variant, or both. */
    public record ReceivedLine(
            @Nullable UUID lineId,
            @Nullable UUID variantId,
            Quantity qty,
            @Nullable Quantity damagedQty) {}

    public record ReceiveShipment(
            UUID shipmentId,
            @Nullable Revision expectedRevision,

            @Size(min = 1, max = Positions.MAX_LINES) @Nullable List<ReceivedLine> receivedLines,

            @JsonUnwrapped(prefix = "receiving_") Place place) {}

    public record MovedShipment(Stored<TransferShipment> shipment, Stored<Transfer> transfer, List<Stored<Stock>> stock)
            implements Wrapper {}

    private final Commands commands;

    TransferShipmentRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ics/transfer/shipment/record")
    @Access(Permission.MOVE_STOCK)
    @Operation(
            summary =
                    "Ship some or all of an approved transfer from its source; the goods are then in transit to its destination")
    public Uni<Envelope<MovedShipment>> ship(ShipTransfer request) {
        Consignment given = request.shipment();
        return commands.run(tx -> TransferRoutes.lock(tx, given.transferId(), "shipment.transfer_id")
                .invoke(transfer -> requireAt(tx, transfer.state().sourceLogicalGuid(), "source"))
                .call(transfer ->
                        TransferRoutes.requireActive(tx, transfer.state().destLogicalGuid(), "shipment.transfer_id"))
                .chain(transfer -> Positions.goods(tx, given.lines(), LINES).chain(goods -> Positions.lockToTake(
                                tx,
                                goods,
                                transfer.state().sourceLogicalGuid(),
                                transfer.state().destLogicalGuid())
                        .map(positions -> ship(tx, positions, transfer, goods)))));
    }

    @POST
    @Path("/ics/transfer/shipment/receive")
    @Access(Permission.MOVE_STOCK)
    @Operation(summary = "Receive a shipment at its destination, once; what is short or damaged becomes an exception")
    public Uni<Envelope<MovedShipment>> receive(ReceiveShipment request) {
        return commands.run(tx -> tx.get(
                        TransferShipment.KIND,
                        Where.id(request.shipmentId())
                                .and(Transfer.involving(tx.caller().facility())),
                        "shipment_id")
                .invoke(seen -> requireAt(tx, seen.state().destLogicalGuid(), "destination"))
                .chain(seen -> TransferRoutes.lock(tx, seen.state().transferId(), "shipment_id"))
                .chain(transfer -> tx.lock(
                                TransferShipment.KIND, request.shipmentId(), "shipment_id", request.expectedRevision())
                        .chain(shipment -> receive(tx, request, transfer, shipment))));
    }

    private static MovedShipment ship(Transaction tx, Positions positions, Stored<Transfer> record, List<Goods> goods) {
        Transfer transfer = record.state();
        UUID id = Ids.next();
        UUID source = transfer.sourceLogicalGuid();
        Stored<Transfer> underway = tx.update(record, TransferRules.ship(transfer, goods, id, LINES, tx.now()));
        List<TransferShipment.Line> lines = new ArrayList<>();
        for (Goods one : Goods.merged(goods)) {
            String field =
                    LINES + "[" + goods.stream().map(Goods::variantId).toList().lastIndexOf(one.variantId()) + "]";
            List<TransferShipment.Carried> carried = new ArrayList<>();
            for (Goods.Part piece : one.pieces(field + ".qty")) {
                Stock before = positions.of(source, piece);
                positions.move(
                        source, one, piece, Movement.of(Movement.Type.TRANSFER_OUT, id, Bucket.AVAILABLE, null), field);
                positions.move(
                        transfer.destLogicalGuid(),
                        one,
                        piece,
                        Movement.of(Movement.Type.TRANSFER_EXPECTED, id, null, Bucket.IN_TRANSIT),
                        field);
                BigDecimal consigned = Quantity.plain(before.consignment()
                        .subtract(positions.of(source, piece).consignment()));
                carried.add(new TransferShipment.Carried(piece.variantId(), before.averageCostMinor(), consigned));
            }
            lines.add(new TransferShipment.Line(
                    TransferRules.lineOf(transfer, one.variantId())
                            .orElseThrow()
                            .lineId(),
                    one,
                    carried,
                    null,
                    null));
        }
        TransferShipment shipment = new TransferShipment(
                id,
                transfer.id(),
                source,
                transfer.destLogicalGuid(),
                TransferShipment.Status.SHIPPED,
                lines,
                List.of(),
                tx.now(),
                null);
        return new MovedShipment(
                tx.insert(TransferShipment.KIND, Decision.of(shipment, new TransferShipment.Recorded())),
                underway,
                positions.here());
    }

    private static Uni<MovedShipment> receive(
            Transaction tx, ReceiveShipment request, Stored<Transfer> transfer, Stored<TransferShipment> record) {
        List<Goods> goods = record.state().lines().stream()
                .map(TransferShipment.Line::goods)
                .toList();
        return Places.open(tx, request.place(), "receiving_").chain(place -> tx.byId(
                        Variant.KIND, goods.stream().map(Goods::variantId).toList())
                .chain(variants -> Positions.lock(tx, goods, tx.caller().facility())
                        .map(positions -> {
                            Stored<TransferShipment> received = tx.update(
                                    record,
                                    ArrivalRules.receive(record.state(), request.receivedLines(), variants, tx.now()));
                            TransferShipment shipment = received.state();
                            shipment.lines().forEach(line -> unload(positions, shipment, line, place));
                            if (!shipment.exceptions().isEmpty()) {
                                tx.insert(
                                        StockComment.KIND,
                                        ArrivalRules.followUp(
                                                shipment, variants, tx.caller().requiredPrincipal()));
                            }
                            return new MovedShipment(
                                    received,
                                    tx.update(transfer, TransferRules.receive(transfer.state(), shipment, tx.now())),
                                    positions.here());
                        })));
    }

    /** What is missing is taken to be the org's own stock before it is a supplier's. */
    private static void unload(
            Positions positions, TransferShipment shipment, TransferShipment.Line line, Place place) {
        String field = "received_lines";
        UUID here = shipment.destLogicalGuid();
        Goods goods = line.goods();
        BigDecimal damaged = requireNonNull(line.damagedQty());
        List<Goods.Part> sound =
                goods.of(requireNonNull(line.receivedQty()).subtract(damaged)).pieces(field);
        List<Goods.Part> broken = goods.of(damaged).pieces(field);
        for (int i = 0; i < sound.size(); i++) {
            TransferShipment.Carried carried = line.carried().get(i);
            Movement arrival = Movement.of(
                            Movement.Type.TRANSFER_IN, shipment.id(), Bucket.IN_TRANSIT, Bucket.AVAILABLE)
                    .to(place)
                    .withUnitCostMinor(carried.unitCostMinor());
            BigDecimal consigned = carried.consignedQty().min(sound.get(i).qty());
            positions.move(here, goods, sound.get(i), arrival.withConsignedQty(consigned), field);
            Movement spoiled = arrival.withToBucket(Bucket.DAMAGED).withReasonCode(ArrivalRules.DAMAGED);
            positions.move(
                    here,
                    goods,
                    broken.get(i),
                    spoiled.withConsignedQty(carried.consignedQty()
                            .subtract(consigned)
                            .min(broken.get(i).qty())),
                    field);
        }
        Movement loss = Movement.of(Movement.Type.TRANSFER_SHORT, shipment.id(), Bucket.IN_TRANSIT, null)
                .withReasonCode(ArrivalRules.SHORT);
        positions.move(here, goods.of(ArrivalRules.missing(line)), loss, field);
    }

    private static void requireAt(Transaction tx, UUID facility, String end) {
        if (!facility.equals(tx.caller().facility())) {
            throw Refusal.about(Problem.FORBIDDEN_FACILITY, "x-logical-guid", "must be the transfer's " + end);
        }
    }
}
