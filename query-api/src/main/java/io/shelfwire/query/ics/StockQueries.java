package io.shelfwire.query.ics;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Place;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Recipes;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.ics.StockPolicy;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pvm.Traits;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class StockQueries {

    public record GetStock(UUID variantId) {}

    /** {@code kitsAvailable} is how many of a standard kit its components' available stock would make. */
    public record Position(
            @JsonUnwrapped Stored<Stock> stock,
            List<Stock.Bin> zones,
            @Nullable BigDecimal kitsAvailable) implements Wrapper {

        static Position of(Stored<Stock> stock) {
            return new Position(stock, stock.state().zones(), null);
        }
    }

    /** With a zone or bin, only the variants that have stock there. */
    public record ListStock(
            @Nullable Instant asOfUtc,
            @JsonUnwrapped Place place,
            @JsonUnwrapped Paging paging) {}

    public record GetPolicy(@Nullable UUID variantId) {}

    /** A card's line points at its event, which holds the whole position as it was then. */
    private static final String AS_OF = """
            select s.id, s.created_at, (
                select f.payload from view_card_entry c
                join feed_event f on f.org_guid = c.org_guid and f.sequence = cast(c.state->>'sequence' as bigint)
                where c.variant_id = cast(s.state->>'variant_id' as uuid) and c.logical_guid = s.logical_guid and c.updated_at <= $1
                order by c.updated_at desc, c.version desc
                limit 1
            ) from view_stock s""";

    private final Queries queries;

    StockQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ics/stock/get")
    @Access(Permission.READ_STOCK)
    @Operation(summary = "Get a variant's stock at the facility, as it is this instant")
    public Uni<Envelope<Position>> get(GetStock request) {
        return queries.current(reader -> reader.find(
                        Stock.KIND, Stock.id(reader.caller().facility(), request.variantId()))
                .chain(found -> found.filter(stock -> !stock.state().bins().isEmpty())
                        .map(stock -> Uni.createFrom().item(Position.of(stock)))
                        .orElseGet(() -> empty(reader, request.variantId(), found.orElse(null)))));
    }

    @POST
    @Path("/ics/stock/list")
    @Access(Permission.READ_STOCK)
    @Operation(
            summary = "List the stock of every variant that has moved at the facility, now or as of an earlier instant")
    public Uni<Envelope<Page<Position>>> list(ListStock request) {
        Place place = request.place().canonical("");
        Instant asOf = request.asOfUtc();
        if (asOf != null && place.zoneCode() != null) {
            throw Refusal.invalid("zone_code", "cannot be combined with as_of_utc");
        }
        return queries.projected(
                reader -> (asOf != null ? asOf(reader, asOf, request.paging()) : now(reader, place, request.paging()))
                        .map(page -> page.map(Position::of)));
    }

    @POST
    @Path("/ics/stock/policy/get")
    @Access(Permission.READ_STOCK)
    @Operation(
            summary =
                    "Get the facility's stock policy, or a variant's levels there; one that was never set has revision 0")
    public Uni<Envelope<StockPolicy.One>> policy(GetPolicy request) {
        UUID variant = request.variantId();
        return queries.current(reader -> {
            StockPolicy none = StockPolicy.none(reader.caller().facility(), variant);
            Uni<? extends Stored<?>> owner = variant == null
                    ? reader.get(LogicalFacility.KIND, none.logicalGuid(), "x-logical-guid")
                    : reader.get(Variant.KIND, variant, "variant_id");
            return owner.chain(known -> reader.find(StockPolicy.KIND, none.id())
                    .map(found ->
                            new StockPolicy.One(found.orElseGet(() -> unwritten(StockPolicy.KIND, none, known)))));
        });
    }

    private static Uni<Position> empty(Reader reader, UUID variantId, @Nullable Stored<Stock> emptied) {
        UUID facility = reader.caller().facility();
        return reader.get(Variant.KIND, variantId, "variant_id").chain(variant -> {
            Stored<Stock> stock = emptied != null
                    ? emptied
                    : unwritten(
                            Stock.KIND,
                            Stock.none(facility, variantId, variant.state().baseUnit()),
                            variant);
            return variant.state().traits().kitType() == Traits.KitType.STANDARD
                    ? withKits(reader, stock)
                    : Uni.createFrom().item(Position.of(stock));
        });
    }

    private static Uni<Position> withKits(Reader reader, Stored<Stock> stock) {
        UUID kit = stock.state().variantId();
        Function<Goods.Part, UUID> positionOf = part -> Stock.id(stock.state().logicalGuid(), part.variantId());
        return Recipes.of(reader, List.of(kit))
                .map(recipes -> requireNonNullElse(
                        recipes.goods(kit, new Quantity(BigDecimal.ONE, null), "")
                                .parts(),
                        List.<Goods.Part>of()))
                .chain(parts -> reader.byId(
                                Stock.KIND, parts.stream().map(positionOf).toList())
                        .map(positions -> parts.stream()
                                .map(part -> Optional.ofNullable(positions.get(positionOf.apply(part)))
                                        .map(held -> held.available()
                                                .max(BigDecimal.ZERO)
                                                .divide(part.qty(), 0, RoundingMode.DOWN))
                                        .orElse(BigDecimal.ZERO))
                                .min(Comparator.naturalOrder())))
                .map(kits -> new Position(stock, List.of(), kits.orElse(null)));
    }

    private static Uni<Page<Stored<Stock>>> now(Reader reader, Place place, Paging paging) {
        Where here = reader.caller().here();
        return place.zoneCode() == null
                ? reader.page(Stock.VIEW, here, paging)
                : reader.searching()
                        .page(
                                Stock.VIEW,
                                here.and("state->'bins' @> cast(cast(? as text) as jsonb)", Json.store(List.of(place))),
                                paging);
    }

    private static Uni<Page<Stored<Stock>>> asOf(Reader reader, Instant asOf, Paging paging) {
        UUID after = reader.position(paging).map(UUID::fromString).orElse(null);
        Where existing = reader.caller().here().and("created_at <= ?", asOf).andIfGiven("id > ?", after);
        return reader.query(AS_OF, List.of(asOf), existing, "order by id limit " + (paging.size() + 1), row -> {
                    Event event = Json.load(row.getString(2), Event.class);
                    return new Stored<>(
                            Stock.VIEW,
                            reader.caller().orgGuid(),
                            event.entity().version(),
                            Json.load(event.data(), Stock.class),
                            row.getOffsetDateTime(1).toInstant(),
                            event.occurredAt());
                })
                .map(found -> reader.cut(found, paging, Stored::id));
    }

    /** A record that nobody has written yet, as of when what it is about was made. */
    private static <T extends Identified> Stored<T> unwritten(Kind<T> kind, T state, Stored<?> about) {
        return new Stored<>(kind, about.orgGuid(), 0, state, about.createdAt(), about.createdAt());
    }
}
