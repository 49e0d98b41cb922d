package io.shelfwire.core.sfm;

import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a merchant says of a shop. Each value that reaches a style sheet or a link has a pattern that leaves no room for anything else. */
public record ShopProfile(
        @NotBlank @Size(max = 200) String name,
        @Size(max = 4000) @Nullable String description,
        @Size(min = 1, max = 64) String businessType,
        Language language,
        Currency currency,
        @Size(max = 64) @Nullable List<Section> categories,
        @Size(max = 28) @Nullable List<Opening> schedule,
        @Nullable Contact contact,
        @Nullable Delivery delivery,
        @Nullable Branding branding) {
    public static final String LINK = "https?://[^\\s\"'<>\\\\]+";
    private static final String PHONE = "\\+[1-9]\\d{6,14}";
    private static final String TIME = "([01]\\d|2[0-3]):[0-5]\\d|24:00";
    private static final String COLOUR = "#(\\p{XDigit}{3}){1,2}";
    private static final String FONTS = "[A-Za-z][A-Za-z0-9 -]*(, ?[A-Za-z][A-Za-z0-9 -]*){0,4}";

    public enum Day {
        MON,
        TUE,
        WED,
        THU,
        FRI,
        SAT,
        SUN
    }

    public record Section(
            @NotBlank @Size(max = 100) String title,
            @Size(max = 500) @Nullable String description) {}

    public record Opening(
            Day day,
            @Pattern(regexp = TIME) String open,
            @Pattern(regexp = TIME) String close) {}

    public record Contact(
            @Pattern(regexp = PHONE) @Nullable String phone,
            @Pattern(regexp = PHONE) @Nullable String whatsapp,
            @Email @Nullable String email,
            @Size(max = 500) @Nullable String address) {}

    /** A shop that has this delivers. Orders can be picked up too, unless {@code pickup} is false. */
    public record Delivery(
            @PositiveOrZero @Nullable BigDecimal fee,
            @PositiveOrZero @Nullable BigDecimal minimumOrder,
            @Nullable Boolean pickup) {}

    public record Branding(
            @Size(max = 2048) @Pattern(regexp = LINK) @Nullable String logoUrl,

            @Size(max = 2048) @Pattern(regexp = LINK) @Nullable String faviconUrl,

            @Size(max = 2048) @Pattern(regexp = LINK) @Nullable String bannerUrl,

            @Nullable Colors colors,
            @Nullable Fonts fonts) {}

    public record Colors(
            @Pattern(regexp = COLOUR) @Nullable String primary,
            @Pattern(regexp = COLOUR) @Nullable String secondary,
            @Pattern(regexp = COLOUR) @Nullable String accent,
            @Pattern(regexp = COLOUR) @Nullable String background,
            @Pattern(regexp = COLOUR) @Nullable String text) {}

    public record Fonts(
            @Pattern(regexp = FONTS) @Nullable String heading,
            @Pattern(regexp = FONTS) @Nullable String body) {}
}
