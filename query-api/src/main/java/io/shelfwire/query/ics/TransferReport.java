package io.shelfwire.query.ics;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Transfer;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Adds up a facility's transfers, from the read table. */
@Path("/")
public class TransferReport {

    /** The times are of the request. */
    public record ReportTransfers(
            @Nullable Instant fromUtc,
            @Nullable Instant toUtc,
            TransferQueries.@Nullable Direction direction,
            @JsonUnwrapped Paging paging) {}

    public record StatusCount(TransferQueries.Direction direction, Transfer.Status status, long transfers) {}

    /** What was asked for under a transfer that was cancelled before it shipped is left out. */
    public record VariantFlow(
            UUID variantId,
            TransferQueries.Direction direction,
            BigDecimal requestedQty,
            BigDecimal shippedQty,
            BigDecimal receivedQty,
            BigDecimal shortQty,
            BigDecimal inTransitQty) {}

    /** The counts are of all that match, on every page. */
    public record Flows(
            List<StatusCount> byStatus, @JsonUnwrapped Page<VariantFlow> page) {}

    private static final String COUNTS = "select dest_logical_guid = $1, status, count(*) from view_transfer";
    private static final String FLOWS = """
            select variant_id, dest_logical_guid = $1, sum(cast(qty->>'qty' as numeric))::text, sum(shipped_qty)::text, sum(received_qty)::text, sum(short_qty)::text
            from view_transfer,
                 jsonb_to_recordset(state->'lines') line (variant_id uuid, qty jsonb, shipped_qty numeric, received_qty numeric, short_qty numeric)""";

    private final Queries queries;

    TransferReport(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ics/transfer/report")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "Count the facility's transfers by status, and add up their units for each variant")
    public Uni<Envelope<Flows>> report(ReportTransfers request) {
        Paging paging = request.paging();
        return queries.projected(current -> {
            Reader reader = current.searching();
            UUID here = reader.caller().facility();
            Where matching = TransferQueries.Direction.where(request.direction(), here)
                    .andIfGiven("created_at >= ?", request.fromUtc())
                    .andIfGiven("created_at <= ?", request.toUtc());
            Where rest = reader.position(paging)
                    .map(position -> position.split("~", 2))
                    .map(last -> matching.and(
                            "(variant_id, dest_logical_guid = ?) > (?, ?)",
                            here,
                            UUID.fromString(last[0]),
                            Boolean.valueOf(last[1])))
                    .orElse(matching);
            return reader.query(COUNTS, List.of(here), matching, "group by 1, 2 order by 1, 2", TransferReport::count)
                    .chain(counts -> reader.query(
                                    FLOWS,
                                    List.of(here),
                                    rest.and("status <> 'cancelled'"),
                                    "group by 1, 2 order by 1, 2 limit " + (paging.size() + 1),
                                    TransferReport::flow)
                            .map(flows -> new Flows(
                                    counts,
                                    reader.cut(
                                            flows,
                                            paging,
                                            flow -> flow.variantId() + "~"
                                                    + (flow.direction() == TransferQueries.Direction.INBOUND)))));
        });
    }

    private static StatusCount count(io.vertx.mutiny.sqlclient.Row row) {
        return new StatusCount(
                direction(row.getBoolean(0)),
                Json.PUBLIC.convertValue(row.getString(1), Transfer.Status.class),
                row.getLong(2));
    }

    private static VariantFlow flow(io.vertx.mutiny.sqlclient.Row row) {
        IntFunction<BigDecimal> sum = column -> Quantity.plain(new BigDecimal(row.getString(column)));
        BigDecimal inTransit =
                Quantity.plain(sum.apply(3).subtract(sum.apply(4)).subtract(sum.apply(5)));
        return new VariantFlow(
                row.getUUID(0),
                direction(row.getBoolean(1)),
                sum.apply(2),
                sum.apply(3),
                sum.apply(4),
                sum.apply(5),
                inTransit);
    }

    private static TransferQueries.Direction direction(boolean inbound) {
        return inbound ? TransferQueries.Direction.INBOUND : TransferQueries.Direction.OUTBOUND;
    }
}
