package io.shelfwire.core.pmc;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A variant on a sales channel, as it was last published. At most one of its revisions is online. */
public record Product(
        UUID productId,
        String productKey,
        @JsonUnwrapped Item item,
        @JsonUnwrapped Outlet outlet,
        @JsonUnwrapped Stamps stamps,
        @Nullable Integer onlineRev,
        @Nullable UUID onlineRevId,
        @Nullable String onlineReasonCode,
        int maxRev,
        String lastPublishReason,
        UUID lastPublishRunId,
        Instant lastPublishAt)
        implements Identified {

    public static final Kind<Product> KIND = Kind.of(Service.PMC, "product", Product.class, Published.class);

    /** What is sold. */
    public record Item(
            UUID variantId,
            String variantCode,
            @Nullable String sku,
            @Nullable String caption,
            UUID styleId,
            String styleCode,
            UUID categoryId,
            String categoryCode,
            UUID departmentId,
            String departmentCode,
            UUID divisionId,
            String divisionCode,
            @JsonUnwrapped Style.Sourcing sourcing,
            List<String> identifierKeys,
            List<String> aliasKeys,
            List<String> barcodeValues) {}

    /** Where it is sold. */
    public record Outlet(
            UUID channelGuid,
            String channelCode,
            String marketCode,
            UUID logicalGuid,
            List<String> localeCodes,
            @Nullable String defaultLocaleCode) {}

    public record Published(ProductRevision onlineRevision) implements Change {}

    public static UUID id(UUID variantId, UUID channelGuid) {
        return Ids.derived("product", variantId, channelGuid);
    }

    @Override
    public UUID id() {
        return productId;
    }
}
