package io.shelfwire.command.ics.adjustment;

import com.fasterxml.jackson.annotation.JsonAlias;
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
import io.shelfwire.core.ics.Recipes;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.ics.StockCount;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.eclipse.microprofile.openapi.annotations.Operation;

@Path("/")
public class CountRoutes {

    /** What was on hand at a place, or with none in the whole facility. */
    public record Counted(
            UUID variantId,
            @JsonAlias("qty") Quantity countedQty,
            @JsonUnwrapped Place place) {}

    public record CountSheet(
            @Size(min = 1, max = Positions.MAX_LINES) List<Counted> lines) {}

    public record RecordCount(CountSheet count) {}

    public record RecordedCount(Stored<StockCount> count, List<Stored<Stock>> stock) implements Wrapper {}

    private final Commands commands;

    CountRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ics/count/record")
    @Access(Permission.COUNT_STOCK)
    @Operation(summary = "Record counted quantities, and book each variance against available stock")
    public Uni<Envelope<RecordedCount>> record(RecordCount request) {
        List<Counted> given = request.count().lines();
        List<Integer> numbers = IntStream.range(0, given.size()).boxed().toList();
        return commands.run(tx -> Recipes.of(
                        tx, given.stream().map(Counted::variantId).toList())
                .map(recipes -> numbers.stream()
                        .map(i -> goods(recipes, given.get(i), field(i)))
                        .toList())
                .chain(goods -> Each.inTurn(
                                numbers, i -> Places.open(tx, given.get(i).place(), field(i) + "."))
                        .invoke(places -> requireApart(goods, places))
                        .chain(places -> Positions.lockUnderPolicy(
                                        tx, goods, tx.caller().facility())
                                .map(positions -> book(tx, positions, goods, places)))));
    }

    private static RecordedCount book(Transaction tx, Positions positions, List<Goods> counted, List<Place> places) {
        UUID id = Ids.next();
        UUID facility = tx.caller().facility();
        List<StockCount.Line> lines = new ArrayList<>();
        for (int i = 0; i < counted.size(); i++) {
            Goods goods = counted.get(i);
            Goods.Part piece = goods.pieces(field(i)).get(0);
            Place place = places.get(i);
            BigDecimal expected = StockRules.onHandAt(positions.of(facility, piece), place);
            BigDecimal variance = Quantity.plain(goods.amount().subtract(expected));
            Movement movement = variance.signum() > 0
                    ? Movement.of(Movement.Type.COUNT, id, null, Bucket.AVAILABLE)
                            .to(place)
                    : Movement.of(Movement.Type.COUNT, id, Bucket.AVAILABLE, null)
                            .from(place);
            positions.move(facility, goods.of(variance.abs()), movement.withReasonCode("INVENTORY.ADJUST"), field(i));
            lines.add(new StockCount.Line(goods.variantId(), piece.uom(), place, expected, goods.amount(), variance));
        }
        return new RecordedCount(
                tx.insert(StockCount.KIND, Decision.of(new StockCount(id, facility, lines), new StockCount.Recorded())),
                positions.here());
    }

    private static Goods goods(Recipes recipes, Counted line, String field) {
        BigDecimal unused =
                line.countedQty().notNegative(recipes.variant(line.variantId(), field), field + ".counted_qty");
        Goods goods = recipes.signed(line.variantId(), line.countedQty(), field, "counted_qty");
        if (goods.parts() != null) {
            throw Refusal.invalid(field + ".variant_id", "names a standard kit; count its components");
        }
        return goods;
    }

    /** The second of two counts of the same stock would silently undo the first. */
    private static void requireApart(List<Goods> goods, List<Place> places) {
        for (int i = 0; i < goods.size(); i++) {
            for (int earlier = 0; earlier < i; earlier++) {
                boolean overlap = places.get(i).covers(places.get(earlier))
                        || places.get(earlier).covers(places.get(i));
                if (overlap
                        && goods.get(i).variantId().equals(goods.get(earlier).variantId())) {
                    throw Refusal.invalid(field(i), "counts the same stock as " + field(earlier));
                }
            }
        }
    }

    private static String field(int line) {
        return "count.lines[" + line + "]";
    }
}
