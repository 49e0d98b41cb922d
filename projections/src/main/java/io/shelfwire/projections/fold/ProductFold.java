package io.shelfwire.projections.fold;

import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.FeedEntry;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pmc.Facet;
import io.shelfwire.core.pmc.ListedProduct;
import io.shelfwire.core.pmc.Product;
import java.util.List;

/** Keeps each product's latest head, with the keys that it is listed under. */
final class ProductFold implements Fold {

    @Override
    public List<FeedEntry.ViewRow> apply(Event event, Memory memory) {
        if (!event.concerns(Product.KIND)) {
            return List.of();
        }
        Product product = Json.load(event.data(), Product.class);
        return List.of(Fold.row(ListedProduct.VIEW, new ListedProduct(product, Facet.keysOf(product)), event));
    }
}
