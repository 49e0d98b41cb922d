package io.shelfwire.core.pmc;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.util.List;
import java.util.UUID;

/** A product in the read table, with the {@link Facet} keys that lists find it by and the {@link SearchField} text. */
public record ListedProduct(
        @JsonUnwrapped Product product,
        @Internal List<Long> facets,
        @Internal String terms) implements Identified {

    public static final Kind<ListedProduct> VIEW = Kind.view(Service.PMC, "product", ListedProduct.class);

    public static ListedProduct of(UUID orgGuid, Product product) {
        return new ListedProduct(product, Facet.keysOf(orgGuid, product), SearchField.textOf(product));
    }

    @Override
    public UUID id() {
        return product.id();
    }
}
