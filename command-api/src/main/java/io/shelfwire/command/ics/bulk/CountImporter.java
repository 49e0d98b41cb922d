package io.shelfwire.command.ics.bulk;

import io.shelfwire.command.ics.adjustment.Counts;
import io.shelfwire.command.ics.stock.Places;
import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.ics.stock.StockRules;
import io.shelfwire.command.ipm.bulk.Importer;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.bulk.Column;
import io.shelfwire.core.bulk.ImportKind;
import io.shelfwire.core.bulk.ImportRow;
import io.shelfwire.core.bulk.Note;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Place;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.StockCount;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Books each row's variance. The rows that have one are recorded as counts, as many to a count as the API takes. */
@Singleton
final class CountImporter implements Importer<StockRow> {

    @Override
    public ImportKind kind() {
        return ImportKind.STOCK;
    }

    @Override
    public StockRow parse(ImportRow row) {
        return StockRow.of(row);
    }

    @Override
    public Uni<Counting> prepare(Transaction tx, List<StockRow> rows, Importer.Notes notes) {
        return Stockroom.open(tx, rows, notes)
                .call(room -> notes.recall(room.recipes().variants().keySet().stream()
                        .map(Counting::key)
                        .toList()))
                .map(room -> new Counting(tx, room));
    }

    /** Stock that is held may only have been in another bin, which a later row counts. */
    @Override
    public boolean mayPassLater(Refusal refusal) {
        return refusal.problem() == Problem.INSUFFICIENT_STOCK;
    }

    static final class Counting implements Importer.Run<StockRow> {

        /** Where a row counted its variant. */
        record Counted(long row, Place place) {}

        private final Transaction tx;
        private final Stockroom room;
        private final Map<Place, Uni<Place>> opened = new HashMap<>();
        private final List<StockCount.Line> lines = new ArrayList<>();
        private UUID countId = Ids.next();

        Counting(Transaction tx, Stockroom room) {
            this.tx = tx;
            this.room = room;
        }

        @Override
        public Uni<Boolean> apply(StockRow line) {
            String facility = line.row().text(Column.LOGICAL_GUID);
            if (facility != null && !Ids.parse(facility).equals(room.facility())) {
                throw Refusal.invalid("logical_guid", "is not the facility that is being counted");
            }
            Variant variant = room.variant(line);
            Quantity counted = new Quantity(line.row().quantity(variant.baseUnit()), null);
            return open(line.row()).map(place -> {
                List<Counted> earlier = requireApart(variant, place, line);
                StockCount.Line booked = book(variant, counted, place, line);
                List<Counted> all = Stream.concat(
                                earlier.stream(),
                                Stream.of(new Counted(line.row().number(), place)))
                        .toList();
                room.notes().put(key(variant.id()), new Note(line.row().number(), Json.store(all)));
                if (booked.varianceQty().signum() != 0 && lines.add(booked) && lines.size() == Positions.MAX_LINES) {
                    recordCount();
                }
                return booked.varianceQty().signum() != 0;
            });
        }

        @Override
        public void finish() {
            if (!lines.isEmpty()) {
                recordCount();
            }
            room.close();
        }

        static String key(UUID variantId) {
            return "counts of " + variantId;
        }

        private StockCount.Line book(Variant variant, Quantity counted, Place place, StockRow line) {
            try {
                return Counts.book(
                        room.positions(),
                        room.facility(),
                        countId,
                        Counts.goods(room.recipes(), variant.id(), counted, ""),
                        place,
                        "qty");
            } catch (Refusal refusal) {
                if (refusal.problem() == Problem.INSUFFICIENT_STOCK) {
                    throw Refusal.about(
                            refusal.problem(), "qty", "is less than is held, in quarantine or damaged there");
                }
                throw ImportRow.blame(
                        ".variant_id".equals(refusal.details().get("field")) ? line.column() : "qty", refusal);
            }
        }

        private Uni<Place> open(ImportRow row) {
            Place given = new Place(code(row, Column.ZONE), code(row, Column.BIN));
            return opened.computeIfAbsent(given, place -> Uni.createFrom()
                    .deferred(() -> Places.open(tx, place, ""))
                    .onFailure(Refusal.class)
                    .transform(refusal -> ImportRow.blame(
                            "bin_code".equals(refusal.details().get("field")) ? "bin" : "zone", refusal))
                    .memoize()
                    .indefinitely());
        }

        /** The second of two counts of the same stock would silently undo the first. */
        private List<Counted> requireApart(Variant variant, Place place, StockRow line) {
            List<Counted> earlier = room.notes()
                    .get(key(variant.id()))
                    .map(note -> List.of(Json.load(note.value(), Counted[].class)))
                    .orElse(List.of());
            for (Counted other : earlier) {
                if (other.place().covers(place) || place.covers(other.place())) {
                    throw Refusal.invalid(
                            line.column(), "is the same SKU as in row " + other.row() + ", counted in the same place");
                }
            }
            if (earlier.size() >= StockRules.MAX_BINS) {
                throw Refusal.invalid(line.column(), "is counted in more than " + StockRules.MAX_BINS + " places");
            }
            return earlier;
        }

        private void recordCount() {
            tx.insert(
                    StockCount.KIND,
                    Decision.of(
                            new StockCount(countId, room.facility(), List.copyOf(lines)), new StockCount.Recorded()));
            lines.clear();
            countId = Ids.next();
        }

        private static @Nullable String code(ImportRow row, Column column) {
            String code = row.text(column);
            if (code != null && !code.matches(Place.CODE)) {
                throw Refusal.invalid(column.id(), "must be up to 64 letters, digits, _ . or -");
            }
            return code;
        }
    }
}
