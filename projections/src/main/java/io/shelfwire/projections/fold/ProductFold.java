package io.shelfwire.projections.fold;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pmc.ListedProduct;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pmc.Tally;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps each product's latest head, with the keys that it is listed under, and counts products by each dimension. */
final class ProductFold implements Fold {

    @Override
    public List<FeedEntry.ViewRow> apply(Event event, Memory memory) {
        if (!event.concerns(Product.KIND)) {
            return List.of();
        }
        return List.of(Fold.row(ListedProduct.VIEW, ListedProduct.of(event.record(Product.KIND)), event));
    }

    /** A product takes back what it last added, so that one which has moved is counted only where it now is. */
    @Override
    public List<Tally> count(Event event, Memory memory) {
        if (!event.concerns(Product.KIND)) {
            return List.of();
        }
        Tally now = Tally.of(Json.load(event.data(), Product.class));
        Optional<Tally> before = memory.recall(event.entity().id(), Tally.class);
        if (before.equals(Optional.of(now))) {
            return List.of();
        }
        memory.keep(event.entity().id(), now);
        return Stream.concat(before.map(Tally::negated).stream(), Stream.of(now))
                .toList();
    }
}
