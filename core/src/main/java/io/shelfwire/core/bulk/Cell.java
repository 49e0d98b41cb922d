package io.shelfwire.core.bulk;

import io.shelfwire.core.ics.Quantity;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** A cell's value. A file that has types says which; a number's text is then plain digits with a point. */
public record Cell(String text, Type type) {

    public static final Cell BLANK = new Cell("", Type.TEXT);

    private static final Pattern INVISIBLE = Pattern.compile("[\\u200B\\u200E\\u200F\\u2060\\uFEFF\\u001A]");
    private static final Pattern HARD_SPACE = Pattern.compile("[\\u00A0\\u2007\\u202F]");

    public enum Type {
        TEXT,
        NUMBER,
        /** A number that a sheet shows with an exponent, as it does one that was typed so. */
        SCIENTIFIC,
        DATE,
        ERROR
    }

    public static Cell of(String text) {
        return new Cell(clean(text), Type.TEXT);
    }

    public static Cell of(BigDecimal number) {
        boolean sane = Math.abs(number.scale()) <= 64;
        return new Cell(sane ? Quantity.plain(number).toPlainString() : number.toString(), Type.NUMBER);
    }

    /** The text without the differences that a reader cannot see. */
    public static String clean(String text) {
        if (text.chars().allMatch(character -> character >= ' ' && character < 0x7F)) {
            return text.strip();
        }
        String visible =
                HARD_SPACE.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" ");
        return Normalizer.normalize(visible.replace("\r\n", "\n").replace('\r', '\n'), Normalizer.Form.NFC)
                .strip();
    }

    /** The same for two names that differ only in case or spacing. */
    public static String fold(String name) {
        return clean(name).replaceAll("\\s+", " ").toLowerCase(Locale.ROOT);
    }

    public boolean isBlank() {
        return text.isEmpty();
    }
}
