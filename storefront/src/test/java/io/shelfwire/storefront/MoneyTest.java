package io.shelfwire.storefront;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shelfwire.core.error.Refusal;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

class MoneyTest {
    @Property(seed = "11")
    void anAmountComesBackExactlyAndIsNeverRounded(
            @ForAll @LongRange(max = 100_000_000_000L) long minor, @ForAll @IntRange(max = 2) int which) {
        Currency currency = Currency.getInstance(List.of("JPY", "USD", "KWD").get(which));
        BigDecimal amount = Money.major(minor, currency);
        BigDecimal finer = amount.add(BigDecimal.ONE.movePointLeft(currency.getDefaultFractionDigits() + 1));

        assertThat(Money.minor(amount, currency, "price")).isEqualTo(minor);
        assertThatThrownBy(() -> Money.minor(finer, currency, "price")).isInstanceOf(Refusal.class);
    }
}
