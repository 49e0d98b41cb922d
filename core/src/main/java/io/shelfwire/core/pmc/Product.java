package io.shelfwire.core.pmc;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A variant on a sales channel. At most one of its revisions is online. What it says of the item, its packs and its
 * stamps is from the revision that was last put online.
 *
 * @param onlineAt when that was, while it is online
 */
@Withers
public record Product(
        UUID productId,
        String productKey,
        @JsonUnwrapped Item item,
        @JsonUnwrapped Outlet outlet,
        List<PackRef> packRefs,
        @JsonUnwrapped Stamps stamps,
        @Nullable Integer onlineRev,
        @Nullable UUID onlineRevId,
        @Nullable Instant onlineAt,
        @Nullable String onlineReasonCode,
        @Nullable String offlineReasonCode,
        int maxRev,
        String lastPublishReason,
        UUID lastPublishRunId,
        Instant lastPublishAt)
        implements Identified, ProductBuilder.With {

    public static final Kind<Product> KIND =
            Kind.of(Service.PMC, "product", Product.class, Published.class, PutOnline.class, TakenOffline.class);

    /** What is sold. */
    public record Item(
            UUID variantId,
            String variantCode,
            @Nullable String sku,
            @Nullable String caption,
            UUID styleId,
            String styleCode,
            @Nullable UUID brandId,
            @JsonUnwrapped ProductRevision.Placement placement,
            @JsonUnwrapped Style.Sourcing sourcing,
            @JsonUnwrapped ProductRevision.Names names) {

        public static Item of(ProductRevision.Snapshot snapshot) {
            Variant variant = snapshot.variant();
            Style style = snapshot.style();
            return new Item(
                    variant.id(),
                    variant.code(),
                    variant.sku(),
                    variant.caption() != null ? variant.caption() : style.caption(),
                    style.id(),
                    style.code(),
                    style.brandId(),
                    snapshot.placement(),
                    style.sourcing(),
                    snapshot.names());
        }
    }

    /** Where it is sold. */
    public record Outlet(
            UUID channelGuid,
            String channelCode,
            String marketCode,
            UUID logicalGuid,
            List<String> localeCodes,
            @Nullable String defaultLocaleCode) {

        public static Outlet of(SalesChannel channel) {
            return new Outlet(
                    channel.id(),
                    channel.channelCode(),
                    channel.marketCode(),
                    channel.logicalGuid(),
                    channel.localeCodes(),
                    channel.defaultLocaleCode());
        }
    }

    public record Published(ProductRevision onlineRevision) implements Change {}

    public record PutOnline(
            ProductRevision onlineRevision, @Nullable Integer previousOnlineRev) implements Change {}

    public record TakenOffline(int previousOnlineRev) implements Change {}

    public static UUID id(UUID variantId, UUID channelGuid) {
        return Ids.derived("product", variantId, channelGuid);
    }

    @Override
    public UUID id() {
        return productId;
    }
}
