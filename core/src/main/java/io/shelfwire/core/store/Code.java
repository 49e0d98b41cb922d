package io.shelfwire.core.store;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A record's short, immutable, human-chosen name. Input is trimmed and upper-cased. */
public final class Code {

    private static final Pattern SHAPE = Pattern.compile("[A-Z][A-Z0-9_-]{0,9}");

    private Code() {}

    public static String canonical(String given) {
        return given.strip().toUpperCase(Locale.ROOT);
    }

    public static boolean isValid(String canonical) {
        return SHAPE.matcher(canonical).matches();
    }

    public static String parse(String given, String field) {
        String code = canonical(given);
        if (!isValid(code)) {
            throw Refusal.about(
                    Problem.INVALID_CODE, field, "must be a letter followed by up to 9 letters, digits, _ or -");
        }
        return code;
    }

    /** The record that a call names by its id or else by its code. */
    public static Where orId(@Nullable UUID id, String idField, @Nullable String code, String codeColumn) {
        if (id == null && code == null) {
            throw Refusal.invalid(idField, "is required unless " + codeColumn + " is given");
        }
        return id != null ? Where.id(id) : Where.of(codeColumn + " = ?", canonical(requireNonNull(code)));
    }
}
