package io.shelfwire.storefront.shop;

import io.shelfwire.storefront.Tag;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a shopper has chosen. It lives in a cookie and holds no price, so nothing in it need be trusted. */
record Cart(List<Line> lines) {
    static final int MAX_LINES = 20;
    static final int MAX_QTY = 99;
    static final int MAX_CHOICES = 24;
    static final Cart EMPTY = new Cart(List.of());

    private static final Pattern LINE =
            Pattern.compile("([0-9a-f]{32})\\.((?:[0-9a-f]{6}){0," + MAX_CHOICES + "})\\.([1-9][0-9]?)");

    record Line(UUID variantId, List<String> choices, int qty) {
        String key() {
            return Tag.hex(variantId) + "." + String.join("", choices);
        }
    }

    /** What cannot be read is dropped. */
    static Cart parse(String text) {
        Cart cart = EMPTY;
        for (String part : Stream.of(text.split("~", -1)).limit(MAX_LINES).toList()) {
            Matcher line = LINE.matcher(part);
            if (line.matches()) {
                cart = cart.plus(
                        Tag.unhex(line.group(1)),
                        Stream.of(line.group(2).split("(?<=\\G.{6})", -1))
                                .filter(choice -> !choice.isEmpty())
                                .toList(),
                        Integer.parseInt(line.group(3)));
            }
        }
        return cart;
    }

    String text() {
        return lines.stream().map(line -> line.key() + "." + line.qty()).collect(Collectors.joining("~"));
    }

    int count() {
        return lines.stream().mapToInt(Line::qty).sum();
    }

    Cart plus(UUID variantId, List<String> choices, int qty) {
        Line added = new Line(variantId, choices.stream().distinct().sorted().toList(), qty);
        return lines.stream()
                .filter(line -> line.key().equals(added.key()))
                .findFirst()
                .map(same -> with(same.key(), same.qty() + qty))
                .orElseGet(() ->
                        new Cart(Stream.concat(lines.stream(), Stream.of(added)).toList()));
    }

    /** None takes the line out. */
    Cart with(String key, int qty) {
        return new Cart(lines.stream()
                .map(line -> line.key().equals(key)
                        ? new Line(line.variantId(), line.choices(), Math.min(MAX_QTY, qty))
                        : line)
                .filter(line -> line.qty() > 0)
                .toList());
    }
}
