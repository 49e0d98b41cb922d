package io.shelfwire.storefront.shop;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.storefront.Words;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A shop's style sheet: the one that all shops share, after the merchant's values. */
final class Theme {
    static final String SHARED = Words.packaged("shop.css");

    private static final ShopProfile.Branding NONE = new ShopProfile.Branding(null, null, null, null, null);
    private static final String PRIMARY = "#1f5f4a";
    private static final Set<String> GENERIC_FONTS = Set.of("serif", "sans-serif", "monospace", "cursive", "system-ui");

    private Theme() {}

    static ShopProfile.Branding branding(ShopProfile profile) {
        return requireNonNullElse(profile.branding(), NONE);
    }

    static String styles(ShopProfile profile) {
        ShopProfile.Colors colors =
                requireNonNullElse(branding(profile).colors(), new ShopProfile.Colors(null, null, null, null, null));
        ShopProfile.Fonts fonts = requireNonNullElse(branding(profile).fonts(), new ShopProfile.Fonts(null, null));
        String primary = requireNonNullElse(colors.primary(), PRIMARY);
        String accent = requireNonNullElse(colors.accent(), "#b3402a");
        String background = requireNonNullElse(colors.background(), "#fbfaf7");
        return SHARED
                + """
                :root {
                  --primary: %s; --on-primary: %s; --secondary: %s; --accent: %s; --on-accent: %s;
                  --background: %s; --text: %s; --heading: %s; --body: %s;
                }
                """.formatted(
                                primary,
                                readableOn(primary),
                                requireNonNullElse(colors.secondary(), primary),
                                accent,
                                readableOn(accent),
                                background,
                                requireNonNullElse(colors.text(), readableOn(background)),
                                family(fonts.heading()),
                                family(fonts.body()));
    }

    static String readableOn(String colour) {
        int rgb = Integer.parseInt(
                colour.length() == 4 ? colour.substring(1).replaceAll("\\w", "$0$0") : colour.substring(1), 16);
        return 299 * (rgb >> 16) + 587 * (rgb >> 8 & 255) + 114 * (rgb & 255) > 150_000 ? "#1d1f1e" : "#ffffff";
    }

    private static String family(@Nullable String names) {
        return Stream.concat(
                        Stream.ofNullable(names)
                                .flatMap(list -> Stream.of(list.split(",", -1)))
                                .map(String::strip),
                        Stream.of("system-ui", "sans-serif"))
                .map(name -> GENERIC_FONTS.contains(name) ? name : '"' + name + '"')
                .collect(Collectors.joining(", "));
    }
}
