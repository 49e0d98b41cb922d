package io.shelfwire.storefront;

import io.shelfwire.core.store.Ids;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/** The kinds of id that {@code /v1} and the shops show: a prefix, and the platform's own id without its dashes. */
public enum Tag {
    USR,
    STF,
    PRD,
    DEV,
    KID,
    VER;

    public String on(UUID id) {
        return prefix() + hex(id);
    }

    /** Nothing without the prefix. With it, an id that cannot be read is one that names nothing. */
    public Optional<UUID> off(String text) {
        return text.matches(prefix() + "[A-Za-z0-9]+")
                ? Optional.of(unhex(text.substring(prefix().length())))
                : Optional.empty();
    }

    /** In this form or the platform's. */
    public UUID lenient(String text) {
        return off(text).orElseGet(() -> Ids.parse(text));
    }

    public static String hex(UUID id) {
        return id.toString().replace("-", "");
    }

    public static UUID unhex(String hex) {
        return hex.matches("[0-9a-f]{32}")
                ? new UUID(HexFormat.fromHexDigitsToLong(hex, 0, 16), HexFormat.fromHexDigitsToLong(hex, 16, 32))
                : Ids.UNKNOWN;
    }

    private String prefix() {
        return name().toLowerCase(Locale.ROOT) + "_";
    }
}
