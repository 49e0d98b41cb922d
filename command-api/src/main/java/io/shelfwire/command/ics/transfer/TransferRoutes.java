package io.shelfwire.command.ics.transfer;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Transfer;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Transfer requests. Either end may make, submit, approve or cancel one. */
@Path("/")
public class TransferRoutes {

    /** The policies may come under either name. */
    public record NewTransfer(
            Map<String, Object> requestContext,
            UUID sourceLogicalGuid,
            UUID destLogicalGuid,
            @Size(min = 1, max = Positions.MAX_LINES) List<Positions.StockLine> lines,

            @JsonAlias("policy_versions") @Size(min = 1, max = 8) Map<String, String> policyRefs) {}

    public record CreateTransfer(NewTransfer transfer) {}

    public record NameTransfer(UUID transferId, @Nullable Revision expectedRevision) {}

    public record CancelTransfer(
            @JsonUnwrapped NameTransfer name, @Nullable Boolean cancelRemainder) {}

    private final Commands commands;

    TransferRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ics/transfer/request/create")
    @Access(Permission.MOVE_STOCK)
    @Operation(summary = "Ask for stock to go from one facility to another, one of which is the caller's")
    public Uni<Envelope<Transfer.One>> create(CreateTransfer request) {
        NewTransfer transfer = request.transfer();
        UUID source = transfer.sourceLogicalGuid();
        UUID destination = transfer.destLogicalGuid();
        return commands.run(tx -> requireActive(tx, source, "transfer.source_logical_guid")
                .chain(() -> requireActive(tx, destination, "transfer.dest_logical_guid"))
                .invoke(() -> {
                    if (source.equals(destination)) {
                        throw Refusal.invalid("transfer.dest_logical_guid", "must differ from source_logical_guid");
                    }
                    if (!List.of(source, destination).contains(tx.caller().facility())) {
                        throw Refusal.about(
                                Problem.FORBIDDEN_FACILITY,
                                "x-logical-guid",
                                "must be the transfer's source or its destination");
                    }
                })
                .chain(() -> Positions.goods(tx, transfer.lines(), "transfer.lines"))
                .map(goods -> new Transfer.One(tx.insert(
                        Transfer.KIND,
                        TransferRules.request(source, destination, goods, transfer.policyRefs(), tx.now())))));
    }

    @POST
    @Path("/ics/transfer/request/submit")
    @Access(Permission.APPROVE_TRANSFERS)
    @Operation(summary = "Submit a requested transfer for approval")
    public Uni<Envelope<Transfer.One>> submit(NameTransfer request) {
        return change(request, TransferRules::submit);
    }

    @POST
    @Path("/ics/transfer/request/approve")
    @Access(Permission.APPROVE_TRANSFERS)
    @Operation(summary = "Approve a submitted transfer; that sets no stock aside")
    public Uni<Envelope<Transfer.One>> approve(NameTransfer request) {
        return change(request, TransferRules::approve);
    }

    @POST
    @Path("/ics/transfer/request/cancel")
    @Access(Permission.CANCEL_TRANSFERS)
    @Operation(
            summary =
                    "Cancel a transfer that has not been shipped, or with cancel_remainder the rest of one that partly has")
    public Uni<Envelope<Transfer.One>> cancel(CancelTransfer request) {
        return change(
                request.name(),
                (transfer, now) -> TransferRules.cancel(transfer, Boolean.TRUE.equals(request.cancelRemainder()), now));
    }

    static Uni<Stored<Transfer>> lock(Transaction tx, UUID transferId, String field) {
        return tx.lock(
                Transfer.KIND,
                Where.id(transferId).and(Transfer.involving(tx.caller().facility())),
                field);
    }

    static Uni<?> requireActive(Transaction tx, UUID facility, String field) {
        return tx.share(LogicalFacility.KIND, facility, field).invoke(found -> {
            if (found.status() != Lifecycle.ACTIVE) {
                throw Refusal.about(Problem.INVALID_STATE, field, "names a facility that is not active");
            }
        });
    }

    private Uni<Envelope<Transfer.One>> change(
            NameTransfer request, BiFunction<Transfer, Instant, Decision<Transfer>> rule) {
        return commands.run(tx -> lock(tx, request.transferId(), "transfer_id")
                .map(transfer -> new Transfer.One(tx.update(
                        transfer.expecting(request.expectedRevision()), rule.apply(transfer.state(), tx.now())))));
    }
}
