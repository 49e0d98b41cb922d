package io.shelfwire.storefront.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.core.sfm.ShopItem;
import io.shelfwire.core.sfm.ShopItemDisplayBuilder;
import io.shelfwire.core.sfm.ShopVersion;
import io.shelfwire.storefront.Money;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TillRulesTest {
    private static final Currency USD = Currency.getInstance("USD");
    private static final ShopItem.Extra SMALL = new ShopItem.Extra("Small", null);
    private static final ShopItem.Extra LARGE = new ShopItem.Extra("Large", new BigDecimal("0.10"));
    private static final ShopItem.Extras SIZE = new ShopItem.Extras("Size", true, 1, List.of(SMALL, LARGE));
    private static final UUID TEA = new UUID(1, 1);

    @Property(seed = "11")
    void aCartCostsWhatItsLinesDoAndItsLinesShareTheStock(
            @ForAll @IntRange(min = 1, max = 99) int small,
            @ForAll @IntRange(min = 1, max = 99) int large,
            @ForAll @IntRange(max = 2000) int price,
            @ForAll @IntRange(max = 2000) int sale,
            @ForAll @IntRange(max = 200) int stock) {
        Cart cart = Cart.EMPTY.plus(TEA, List.of(SIZE.idOf(SMALL)), small).plus(TEA, List.of(SIZE.idOf(LARGE)), large);

        TillRules.Bill bill = TillRules.bill(Cart.parse(cart.text()), List.of(tea(price, sale, stock)), USD);

        assertThat(bill.cart()).isEqualTo(cart);
        assertThat(bill.subtotalMinor()).isEqualTo((long) Math.min(price, sale) * (small + large) + 10L * large);
        assertThat(bill.stocked()).isEqualTo(Map.of(TEA, small + large));
        assertThat(bill.isInStock()).isEqualTo(small + large <= stock);
    }

    @Test
    void whatTheShopDoesNotOfferLeavesTheCart() {
        Cart cart = Cart.EMPTY
                .plus(TEA, List.of(), 1)
                .plus(TEA, List.of(SIZE.idOf(SMALL), SIZE.idOf(LARGE)), 1)
                .plus(TEA, List.of(SIZE.idOf(SMALL), "ffffff"), 1)
                .plus(new UUID(2, 2), List.of(), 1);

        assertThat(TillRules.bill(cart, List.of(tea(100, 100, 9)), USD).cart()).isEqualTo(Cart.EMPTY);
    }

    @Property(seed = "11")
    void anyCookieGivesACartWithinTheLimits(
            @ForAll @net.jqwik.api.constraints.Size(max = 60) List<@IntRange(min = -5, max = 120) Integer> quantities,
            @ForAll String noise) {
        String cookie = noise
                + quantities.stream()
                        .map(qty -> "~%032x..%d".formatted(qty % 25 + 5, qty))
                        .collect(Collectors.joining());

        assertThat(Cart.parse(cookie).lines())
                .hasSizeLessThanOrEqualTo(Cart.MAX_LINES)
                .allMatch(line -> line.qty() > 0 && line.qty() <= Cart.MAX_QTY)
                .extracting(Cart.Line::key)
                .doesNotHaveDuplicates();
    }

    private static Offer tea(int price, int sale, int stock) {
        ShopItem.Display display = ShopItemDisplayBuilder.builder()
                .salePrice(Money.major(sale, USD))
                .extraProductsCategory(List.of(SIZE))
                .build();
        return Offer.of(new ShopVersion.Entry(TEA, TEA, "Tea", display), "Tea", price, USD, BigDecimal.valueOf(stock));
    }
}
