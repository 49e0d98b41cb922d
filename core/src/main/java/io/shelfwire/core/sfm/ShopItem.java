package io.shelfwire.core.sfm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A variant in a storefront's draft. Its name and price are the variant's, and its stock is ICS's.
 *
 * @param tracksStock whether an order needs stock of it
 */
@Withers
public record ShopItem(
        UUID variantId,
        UUID storefrontId,
        Lifecycle status,
        boolean tracksStock,
        @Internal Display display) implements Identified, ShopItemBuilder.With {
    public static final Kind<ShopItem> KIND = Kind.of(
            Service.SFM, "shop-item", ShopItem.class, Change.Created.class, Change.Updated.class, Change.Removed.class);

    /** How the shop presents it. With {@code cartProduct} false it is shown but cannot be ordered. */
    @Withers
    public record Display(
            @Size(max = 2000) @Nullable String description,
            @PositiveOrZero @Nullable BigDecimal salePrice,
            @Size(max = 100) @Nullable String category,
            @Size(max = 100) @Nullable String subcategory,

            @Size(max = 2048) @Pattern(regexp = ShopProfile.LINK) @Nullable String imageUrl,

            @Size(max = 2048) @Pattern(regexp = ShopProfile.LINK) @Nullable String thumbnailUrl,

            @Size(max = 64) @Nullable String sku,
            @Size(max = 100) @Nullable String slug,

            @Min(-1_000_000_000) @Max(1_000_000_000) @Nullable Integer position,

            @Nullable Boolean cartProduct,
            @Nullable Boolean hide,
            @Size(max = 16) @Nullable List<String> tags,
            @Size(max = 8) @Nullable List<Extras> extraProductsCategory)
            implements ShopItemDisplayBuilder.With {}

    /** A choice that comes with a product, such as its size. */
    public record Extras(
            @NotBlank @Size(max = 100) String title,
            @Nullable Boolean required,
            @Min(1) @Nullable Integer maxOptions,
            @Size(min = 1, max = 16) List<Extra> options) {
        /** Six hex digits from the titles, so that a choice does not become another when the merchant reorders them. */
        public String idOf(Extra option) {
            return Secrets.hash(title + "\n" + option.title()).substring(0, 6);
        }
    }

    public record Extra(
            @NotBlank @Size(max = 100) String title,
            @PositiveOrZero @Nullable BigDecimal price) {}

    @Override
    public UUID id() {
        return variantId;
    }
}
