package io.shelfwire.command.ics.hold;

import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Hold;
import io.shelfwire.core.ics.Movement;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class HoldRoutes {

    /** With {@code fromHoldId} the stock comes from that looser hold, and with no lines it is all that remains of it. */
    public record NewHold(
            Map<String, Object> requestContext,

            @Size(min = 1, max = Positions.MAX_LINES) @Nullable List<Positions.StockLine> lines,

            @Nullable Instant expiresAt,
            @Nullable UUID fromHoldId) {}

    public record Reserve(NewHold reservation) {}

    public record Allocate(NewHold allocation) {}

    public record Commit(NewHold commit) {}

    public record Reservation(Stored<Hold> reservation, List<Stored<Stock>> stock) implements Wrapper {}

    public record Allocation(Stored<Hold> allocation, List<Stored<Stock>> stock) implements Wrapper {}

    public record Commitment(Stored<Hold> commit, List<Stored<Stock>> stock) implements Wrapper {}

    /** With no lines, all that remains is released. */
    public record ReleaseHold(
            UUID holdId,

            @Size(min = 1, max = Positions.MAX_LINES) @Nullable List<Positions.StockLine> lines,

            @Nullable Revision expectedRevision) {}

    public record ReleasedHold(Stored<Hold> hold, List<Stored<Stock>> stock) implements Wrapper {}

    private final Commands commands;

    HoldRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ics/reservation/create")
    @Access(Permission.PLAN_STOCK)
    @Operation(summary = "Reserve available stock")
    public Uni<Envelope<Reservation>> reserve(Reserve request) {
        return create(Hold.Type.RESERVATION, request.reservation(), Reservation::new);
    }

    @POST
    @Path("/ics/allocation/create")
    @Access(Permission.PLAN_STOCK)
    @Operation(summary = "Allocate available stock, or promote a reservation")
    public Uni<Envelope<Allocation>> allocate(Allocate request) {
        return create(Hold.Type.ALLOCATION, request.allocation(), Allocation::new);
    }

    @POST
    @Path("/ics/commit/create")
    @Access(Permission.PLAN_STOCK)
    @Operation(summary = "Commit available stock, or promote a reservation or an allocation")
    public Uni<Envelope<Commitment>> commit(Commit request) {
        return create(Hold.Type.COMMIT, request.commit(), Commitment::new);
    }

    @POST
    @Path("/ics/hold/release")
    @Access(Permission.PLAN_STOCK)
    @Operation(summary = "Make some or all of a hold available again; a revision is checked if one is given")
    public Uni<Envelope<ReleasedHold>> release(ReleaseHold request) {
        return commands.runGrouped(tx -> tx.lock(Hold.KIND, tx.caller().here(request.holdId()), "hold_id")
                .invoke(hold -> Hold.Status.MACHINE.requireOpen(
                        hold.expectingIfGiven(request.expectedRevision())
                                .state()
                                .status(),
                        "hold_id"))
                .chain(hold -> wanted(tx, request.lines(), hold, "lines")
                        .chain(goods -> Holds.release(tx, hold, goods, Hold.Status.RELEASED))));
    }

    private <T> Uni<Envelope<T>> create(
            Hold.Type type, NewHold request, BiFunction<Stored<Hold>, List<Stored<Stock>>, T> response) {
        String path = Json.word(type) + ".";
        UUID from = request.fromHoldId();
        return commands.runGrouped(tx -> {
            UUID id = Ids.next();
            Uni<Optional<Stored<Hold>>> source = from == null
                    ? Uni.createFrom().item(Optional.empty())
                    : Holds.lock(tx, from, path + "from_hold_id")
                            .invoke(hold -> HoldRules.requirePromotable(hold.state(), type, path + "from_hold_id"))
                            .map(Optional::of);
            return source.chain(looser -> wanted(tx, request.lines(), looser.orElse(null), path + "lines")
                    .map(goods -> looser.map(hold -> promote(tx, hold, goods, id, path + "lines"))
                            .orElse(goods))
                    .chain(goods -> Positions.lock(tx, goods, tx.caller().facility())
                            .map(positions -> {
                                if (request.expiresAt() != null
                                        && !request.expiresAt().isAfter(tx.now())) {
                                    throw Refusal.invalid(path + "expires_at", "must be in the future");
                                }
                                Hold origin = looser.map(Stored::state).orElse(null);
                                Stored<Hold> hold = tx.insert(
                                        Hold.KIND,
                                        HoldRules.create(
                                                id, tx.caller().facility(), type, goods, request.expiresAt(), origin));
                                Movement movement = Movement.of(
                                                type.movement,
                                                id,
                                                origin == null ? Bucket.AVAILABLE : origin.holdType().bucket,
                                                type.bucket)
                                        .withHoldId(id);
                                positions.moveAll(tx.caller().facility(), goods, movement, path + "lines");
                                return response.apply(hold, positions.here());
                            })));
        });
    }

    private static List<Goods> promote(
            Transaction tx, Stored<Hold> looser, List<Goods> goods, UUID toHoldId, String path) {
        HoldRules.Drawn drawn = HoldRules.draw(looser.state(), goods, HoldRules.Use.TAKE, path);
        tx.update(
                looser,
                Decision.of(HoldRules.endIfEmpty(drawn.hold(), Hold.Status.PROMOTED), new Hold.Promoted(toHoldId)));
        return drawn.goods();
    }

    private static Uni<List<Goods>> wanted(
            Transaction tx, @Nullable List<Positions.StockLine> lines, @Nullable Stored<Hold> hold, String path) {
        return lines == null && hold != null
                ? Uni.createFrom().item(HoldRules.remaining(hold.state()))
                : Positions.goods(tx, Refusal.required(lines, path), path);
    }
}
