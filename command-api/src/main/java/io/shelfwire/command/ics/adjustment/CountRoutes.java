package io.shelfwire.command.ics.adjustment;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.ics.stock.Places;
import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Goods;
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
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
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
                        .map(i -> Counts.goods(
                                recipes, given.get(i).variantId(), given.get(i).countedQty(), field(i)))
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
        // Gains go first, since stock that is held may only have been in another bin.
        List<Integer> order = IntStream.range(0, counted.size())
                .boxed()
                .sorted(Comparator.comparing(i -> Counts.variance(positions, facility, counted.get(i), places.get(i))
                                .signum()
                        < 0))
                .toList();
        SortedMap<Integer, StockCount.Line> lines = new TreeMap<>();
        order.forEach(i -> lines.put(i, Counts.book(positions, facility, id, counted.get(i), places.get(i), field(i))));
        return new RecordedCount(
                tx.insert(
                        StockCount.KIND,
                        Decision.of(
                                new StockCount(id, facility, List.copyOf(lines.values())), new StockCount.Recorded())),
                positions.here());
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
