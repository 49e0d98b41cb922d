package io.shelfwire.command.ics.receipt;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.ics.stock.Places;
import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.ics.stock.StockRules;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Movement;
import io.shelfwire.core.ics.Place;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Receipt;
import io.shelfwire.core.ics.Recipes;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Goods in: receiving, inspection and putaway. */
@Path("/")
public class ReceiptRoutes {

    public record RecordReceipt(Arrival receipt) {}

    public record Arrival(
            @Size(min = 1, max = Positions.MAX_LINES) List<ArrivalLine> lines,
            @JsonUnwrapped(prefix = "receiving_") Place place,
            @Nullable Boolean qcRequired,
            @Nullable Boolean consignment,
            @Size(min = 1, max = 8) Map<String, String> policyVersions) {}

    /** {@code unitCostMinor} is the cost of one base unit, in the org's currency. */
    public record ArrivalLine(
            UUID variantId,
            Quantity qty,
            @PositiveOrZero @Nullable Long unitCostMinor) {}

    public record RecordedReceipt(Stored<Receipt> receipt, List<Stored<Stock>> stock) implements Wrapper {}

    public record CompleteQc(Inspection qc) {}

    public record Inspection(
            UUID receiptId,
            @Size(min = 1, max = Positions.MAX_LINES) List<QcFinding> lines) {}

    public record QcFinding(
            UUID lineId,
            @Nullable Quantity passedQty,
            @Nullable Quantity failedQty) {}

    public record RecordPutaway(Shelving putaway) {}

    /** With no bucket, it is sound stock that moves, available or held, and any other that awaits a putaway. */
    public record Shelving(
            UUID variantId,
            Quantity qty,
            @JsonUnwrapped(prefix = "from_") Place origin,
            @JsonUnwrapped(prefix = "to_") Place destination,
            Bucket.@Nullable Condition bucket) {}

    /** A putaway is no record of its own: it is the {@code movement_id} of its stock events. */
    public record Putaway(
            UUID putawayId,
            UUID logicalGuid,
            UUID variantId,
            Quantity qty,
            @JsonUnwrapped(prefix = "to_") Place destination,
            Instant createdAt) {}

    public record RecordedPutaway(Putaway putaway, List<Stored<Stock>> stock) {}

    private final Commands commands;

    ReceiptRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ics/receive/record")
    @Access(Permission.MOVE_STOCK)
    @Operation(summary = "Receive goods into stock, or into quarantine if they need inspection")
    public Uni<Envelope<RecordedReceipt>> record(RecordReceipt request) {
        return commands.run(tx -> Arrivals.receive(tx, List.of(request.receipt()), "receipt.receiving_"));
    }

    @POST
    @Path("/ics/qc/complete")
    @Access(Permission.MOVE_STOCK)
    @Operation(summary = "Inspect some or all of a receipt: what passes is available, and what fails is damaged")
    public Uni<Envelope<RecordedReceipt>> inspect(CompleteQc request) {
        Inspection qc = request.qc();
        return commands.run(tx -> tx.lock(Receipt.KIND, tx.caller().here(qc.receiptId()), "qc.receipt_id")
                .chain(record -> tx.byId(
                                Variant.KIND,
                                record.state().lines().stream()
                                        .map(line -> line.goods().variantId())
                                        .toList())
                        .chain(variants -> lock(tx, record.state()).map(positions -> {
                            Receipt inspected = inspect(positions, record.state(), qc.lines(), variants);
                            return new RecordedReceipt(
                                    tx.update(record, Decision.of(inspected, new Receipt.Inspected())),
                                    positions.here());
                        }))));
    }

    @POST
    @Path("/ics/putaway/record")
    @Access(Permission.MOVE_STOCK)
    @Operation(summary = "Move stock to a zone or bin, by default from where it was received")
    public Uni<Envelope<RecordedPutaway>> putAway(RecordPutaway request) {
        Shelving putaway = request.putaway();
        Refusal.required(putaway.destination().zoneCode(), "putaway.to_zone_code");
        Bucket bucket =
                requireNonNullElse(putaway.bucket(), Bucket.Condition.AVAILABLE).bucket();
        Movement movement = Movement.of(Movement.Type.PUTAWAY, Ids.next(), bucket, bucket)
                .from(putaway.origin().canonical("putaway.from_"))
                .withReasonCode("INVENTORY.PUTAWAY");
        return commands.run(tx -> Recipes.of(tx, List.of(putaway.variantId()))
                .map(recipes -> recipes.goods(putaway.variantId(), putaway.qty(), "putaway"))
                .chain(goods -> Places.open(tx, putaway.destination(), "putaway.to_")
                        .chain(place -> Positions.lock(
                                        tx, List.of(goods), tx.caller().facility())
                                .map(positions -> {
                                    shelve(
                                            positions,
                                            tx.caller().facility(),
                                            goods,
                                            movement.to(place),
                                            putaway.bucket() == null);
                                    return new RecordedPutaway(
                                            new Putaway(
                                                    movement.movementId(),
                                                    tx.caller().facility(),
                                                    goods.variantId(),
                                                    goods.qty(),
                                                    place,
                                                    tx.now()),
                                            positions.here());
                                }))));
    }

    private static void shelve(
            Positions positions, UUID facility, Goods goods, Movement movement, boolean anyCondition) {
        for (Goods.Part piece : goods.pieces("putaway.qty")) {
            Map<Bucket, BigDecimal> amounts = anyCondition
                    ? StockRules.conditionsToPutAway(positions.of(facility, piece), movement, piece.qty())
                    : Map.of(requireNonNull(movement.fromBucket()), piece.qty());
            amounts.forEach((bucket, amount) -> positions.move(
                    facility,
                    goods,
                    piece.of(amount),
                    movement.withFromBucket(bucket).withToBucket(bucket),
                    "putaway"));
        }
    }

    private static Uni<Positions> lock(Transaction tx, Receipt receipt) {
        return Positions.lock(
                tx, receipt.lines().stream().map(Receipt.Line::goods).toList(), receipt.logicalGuid());
    }

    /** Goods that were never held for inspection are available already, so only what fails of them moves. */
    private static Receipt inspect(
            Positions positions, Receipt before, List<QcFinding> findings, Map<UUID, Variant> variants) {
        Receipt receipt = before;
        Movement movement = Movement.of(
                        Movement.Type.QC,
                        receipt.id(),
                        receipt.qcRequired() ? Bucket.QUARANTINE : Bucket.AVAILABLE,
                        Bucket.DAMAGED)
                .to(receipt.place());
        for (int i = 0; i < findings.size(); i++) {
            String field = "qc.lines[" + i + "]";
            Receipt.Line line = ReceiptRules.lineOf(receipt, findings.get(i).lineId(), field);
            ReceiptRules.Verdict verdict = ReceiptRules.verdict(
                    line,
                    findings.get(i),
                    requireNonNull(variants.get(line.goods().variantId())),
                    field);
            if (receipt.qcRequired()) {
                positions.move(receipt.logicalGuid(), verdict.passed(), movement.withToBucket(Bucket.AVAILABLE), field);
            }
            positions.move(
                    receipt.logicalGuid(), verdict.failed(), movement.withReasonCode("RECEIVING.QUALITY_ISSUE"), field);
            receipt = ReceiptRules.inspect(receipt, line, verdict);
        }
        return receipt;
    }
}
