package io.shelfwire.query.ics;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.ics.StockPolicy;
import io.shelfwire.core.ics.Transfer;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class TransferSuggestions {

    private static final int MAX_OPEN_TRANSFERS = 1024;

    /** Rules out cheaply the variants that are well stocked. Only transfers that are yet to leave could still make one short. */
    private static final String MAY_BE_SHORT = """
            min_qty > 0 and (
                not exists (
                    select from ics_stock s
                    where s.variant_id = ics_policy.variant_id and s.logical_guid = ics_policy.logical_guid
                      and cast(s.state->'available' as numeric) + cast(s.state->'in_transit' as numeric) >= min_qty)
                or exists (
                    select from ics_transfer t
                    where t.source_logical_guid = ics_policy.logical_guid
                      and t.status in ('requested', 'submitted', 'approved', 'partially_shipped')
                      and t.state->'lines' @> jsonb_build_array(jsonb_build_object('variant_id', ics_policy.variant_id))))""";

    /** The limit counts variants, each of which may have several suggestions or none. */
    public record SuggestTransfers(
            @Nullable UUID variantId,
            @Nullable UUID sourceLogicalGuid,
            @JsonUnwrapped Paging paging) {}

    public record Suggestions(
            List<SuggestionRules.Suggestion> suggestions,
            @JsonUnwrapped Page<SuggestionRules.Suggestion> page) {}

    private final Queries queries;

    TransferSuggestions(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ics/transfer/suggest")
    @Access(Permission.PLAN_STOCK)
    @Operation(summary = "Suggest transfers to the facility for the variants that are below their minimum")
    public Uni<Envelope<Suggestions>> suggest(SuggestTransfers request) {
        UUID source = request.sourceLogicalGuid();
        return queries.current(reader -> (source == null
                        ? Uni.createFrom().voidItem()
                        : reader.version(LogicalFacility.KIND, source, "source_logical_guid"))
                .chain(() -> reader.searching()
                        .page(
                                StockPolicy.KIND,
                                reader.caller()
                                        .here()
                                        .and(MAY_BE_SHORT)
                                        .andIfGiven("variant_id = ?", request.variantId()),
                                request.paging()))
                .chain(page -> Each.inTurn(page.items(), policy -> suggest(reader, policy.state(), source))
                        .map(found -> found.stream().flatMap(List::stream).toList())
                        .map(all -> new Suggestions(all, page.holding(all)))));
    }

    private static Uni<List<SuggestionRules.Suggestion>> suggest(
            Reader reader, StockPolicy policy, @Nullable UUID source) {
        UUID variantId = requireNonNull(policy.variantId());
        Where ofVariant = Where.of("variant_id = ?", variantId);
        Where usable = ofVariant
                .and(
                        "logical_guid = ? or exists (select from ofm_logical_facility f where f.id = logical_guid and f.status = 'active')",
                        policy.logicalGuid())
                .and(source == null ? Where.ANY : Where.among("logical_guid", List.of(source, policy.logicalGuid())));
        Where open = DocumentQueries.naming(variantId)
                .and("status in ('requested', 'submitted', 'approved', 'partially_shipped')");
        return Uni.combine()
                .all()
                .unis(
                        reader.get(Variant.KIND, variantId, "variant_id"),
                        reader.states(Stock.KIND, usable),
                        reader.states(StockPolicy.KIND, ofVariant),
                        reader.searching().list(Transfer.KIND, open, MAX_OPEN_TRANSFERS))
                .with((variant, positions, policies, transfers) ->
                        variant.state().status() == Lifecycle.DOOMED
                                ? List.of()
                                : SuggestionRules.suggest(
                                        policy,
                                        variant.state().baseUnit(),
                                        positions,
                                        policies,
                                        transfers.stream().map(Stored::state).toList()));
    }
}
