package io.shelfwire.core.pmc;

import io.shelfwire.core.error.Refusal;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** How a call names a product: by its id, or by its variant and channel. */
public record ProductName(
        @RestQuery("product_id") @Nullable UUID productId,
        @RestQuery("variant_id") @Nullable UUID variantId,
        @RestQuery("channel_guid") @Nullable UUID channelGuid) {

    public UUID id() {
        return productId != null
                ? productId
                : Product.id(Refusal.required(variantId, "variant_id"), Refusal.required(channelGuid, "channel_guid"));
    }

    /** The field that a 404 names. */
    public String field() {
        return productId != null ? "product_id" : "variant_id";
    }
}
