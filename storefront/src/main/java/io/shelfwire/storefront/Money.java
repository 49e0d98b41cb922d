package io.shelfwire.storefront;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.sfm.Language;
import java.math.BigDecimal;
import java.text.NumberFormat;
import java.util.Currency;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Prices are decimals at the edge, and whole minor units everywhere else. */
public final class Money {
    /** So that the largest order still adds up in a long. */
    public static final long MAX_MINOR = 100_000_000_000L;

    private Money() {}

    /** It refuses rather than round. */
    public static long minor(BigDecimal amount, Currency currency, String field) {
        int digits = requireMoney(currency, "currency").getDefaultFractionDigits();
        BigDecimal minor = amount.movePointRight(digits);
        if (minor.stripTrailingZeros().scale() > 0 || minor.compareTo(BigDecimal.valueOf(MAX_MINOR)) > 0) {
            throw Refusal.invalid(
                    field,
                    "must have at most " + digits + " decimals in " + currency + ", and be at most "
                            + major(MAX_MINOR, currency).toPlainString());
        }
        return minor.longValueExact();
    }

    /** For an amount that has been checked, and is nothing if it is absent. */
    public static long minor(@Nullable BigDecimal amount, Currency currency) {
        return amount == null ? 0 : minor(amount, currency, "price");
    }

    public static Currency requireMoney(Currency currency, String field) {
        if (currency.getDefaultFractionDigits() < 0) {
            throw Refusal.invalid(field, "must be a currency that things are paid for in");
        }
        return currency;
    }

    public static BigDecimal major(long minor, Currency currency) {
        return BigDecimal.valueOf(minor, currency.getDefaultFractionDigits()).stripTrailingZeros();
    }

    public static String show(long minor, Currency currency, Language language) {
        NumberFormat format = NumberFormat.getCurrencyInstance(localeOf(currency, language));
        format.setCurrency(currency);
        format.setMinimumFractionDigits(currency.getDefaultFractionDigits());
        format.setMaximumFractionDigits(currency.getDefaultFractionDigits());
        return format.format(major(minor, currency));
    }

    /** A currency's code starts with that of its country, where it has one. */
    public static Locale localeOf(Currency currency, Language language) {
        return Locale.forLanguageTag(
                language.tag() + "-" + currency.getCurrencyCode().substring(0, 2));
    }
}
