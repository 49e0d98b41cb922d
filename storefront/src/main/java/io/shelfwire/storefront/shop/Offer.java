package io.shelfwire.storefront.shop;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.sfm.ShopItem;
import io.shelfwire.core.sfm.ShopVersion;
import io.shelfwire.storefront.Money;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A product as it can be had now: its name and price from the revision that PMC has online, and its stock from ICS.
 *
 * @param available absent if it never runs out
 */
record Offer(
        ShopVersion.Entry entry,
        String title,
        long priceMinor,
        @Nullable Long salePriceMinor,
        @Nullable BigDecimal available) {
    /** A sale price counts only if it is the lower. */
    static Offer of(
            ShopVersion.Entry entry, String title, long priceMinor, Currency currency, @Nullable BigDecimal available) {
        BigDecimal sale = entry.display().salePrice();
        return new Offer(
                entry,
                title,
                priceMinor,
                sale != null && Money.minor(sale, currency) < priceMinor
                        ? Long.valueOf(Money.minor(sale, currency))
                        : null,
                available);
    }

    long dueMinor() {
        return requireNonNullElse(salePriceMinor, priceMinor);
    }

    boolean isOrderable() {
        return !Boolean.FALSE.equals(entry.display().cartProduct());
    }

    boolean has(int qty) {
        return available == null || available.compareTo(BigDecimal.valueOf(qty)) >= 0;
    }

    List<ShopItem.Extras> extras() {
        return requireNonNullElse(entry.display().extraProductsCategory(), List.of());
    }
}
