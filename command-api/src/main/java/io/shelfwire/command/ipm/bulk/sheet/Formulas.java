package io.shelfwire.command.ipm.bulk.sheet;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps a CSV cell's text from being run as a formula, in a way that an import undoes. */
public final class Formulas {

    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");

    /** A formula, or what an import would take for a guarded one, or for a number marked as text. */
    private static final Pattern NEEDS_GUARD = Pattern.compile("'*[=+\\-@\\t\\r].*|'+\\d+", Pattern.DOTALL);

    private static final Pattern GUARDED =
            Pattern.compile("'('*(?:[=+\\-@\\t\\r].*|\\d+))|=\"([^\"]*)\"", Pattern.DOTALL);

    private Formulas() {}

    public static String guard(String text) {
        return NEEDS_GUARD.matcher(text).matches()
                        && !NEGATIVE_NUMBER.matcher(text).matches()
                ? "'" + text
                : text;
    }

    /** Other programs write {@code '0017} or {@code ="0017"} to keep leading zeros. */
    static String unguard(String text) {
        Matcher guarded = GUARDED.matcher(text);
        return guarded.matches() ? requireNonNullElse(guarded.group(1), guarded.group(2)) : text;
    }
}
