package io.shelfwire.storefront.shop;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.sfm.ShopItem;
import io.shelfwire.core.sfm.ShopOrder;
import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.storefront.Money;
import java.util.ArrayList;
import java.util.Currency;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What a cart costs, and whether it can be ordered. */
final class TillRules {
    /** {@code enough} is false if there is less in stock than the cart has of its product. */
    record Billed(String key, Offer offer, ShopOrder.Line line, boolean enough) {}

    /** {@code cart} is the one that was given, less what can no longer be had. */
    record Bill(Cart cart, List<Billed> lines) {
        long subtotalMinor() {
            return lines.stream()
                    .mapToLong(billed -> billed.line().totalMinor())
                    .sum();
        }

        boolean isInStock() {
            return lines.stream().allMatch(Billed::enough);
        }

        /** How many of each product that has stock. */
        Map<UUID, Integer> stocked() {
            return lines.stream()
                    .filter(billed -> billed.offer().available() != null)
                    .map(Billed::line)
                    .collect(Collectors.toMap(ShopOrder.Line::variantId, ShopOrder.Line::qty, Integer::sum));
        }
    }

    private TillRules() {}

    static Bill bill(Cart cart, List<Offer> offers, Currency currency) {
        Map<UUID, Offer> offered = offers.stream()
                .collect(Collectors.toMap(offer -> offer.entry().variantId(), Function.identity(), (one, same) -> one));
        Map<Cart.Line, ShopOrder.Line> priced = new LinkedHashMap<>();
        cart.lines().forEach(line -> Optional.ofNullable(offered.get(line.variantId()))
                .flatMap(offer -> price(line, offer, currency))
                .ifPresent(sold -> priced.put(line, sold)));
        Map<UUID, Integer> wanted =
                priced.keySet().stream().collect(Collectors.toMap(Cart.Line::variantId, Cart.Line::qty, Integer::sum));
        List<Billed> lines = new ArrayList<>();
        priced.forEach((line, sold) -> {
            Offer offer = requireNonNull(offered.get(line.variantId()));
            lines.add(new Billed(line.key(), offer, sold, offer.has(requireNonNull(wanted.get(line.variantId())))));
        });
        return new Bill(new Cart(List.copyOf(priced.keySet())), lines);
    }

    /** Nothing if the product cannot be ordered, or not with these choices. */
    static Optional<ShopOrder.Line> price(Cart.Line line, Offer offer, Currency currency) {
        Set<String> unknown = new HashSet<>(line.choices());
        List<ShopItem.Extra> chosen = new ArrayList<>();
        for (ShopItem.Extras group : offer.extras()) {
            List<ShopItem.Extra> own = new ArrayList<>();
            for (ShopItem.Extra option : group.options()) {
                if (unknown.remove(group.idOf(option))) {
                    own.add(option);
                }
            }
            if (own.size() > requireNonNullElse(group.maxOptions(), Integer.MAX_VALUE)
                    || (own.isEmpty() && Boolean.TRUE.equals(group.required()))) {
                return Optional.empty();
            }
            chosen.addAll(own);
        }
        return !unknown.isEmpty() || !offer.isOrderable() || chosen.size() > Cart.MAX_CHOICES
                ? Optional.empty()
                : Optional.of(new ShopOrder.Line(
                        line.variantId(),
                        offer.title(),
                        line.qty(),
                        offer.priceMinor(),
                        offer.salePriceMinor(),
                        chosen.stream().map(ShopItem.Extra::title).toList(),
                        chosen.stream()
                                .mapToLong(option -> Money.minor(option.price(), currency))
                                .sum()));
    }

    /** The ways in which this much can be handed over, each with its fee. */
    static Map<ShopOrder.Handover, Long> handovers(ShopProfile shop, long subtotalMinor) {
        Map<ShopOrder.Handover, Long> ways = new EnumMap<>(ShopOrder.Handover.class);
        ShopProfile.Delivery delivery = shop.delivery();
        if (delivery == null || !Boolean.FALSE.equals(delivery.pickup())) {
            ways.put(ShopOrder.Handover.PICKUP, 0L);
        }
        if (delivery != null && subtotalMinor >= Money.minor(delivery.minimumOrder(), shop.currency())) {
            ways.put(ShopOrder.Handover.DELIVERY, Money.minor(delivery.fee(), shop.currency()));
        }
        return ways;
    }
}
