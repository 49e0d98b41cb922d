package io.shelfwire.core.bulk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Binder;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.pvm.Gtin;
import io.shelfwire.core.pvm.Identifier;
import io.shelfwire.core.pvm.Unit;
import io.shelfwire.core.pvm.Variant;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One row of a file. Each way of reading a cell refuses, under its column's name, what it cannot be sure of.
 *
 * @param number as a spreadsheet shows it
 * @param cells by our column's name, without the blank ones
 */
public record ImportRow(long number, Map<String, Cell> cells, Notation notation) {

    /** What a spreadsheet makes of a long number. {@code 12E3}, with no sign, is left alone. */
    private static final Pattern SCIENTIFIC = Pattern.compile("\\d(?:[.,]\\d+)?[Ee]\\+\\d{2,3}");

    private static final Pattern CURRENCY_CODE = Pattern.compile("(?<![A-Z])[A-Z]{3}(?![A-Z])");
    private static final BigDecimal MAX_MINOR = BigDecimal.TEN.pow(15);

    public @Nullable String text(Column column) {
        return text(column.id());
    }

    public @Nullable String text(String column) {
        Cell cell = cells.get(column);
        if (cell == null) {
            return null;
        }
        if (cell.type() == Cell.Type.DATE) {
            throw Refusal.invalid(
                    column, "was turned into a date by a spreadsheet; format the column as text and enter it again");
        }
        if (cell.type() == Cell.Type.ERROR || cell.text().matches("#(N/A|REF!|VALUE!|NAME\\?|DIV/0!|NUM!|NULL!)")) {
            throw Refusal.invalid(column, "holds an error, or a formula with no result, rather than a value");
        }
        if (cell.text().length() > Binder.DEFAULT_MAX_SIZE) {
            throw Refusal.invalid(column, "must hold at most " + Binder.DEFAULT_MAX_SIZE + " characters");
        }
        if (cell.text().codePoints().anyMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE)) {
            throw Refusal.invalid(column, "must not hold a NUL character or an unpaired surrogate");
        }
        return cell.text();
    }

    /** As it is stored. */
    public @Nullable String sku() {
        String given = code(Column.SKU);
        if (cells.getOrDefault("sku", Cell.BLANK).type() == Cell.Type.SCIENTIFIC) {
            throw Refusal.invalid(
                    "sku", "was turned into a number by a spreadsheet; format the column as text and enter it again");
        }
        if (given != null && given.length() > Variant.MAX_SKU_LENGTH) {
            throw Refusal.invalid("sku", "must hold at most " + Variant.MAX_SKU_LENGTH + " characters");
        }
        return given == null ? null : Identifier.parse(given, "sku");
    }

    /** Its digits, which are those of a valid GTIN. */
    public @Nullable String barcode() {
        String given = code(Column.BARCODE);
        if (given == null) {
            return null;
        }
        String digits = given.replaceFirst("[.,]0+$", "").replaceAll("(?<=\\d)[ -](?=\\d)", "");
        if (digits.matches("\\d{7}|\\d{9,11}")) {
            throw Refusal.invalid(
                    "barcode",
                    "has " + digits.length()
                            + " digits rather than 8, 12, 13 or 14; if a spreadsheet dropped leading zeros, format the column as text and enter it again");
        }
        List<Gtin> unused = Gtin.parse(digits, "barcode");
        return digits;
    }

    public BigDecimal quantity(Unit unit) {
        String text = Refusal.required(text(Column.QTY), "qty");
        return Quantity.bounded(amount(Column.QTY, text, unit == Unit.EA), "qty");
    }

    /** In the currency's minor unit. A currency's sign is passed over, since many share one, but its code must be the right one. */
    public @Nullable Long price(Currency currency) {
        String text = text(Column.PRICE);
        if (text == null) {
            return null;
        }
        int decimals = Math.max(0, currency.getDefaultFractionDigits());
        BigDecimal minor = Quantity.plain(amount(Column.PRICE, Notation.withoutCurrency(text), decimals < 3)
                .movePointRight(decimals));
        if (CURRENCY_CODE
                .matcher(text + " "
                        + requireNonNullElse(text(Column.CURRENCY), "").toUpperCase(Locale.ROOT))
                .results()
                .anyMatch(code -> !code.group().equals(currency.getCurrencyCode()))) {
            throw Refusal.invalid("price", "must be in " + currency);
        }
        if (minor.scale() > 0) {
            throw Refusal.invalid("price", "has more than the " + decimals + " decimals of " + currency);
        }
        if (minor.signum() < 0 || minor.compareTo(MAX_MINOR) > 0) {
            throw Refusal.invalid("price", minor.signum() < 0 ? "must not be negative" : "is too large");
        }
        return minor.longValueExact();
    }

    public boolean flag(Column column, boolean usual) {
        String given = text(column);
        return given == null
                ? usual
                : switch (given.toLowerCase(Locale.ROOT)) {
                    case "yes", "y", "true", "1" -> true;
                    case "no", "n", "false", "0" -> false;
                    default -> throw Refusal.invalid(column.id(), "must be yes or no");
                };
    }

    /** The refusal of one of the API's rules, put in terms of the column that led to it. */
    public static Refusal blame(String column, Throwable failure) {
        Refusal refusal = (Refusal) failure;
        Object reason = refusal.details().get("reason");
        Object available = refusal.details().get("available");
        return reason == null
                ? refusal.with("field", column)
                : Refusal.about(
                        refusal.problem(),
                        column,
                        reason
                                + (available instanceof BigDecimal amount
                                        ? ", which is " + amount.toPlainString()
                                        : ""));
    }

    private @Nullable String code(Column column) {
        String given = text(column);
        if (given != null && SCIENTIFIC.matcher(given).matches()) {
            throw Refusal.invalid(
                    column.id(),
                    "has lost its digits, because a spreadsheet saved it in scientific notation; format the column as text and enter it again");
        }
        return given;
    }

    private BigDecimal amount(Column column, String text, boolean coarse) {
        boolean typed = requireNonNull(cells.get(column.id())).type() != Cell.Type.TEXT;
        return (typed ? Notation.of(Notation.Mark.POINT, false) : notation).read(text, coarse, column.id());
    }
}
