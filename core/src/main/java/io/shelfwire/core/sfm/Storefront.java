package io.shelfwire.core.sfm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A shop: a sales channel, whose id it has, at a facility of its own.
 *
 * @param categoryId where its products are filed in the catalog
 * @param versionId what the public sees
 * @param draft what the next version will have
 * @param slug its name in addresses, for good from its first publishing
 */
@Withers
public record Storefront(
        UUID storefrontId,
        UUID logicalGuid,
        UUID categoryId,
        @Nullable UUID versionId,
        @Nullable Instant publishedAt,
        @Internal ShopProfile draft,
        @Internal @Nullable String slug)
        implements Identified, StorefrontBuilder.With {
    public static final Kind<Storefront> KIND = Kind.of(
            Service.SFM,
            "storefront",
            Storefront.class,
            Change.Created.class,
            Change.Updated.class,
            Opened.class,
            Published.class);

    /** Its first publishing. */
    public record Opened() implements Change {}

    public record Published(UUID previousVersionId) implements Change {}

    @Override
    public UUID id() {
        return storefrontId;
    }
}
