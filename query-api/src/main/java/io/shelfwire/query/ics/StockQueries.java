package io.shelfwire.query.ics;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.CardEntry;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.paging.Cursor;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pvm.Variant;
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
public class StockQueries {

    public record GetStock(UUID variantId) {}

    public record ListStock(@JsonUnwrapped Paging paging) {}

    public record ListCard(UUID variantId, @JsonUnwrapped Paging paging) {}

    public record Card(
            List<CardEntry> ledger,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Cursor nextToken,

            @Nullable Boolean stale) {}

    private final Queries queries;

    StockQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ics/stock/get")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "Get a variant's stock at the facility, as it is this instant")
    public Uni<Envelope<Stored<Stock>>> get(GetStock request) {
        return queries.current(reader -> reader.find(
                        Stock.KIND, Stock.id(reader.caller().facility(), request.variantId()))
                .chain(found -> found.isPresent() ? Uni.createFrom().item(found.get()) : neverMoved(reader, request)));
    }

    @POST
    @Path("/ics/stock/list")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "List the stock of every variant that has moved at the facility")
    public Uni<Envelope<Page<Stored<Stock>>>> list(ListStock request) {
        return queries.projected(reader -> reader.page(Stock.VIEW, atFacility(reader), request.paging()));
    }

    @POST
    @Path("/ics/stock/card/list")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "List a variant's movements at the facility, newest first")
    public Uni<Envelope<Card>> card(ListCard request) {
        return queries.projected(reader -> reader.get(Variant.KIND, request.variantId(), "variant_id")
                .chain(variant -> reader.pageHistory(
                        CardEntry.VIEW, atFacility(reader).and("variant_id = ?", variant.id()), request.paging()))
                .map(page -> new Card(page.map(Stored::state).items(), page.nextToken(), page.stale())));
    }

    private static Uni<Stored<Stock>> neverMoved(Reader reader, GetStock request) {
        return reader.get(Variant.KIND, request.variantId(), "variant_id").map(variant -> {
            Stock none = Stock.none(reader.caller().facility(), variant.state());
            return new Stored<>(Stock.KIND, variant.orgGuid(), 0, none, variant.createdAt(), variant.createdAt());
        });
    }

    private static Where atFacility(Reader reader) {
        return Where.of("logical_guid = ?", reader.caller().facility());
    }
}
