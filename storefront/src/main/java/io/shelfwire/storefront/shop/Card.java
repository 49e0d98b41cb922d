package io.shelfwire.storefront.shop;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.sfm.ShopItem;
import io.shelfwire.storefront.Tag;
import java.util.stream.Collectors;

/** An offer as pages show it. One with no image gets its initial on one of a few tints. */
public record Card(
        String id,
        String path,
        String title,
        String description,
        String price,
        String wasPrice,
        String image,
        String thumbnail,
        String initial,
        int tint,
        boolean soldOut,
        String left,
        boolean orderable) {
    private static final int TINTS = 6;

    static Card of(Offer offer, Visit visit) {
        ShopItem.Display display = offer.entry().display();
        String image = requireNonNullElse(display.imageUrl(), requireNonNullElse(display.thumbnailUrl(), ""));
        return new Card(
                Tag.PRD.on(offer.entry().variantId()),
                visit.path("/products/" + visit.shop().shelf().nameOf(offer.entry())),
                offer.title(),
                requireNonNullElse(display.description(), ""),
                visit.money(offer.dueMinor()),
                offer.salePriceMinor() == null ? "" : visit.money(offer.priceMinor()),
                image,
                requireNonNullElse(display.thumbnailUrl(), image),
                offer.title()
                        .strip()
                        .codePoints()
                        .limit(1)
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining()),
                Math.floorMod(offer.title().hashCode(), TINTS),
                !offer.has(1),
                offer.available() == null || !offer.has(1)
                        ? ""
                        : visit.words().say("left", offer.available().toBigInteger()),
                offer.isOrderable());
    }
}
