package io.shelfwire.query.ics;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.CardEntry;
import io.shelfwire.core.paging.Cursor;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class CardQueries {

    public record ListCard(
            UUID variantId,
            @Nullable Instant asOfUtc,
            @JsonUnwrapped Paging paging) {}

    public record Card(
            List<CardEntry> ledger,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Cursor nextToken,

            @Nullable Boolean stale) {}

    private final Queries queries;

    CardQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ics/stock/card/list")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "List a variant's movements at the facility, newest first, up to now or to an earlier instant")
    public Uni<Envelope<Card>> card(ListCard request) {
        Paging paging = request.paging();
        return queries.projected(reader -> {
            Where lines = reader.caller()
                    .here()
                    .and("variant_id = ?", request.variantId())
                    .andIfGiven("updated_at <= ?", request.asOfUtc());
            Where rest = reader.position(paging)
                    .map(position -> position.split("~", 2))
                    .map(last -> lines.and(
                            "(updated_at, version) < (?, ?)",
                            Instant.ofEpochMilli(Long.parseLong(last[0])),
                            Long.valueOf(last[1])))
                    .orElse(lines);
            return reader.list(CardEntry.VIEW, rest, "updated_at desc, version desc", paging.size() + 1)
                    .call(found -> found.isEmpty()
                            ? reader.version(Variant.KIND, request.variantId(), "variant_id")
                            : Uni.createFrom().voidItem())
                    .map(found ->
                            reader.cut(found, paging, line -> line.updatedAt().toEpochMilli() + "~" + line.version()))
                    .map(page -> new Card(page.map(Stored::state).items(), page.nextToken(), page.stale()));
        });
    }
}
