package io.shelfwire.core.pmc;

import io.shelfwire.core.Service;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import java.util.List;
import java.util.UUID;

/**
 * A product in the read table, with the {@link Facet} keys that lists find it by and the {@link SearchField} text.
 *
 * @param shown its JSON as a list has it, so that neither PostgreSQL nor the server writes that out for each page
 */
public record ListedProduct(UUID id, boolean online, String shown, List<Long> facets, String terms)
        implements Identified {
    public static final Kind<ListedProduct> VIEW = Kind.view(Service.PMC, "product", ListedProduct.class);

    public static ListedProduct of(Stored<Product> record) {
        Product product = record.state();
        return new ListedProduct(
                product.id(),
                product.onlineRev() != null,
                Json.show(record),
                Facet.keysOf(record.orgGuid(), product),
                SearchField.textOf(product));
    }
}
