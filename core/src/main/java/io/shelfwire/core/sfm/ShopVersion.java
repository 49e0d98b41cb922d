package io.shelfwire.core.sfm;

import io.shelfwire.core.Service;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.util.List;
import java.util.UUID;

/**
 * A storefront as one publishing left it. It never changes, and has no events of its own.
 *
 * @param fingerprint of the draft that it was made from
 */
public record ShopVersion(
        UUID versionId, UUID storefrontId, String fingerprint, ShopProfile profile, List<Entry> entries)
        implements Identified {
    public static final Kind<ShopVersion> KIND = Kind.of(Service.SFM, "shop-version", ShopVersion.class);

    /** {@code revId} is PMC's revision. The title is here only to be searched. */
    public record Entry(UUID variantId, UUID revId, String title, ShopItem.Display display) {}

    @Override
    public UUID id() {
        return versionId;
    }
}
