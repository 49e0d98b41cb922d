package io.shelfwire.query.ics;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Hold;
import io.shelfwire.core.ics.Receipt;
import io.shelfwire.core.ics.StockCount;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** A facility's receipts, holds and counts. Lists are newest first. */
@Path("/")
public class DocumentQueries {

    public record GetReceipt(UUID receiptId) {}

    public record OneReceipt(Stored<Receipt> receipt) implements Wrapper {}

    public record ListReceipts(
            Receipt.@Nullable Status status, @JsonUnwrapped Paging paging) {}

    public record Receipts(
            List<Stored<Receipt>> receipts, @JsonUnwrapped Page<Stored<Receipt>> page) {}

    /** With no status and no id, the active ones. */
    public record ListHolds(
            @Nullable UUID holdId,
            Hold.@Nullable Status status,
            Hold.@Nullable Type holdType,
            @Nullable UUID variantId,
            @JsonUnwrapped Paging paging) {}

    public record Holds(
            List<Stored<Hold>> holds, @JsonUnwrapped Page<Stored<Hold>> page) {}

    public record ListCounts(
            @Nullable UUID variantId, @JsonUnwrapped Paging paging) {}

    public record Counts(
            List<Stored<StockCount>> counts, @JsonUnwrapped Page<Stored<StockCount>> page) {}

    private final Queries queries;

    DocumentQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ics/receive/get")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "Get a receipt")
    public Uni<Envelope<OneReceipt>> receipt(GetReceipt request) {
        return queries.current(
                reader -> reader.get(Receipt.KIND, reader.caller().here(request.receiptId()), "receipt_id")
                        .map(OneReceipt::new));
    }

    @POST
    @Path("/ics/receive/list")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "List the facility's receipts")
    public Uni<Envelope<Receipts>> receipts(ListReceipts request) {
        return queries.newestHere(Receipt.KIND, Where.status(request.status()), request.paging(), Receipts::new);
    }

    @POST
    @Path("/ics/hold/list")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "List the facility's reservations, allocations and commitments, by default the active ones")
    public Uni<Envelope<Holds>> holds(ListHolds request) {
        Where where = Where.status(
                        request.status() == null && request.holdId() == null ? Hold.Status.ACTIVE : request.status())
                .andIfGiven("id = ?", request.holdId())
                .andIfGiven("state->>'hold_type' = ?", request.holdType())
                .and(naming(request.variantId()));
        return queries.newestHere(Hold.KIND, where, request.paging(), Holds::new);
    }

    @POST
    @Path("/ics/count/list")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "List the facility's counts")
    public Uni<Envelope<Counts>> counts(ListCounts request) {
        return queries.newestHere(StockCount.KIND, naming(request.variantId()), request.paging(), Counts::new);
    }

    /** The records with a line of this variant, if one is given. */
    static Where naming(@Nullable UUID variantId) {
        return Where.ANY.andIfGiven(
                "state->'lines' @> jsonb_build_array(jsonb_build_object('variant_id', cast(? as uuid)))", variantId);
    }
}
