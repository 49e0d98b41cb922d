package io.shelfwire.core.pvm;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The number in a barcode. Its spellings in 8, 12, 13 and 14 digits, and as UPC-E, are one number.
 *
 * @param digits fourteen
 * @param length how many digits it was spelled with, once any UPC-E is expanded
 */
public record Gtin(String digits, int length) {

    private static final Pattern SHAPE = Pattern.compile("[0-9]{8}|[0-9]{12,14}");

    /** What a scanned value may mean, the likelier first. Only eight digits can mean two things; none is a refusal. */
    public static List<Gtin> parse(String given, String field) {
        List<Gtin> readings = readings(given, field);
        if (readings.isEmpty()) {
            throw Refusal.about(Problem.INVALID_CHECK_DIGIT, field, "has a wrong check digit");
        }
        return readings;
    }

    /** The same, but a wrong check digit only leaves the list empty. */
    public static List<Gtin> readings(String given, String field) {
        String value = given.strip();
        if (!SHAPE.matcher(value).matches()) {
            throw Refusal.invalid(field, "must be 8, 12, 13 or 14 digits");
        }
        boolean mayBeUpcE = value.length() == 8 && value.charAt(0) <= '1';
        return (mayBeUpcE ? Stream.of(value, expand(value)) : Stream.of(value))
                .filter(Gtin::checks)
                .map(valid -> new Gtin("0".repeat(14 - valid.length()) + valid, valid.length()))
                .toList();
    }

    /** From the check digit leftwards, the weights are 1, 3, 1, 3 and so on, and the sum ends in 0. */
    private static boolean checks(String value) {
        int sum = 0;
        for (int place = 0; place < value.length(); place++) {
            sum += (value.charAt(value.length() - 1 - place) - '0') * (place % 2 == 0 ? 1 : 3);
        }
        return sum % 10 == 0;
    }

    /** The last of UPC-E's six middle digits says where the zeros were left out. */
    private static String expand(String upcE) {
        char mode = upcE.charAt(6);
        String middle =
                switch (mode) {
                    case '0', '1', '2' -> upcE.substring(1, 3) + mode + "0000" + upcE.substring(3, 6);
                    case '3' -> upcE.substring(1, 4) + "00000" + upcE.substring(4, 6);
                    case '4' -> upcE.substring(1, 5) + "00000" + upcE.charAt(5);
                    default -> upcE.substring(1, 6) + "0000" + mode;
                };
        return upcE.charAt(0) + middle + upcE.charAt(7);
    }
}
