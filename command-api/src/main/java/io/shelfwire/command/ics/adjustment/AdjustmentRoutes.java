package io.shelfwire.command.ics.adjustment;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.ics.stock.Places;
import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.path.Commands;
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
import io.shelfwire.core.ics.Recipes;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Corrections to how much there is, and to what condition it is in. Neither is a record of its own: each is the {@code movement_id} of its stock events. */
@Path("/")
public class AdjustmentRoutes {

    private static final String REASON_CODES =
            "INVENTORY\\.(ADJUST|SHRINK|DAMAGE|RECALL|PUTAWAY|ADJUST_FIFO|ADJUST_FEFO)";

    public record CreateAdjustment(
            Correction adjustment,
            @NotBlank @Size(max = 2000) String reason) {}

    /** With no bucket, it is available stock that changes. */
    public record Correction(
            UUID variantId,
            Quantity deltaQty,
            Bucket.@Nullable Condition bucket,
            @JsonUnwrapped Place place,
            @Pattern(regexp = REASON_CODES) String reasonCode,
            @Size(min = 1, max = 8) Map<String, String> policyVersions) {}

    public record Adjustment(
            UUID adjustmentId,
            UUID logicalGuid,
            UUID variantId,
            Quantity deltaQty,
            String reasonCode,
            Instant createdAt) {}

    public record CreatedAdjustment(Adjustment adjustment, List<Stored<Stock>> stock) {}

    public record RecordTransition(
            Regrading transition,
            @NotBlank @Size(max = 2000) String reason) {}

    public record Regrading(
            UUID variantId,
            Quantity qty,
            Bucket.Condition fromBucket,
            Bucket.Condition toBucket,
            @JsonUnwrapped Place place,
            @Pattern(regexp = REASON_CODES) String reasonCode,
            @Size(min = 1, max = 8) Map<String, String> policyVersions) {}

    public record Transition(
            UUID transitionId,
            UUID logicalGuid,
            UUID variantId,
            Quantity qty,
            Bucket.Condition fromBucket,
            Bucket.Condition toBucket,
            String reasonCode,
            Instant createdAt) {}

    public record RecordedTransition(Transition transition, List<Stored<Stock>> stock) {}

    private final Commands commands;

    AdjustmentRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ics/adjustment/create")
    @Access(Permission.ADJUST_STOCK)
    @Operation(summary = "Correct on-hand stock, up or down")
    public Uni<Envelope<CreatedAdjustment>> adjust(CreateAdjustment request) {
        Correction correction = request.adjustment();
        return commands.runGrouped(
                tx -> Recipes.of(tx, List.of(correction.variantId())).chain(recipes -> {
                    Goods delta =
                            recipes.signed(correction.variantId(), correction.deltaQty(), "adjustment", "delta_qty");
                    Goods goods = delta.of(delta.amount().abs());
                    return movement(tx, correction, delta.amount().signum())
                            .chain(movement -> lock(tx, goods, movement).map(positions -> {
                                positions.move(tx.caller().facility(), goods, movement, "adjustment.delta_qty");
                                Adjustment done = new Adjustment(
                                        movement.movementId(),
                                        tx.caller().facility(),
                                        goods.variantId(),
                                        delta.qty(),
                                        correction.reasonCode(),
                                        tx.now());
                                return new CreatedAdjustment(done, positions.here());
                            }));
                }));
    }

    @POST
    @Path("/ics/stock/transition")
    @Access(Permission.ADJUST_STOCK)
    @Operation(summary = "Move stock between available, quarantine and damaged")
    public Uni<Envelope<RecordedTransition>> transition(RecordTransition request) {
        Regrading change = request.transition();
        if (change.fromBucket() == change.toBucket()) {
            throw Refusal.invalid("transition.to_bucket", "must differ from from_bucket");
        }
        Movement movement = Movement.of(
                        Movement.Type.TRANSITION,
                        Ids.next(),
                        change.fromBucket().bucket(),
                        change.toBucket().bucket())
                .from(change.place().canonical("transition."))
                .withReasonCode(change.reasonCode());
        return commands.runGrouped(tx -> Recipes.of(tx, List.of(change.variantId()))
                .map(recipes -> recipes.goods(change.variantId(), change.qty(), "transition"))
                .chain(goods -> lock(tx, goods, movement).map(positions -> {
                    UUID facility = tx.caller().facility();
                    positions.move(facility, goods, movement, "transition");
                    Transition done = new Transition(
                            movement.movementId(),
                            facility,
                            goods.variantId(),
                            goods.qty(),
                            change.fromBucket(),
                            change.toBucket(),
                            change.reasonCode(),
                            tx.now());
                    return new RecordedTransition(done, positions.here());
                })));
    }

    private static Uni<Movement> movement(Transaction tx, Correction correction, int sign) {
        if (sign == 0) {
            throw Refusal.invalid("adjustment.delta_qty", "must not be zero");
        }
        Bucket bucket = requireNonNullElse(correction.bucket(), Bucket.Condition.AVAILABLE)
                .bucket();
        Movement movement = Movement.of(
                        Movement.Type.ADJUSTMENT, Ids.next(), sign < 0 ? bucket : null, sign > 0 ? bucket : null)
                .withReasonCode(correction.reasonCode());
        return sign > 0
                ? Places.open(tx, correction.place(), "adjustment.").map(movement::to)
                : Uni.createFrom().item(movement.from(correction.place().canonical("adjustment.")));
    }

    private static Uni<Positions> lock(Transaction tx, Goods goods, Movement movement) {
        UUID facility = tx.caller().facility();
        return movement.toBucket() == null
                ? Positions.lockToTake(tx, List.of(goods), facility)
                : Positions.lock(tx, List.of(goods), facility);
    }
}
