package io.shelfwire.core.pvm;

import io.shelfwire.core.store.Where;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Narrows styles, or variants, to a brand, a supplier or a category. */
public record Filing(
        @RestQuery("brand_id") @Nullable UUID brandId,
        @RestQuery("vendor_id") @Nullable UUID vendorId,
        @RestQuery("manufacturer_id") @Nullable UUID manufacturerId,
        @RestQuery("category_id") @Nullable UUID categoryId) {

    public Where where() {
        return Where.ANY
                .andIfGiven("brand_id = ?", brandId)
                .andIfGiven("vendor_ids @> to_jsonb(cast(? as uuid))", vendorId)
                .andIfGiven("manufacturer_ids @> to_jsonb(cast(? as uuid))", manufacturerId)
                .andIfGiven("category_id = ?", categoryId);
    }
}
