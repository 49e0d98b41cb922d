package io.shelfwire.core.store;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import java.util.Locale;
import java.util.regex.Pattern;

/** A record's short, immutable, human-chosen name. Input is trimmed and upper-cased. */
public final class Code {

    private static final Pattern SHAPE = Pattern.compile("[A-Z][A-Z0-9_-]{0,9}");

    private Code() {}

    public static String canonical(String given) {
        return given.strip().toUpperCase(Locale.ROOT);
    }

    public static String parse(String given, String field) {
        String code = canonical(given);
        if (!SHAPE.matcher(code).matches()) {
            throw Refusal.about(
                    Problem.INVALID_CODE, field, "must be a letter followed by up to 9 letters, digits, _ or -");
        }
        return code;
    }
}
