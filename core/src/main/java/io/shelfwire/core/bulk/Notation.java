package io.shelfwire.core.bulk;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.Withers;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.json.Json;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a file writes its numbers. Most can be read only one way. For one such as {@code 1,234} the rest of the file decides,
 * and if it does not, the number is refused rather than guessed.
 *
 * @param marks the decimal marks that the file has shown, or the one that was stated
 * @param bareWholes whether it has a number with no mark at all, and so does not pad every number to three decimals
 */
@Withers
public record Notation(Set<Mark> marks, boolean stated, boolean commaDelimited, boolean bareWholes)
        implements NotationBuilder.With {

    private static final int MAX_LENGTH = 40;
    private static final String CURRENCY = "(?:[A-Z]{0,3}[\\p{Sc}&&[^¢]]|[A-Z]{3}|(?i:kr|fr|ft|zł|kč|lei)\\.?)";
    private static final Pattern MONEY = Pattern.compile("^([-−+(]? ?)" + CURRENCY + "| ?" + CURRENCY + "(?=\\)?$)");
    private static final Pattern EXPONENT = Pattern.compile("\\d([.,]\\d+)?[eE][-+]\\d{1,2}");
    private static final Pattern SIGNED =
            Pattern.compile("\\((.*)\\)|[-−–] ?(.*)|(.*\\d) ?-|\\+? ?(.*?)(?:[.,][-–]+)?");

    @SuppressWarnings("ImmutableEnumChecker") // a Pattern is immutable
    public enum Mark {
        POINT("\\.", ","),
        COMMA(",", "\\.");

        private final Pattern number;

        Mark(String decimal, String thousands) {
            String gap = "[" + thousands + " '’\u2009]";
            this.number = Pattern.compile(
                    "(\\d*|[1-9]\\d{0,2}(?:" + gap + "\\d{2,3})*" + gap + "\\d{3})(?:" + decimal + "(\\d*))?");
        }

        private Optional<BigDecimal> read(String unsigned) {
            Matcher parts = number.matcher(unsigned);
            if (!parts.matches() || unsigned.chars().noneMatch(Character::isDigit)) {
                return Optional.empty();
            }
            return Optional.of(new BigDecimal(
                    "0" + parts.group(1).replaceAll("\\D", "") + "." + requireNonNullElse(parts.group(2), "")));
        }
    }

    public static Notation of(@Nullable Mark stated, boolean commaDelimited) {
        return new Notation(stated == null ? Set.of() : Set.of(stated), stated != null, commaDelimited, false);
    }

    /** What is known once this cell of a numeric column has been seen too. */
    public Notation seeing(Cell cell) {
        if (stated || cell.type() != Cell.Type.TEXT || cell.text().length() > MAX_LENGTH) {
            return this;
        }
        String unsigned = unsigned(withoutCurrency(cell.text()));
        List<Mark> possible = Stream.of(Mark.values())
                .filter(mark -> mark.read(unsigned).isPresent())
                .toList();
        if (possible.size() == 1 && !marks.containsAll(possible)) {
            return withMarks(marks.isEmpty() ? Set.copyOf(possible) : Set.of(Mark.values()));
        }
        return !bareWholes && unsigned.matches("\\d+") ? withBareWholes(true) : this;
    }

    /** {@code coarse} says that three decimals would make no sense: it is money, or a count of whole things. */
    public BigDecimal read(String text, boolean coarse, String column) {
        String unsigned = text.length() > MAX_LENGTH ? "" : unsigned(text);
        if (EXPONENT.matcher(unsigned).matches()) {
            BigDecimal number = new BigDecimal(unsigned.replace(',', '.'));
            if (number.scale() < 0) {
                throw Refusal.invalid(column, "has lost its last digits to an exponent; format the column as a number");
            }
            return Quantity.plain(isNegative(text) ? number.negate() : number);
        }
        Map<Mark, BigDecimal> readings = new EnumMap<>(Mark.class);
        (stated ? marks : Set.of(Mark.values()))
                .forEach(mark -> mark.read(unsigned).ifPresent(number -> readings.put(mark, number)));
        if (readings.isEmpty()) {
            throw Refusal.invalid(
                    column,
                    stated
                            ? "is not a number with a decimal "
                                    + Json.word(marks.iterator().next())
                            : "is not a number");
        }
        BigDecimal least = Collections.min(readings.values());
        BigDecimal most = Collections.max(readings.values());
        BigDecimal number = least.compareTo(most) == 0
                ? least
                : decide(readings, coarse)
                        .orElseThrow(() -> Refusal.invalid(
                                column,
                                "could be " + Quantity.plain(least).toPlainString() + " or " + most.toPlainString()
                                        + ", since the file does not show its decimal mark; give decimal_mark"));
        return Quantity.plain(isNegative(text) ? number.negate() : number);
    }

    /** The amount without a currency's sign or code before or after it. */
    public static String withoutCurrency(String text) {
        return MONEY.matcher(text)
                .replaceAll(match -> requireNonNullElse(match.group(1), "").strip())
                .strip();
    }

    private Optional<BigDecimal> decide(Map<Mark, BigDecimal> readings, boolean coarse) {
        if (!marks.isEmpty()) {
            return marks.size() == 1
                    ? Optional.ofNullable(readings.get(marks.iterator().next()))
                    : Optional.empty();
        }
        if (commaDelimited) {
            return Optional.ofNullable(readings.get(Mark.POINT));
        }
        return coarse && bareWholes ? Optional.of(Collections.max(readings.values())) : Optional.empty();
    }

    private static boolean isNegative(String text) {
        Matcher parts = SIGNED.matcher(text);
        return parts.matches() && parts.group(4) == null;
    }

    private static String unsigned(String text) {
        Matcher parts = SIGNED.matcher(text);
        return !parts.matches()
                ? ""
                : IntStream.rangeClosed(1, 4)
                        .mapToObj(parts::group)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse("")
                        .strip();
    }
}
