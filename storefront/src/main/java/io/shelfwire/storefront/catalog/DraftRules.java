package io.shelfwire.storefront.catalog;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.ShopItem;
import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.Money;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a draft may hold. */
public final class DraftRules {
    private static final int MAX_SLUG = 48;
    private static final Set<String> RESERVED =
            Set.of("www", "api", "app", "admin", "mail", "console", "docs", "mcp", "preview", "status");

    private DraftRules() {}

    /** Lower-case ASCII words with dashes between them; empty if the text has none. */
    public static String slug(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}|['’]", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        return plain.substring(0, Math.min(plain.length(), MAX_SLUG)).replaceAll("^-|-$", "");
    }

    static boolean mayBeHost(String slug) {
        return !slug.isEmpty() && !RESERVED.contains(slug);
    }

    static ShopProfile checked(ShopProfile profile, String path) {
        Money.requireMoney(profile.currency(), path + "currency");
        if (profile.delivery() != null) {
            requireExact(profile.delivery().fee(), profile.currency(), path + "delivery.fee");
            requireExact(profile.delivery().minimumOrder(), profile.currency(), path + "delivery.minimum_order");
        }
        return profile;
    }

    /** Gives its price in minor units. */
    static long checked(ProductInput product, Currency currency, String path) {
        requireExact(product.display().salePrice(), currency, path + "sale_price");
        List<ShopItem.Extras> groups = requireNonNullElse(product.display().extraProductsCategory(), List.of());
        Set<String> ids = new HashSet<>();
        for (int group = 0; group < groups.size(); group++) {
            List<ShopItem.Extra> options = groups.get(group).options();
            for (int option = 0; option < options.size(); option++) {
                String at = path + "extra_products_category[" + group + "].options[" + option + "].";
                requireExact(options.get(option).price(), currency, at + "price");
                if (!ids.add(groups.get(group).idOf(options.get(option)))) {
                    throw Refusal.invalid(at + "title", "cannot be told from that of another option");
                }
            }
        }
        return Money.minor(product.price(), currency, path + "price");
    }

    static void requireRoomForStorefront(Account account, long has) {
        if (has >= account.maxStorefronts()) {
            throw Denial.Code.PLAN_MAX_STOREFRONTS_REACHED
                    .deny(account.maxStorefronts())
                    .about("storefronts")
                    .under(account.plan());
        }
    }

    /** A storefront that a smaller plan has left over the limit can still shrink. */
    static void requireRoomForProducts(Account account, int has, int wanted) {
        if (wanted > has && wanted > account.plan().products) {
            throw Denial.Code.PLAN_MAX_PRODUCTS_REACHED
                    .deny(account.plan().products)
                    .about("products")
                    .under(account.plan());
        }
    }

    private static void requireExact(@Nullable BigDecimal amount, Currency currency, String field) {
        if (amount != null) {
            Money.minor(amount, currency, field);
        }
    }
}
