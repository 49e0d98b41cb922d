package io.shelfwire.command.ipm.bulk;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.event.FeedEvent;
import io.shelfwire.core.ics.CardEntry;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Stock positions and card lines as the API shows them, each with its variant's SKU. */
final class StockTables {

    private StockTables() {}

    record Positions(Snapshot snapshot, Where where) implements Exports.Table {

        @Override
        public List<String> columns() {
            return List.of(
                    "sku",
                    "variant_id",
                    "logical_guid",
                    "uom",
                    "on_hand",
                    "available",
                    "reserved",
                    "allocated",
                    "committed",
                    "in_transit",
                    "quarantine",
                    "damaged",
                    "consignment",
                    "average_cost_minor",
                    "revision");
        }

        @Override
        public void rows(Consumer<ObjectNode> out) {
            snapshot.variants(Where.ANY, page -> {
                Map<UUID, Variant> variants = page.stream().collect(Collectors.toMap(Stored::id, Stored::state));
                Where theirs = where.and(Where.among("variant_id", variants.keySet()));
                for (Where rest = theirs; ; ) {
                    List<Stored<Stock>> positions = Snapshot.await(
                            snapshot.state().list(Stock.KIND, rest, "variant_id, logical_guid", page.size() + 1));
                    positions.forEach(position -> out.accept(
                            withSku(position, variants.get(position.state().variantId()))));
                    if (positions.size() <= page.size()) {
                        return;
                    }
                    Stock last = positions.get(page.size()).state();
                    rest = theirs.and("(variant_id, logical_guid) > (?, ?)", last.variantId(), last.logicalGuid());
                }
            });
        }
    }

    record Ledger(Snapshot snapshot, Where where) implements Exports.Table {

        @Override
        public List<String> columns() {
            return List.of(
                    "sequence",
                    "timestamp",
                    "sku",
                    "variant_id",
                    "logical_guid",
                    "movement_type",
                    "movement_id",
                    "qty",
                    "uom",
                    "qty_delta",
                    "on_hand_after",
                    "available_after",
                    "from_bucket",
                    "to_bucket",
                    "from_zone_code",
                    "from_bin_code",
                    "zone_code",
                    "bin_code",
                    "unit_cost_minor",
                    "reason_code",
                    "reason",
                    "actor",
                    "source_refs");
        }

        @Override
        public void rows(Consumer<ObjectNode> out) {
            snapshot.events(where.and("service = 'ics' and starts_with(action, 'stock-')"), events -> {
                List<UUID> ids = events.stream().map(FeedEvent::eventId).toList();
                Map<UUID, CardEntry> lines = Snapshot.await(snapshot.history().byId(CardEntry.VIEW, ids));
                Map<UUID, Variant> variants =
                        snapshot.byId(Variant.KIND, lines.values().stream().map(CardEntry::variantId));
                ids.stream()
                        .map(id -> requireNonNull(lines.get(id)))
                        .forEach(line -> out.accept(withSku(line, variants.get(line.variantId()))));
            });
        }
    }

    private static ObjectNode withSku(Object record, @Nullable Variant variant) {
        return Json.PUBLIC
                .createObjectNode()
                .put("sku", requireNonNull(variant).sku())
                .setAll(Json.PUBLIC.<ObjectNode>valueToTree(record));
    }
}
