package io.shelfwire.core.pvm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Where;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A value that a variant is, or was, known by. A variant has one current value of each type, and a value is current
 * for one variant.
 *
 * @param transferred whether it stopped being current by going to another variant
 */
@Withers
public record Identifier(
        UUID styleId,
        UUID variantId,
        Type type,
        String value,
        @Nullable String tag,
        boolean current,
        boolean transferred)
        implements Identified, IdentifierBuilder.With {

    public static final Kind<Identifier> KIND =
            Kind.of(Service.PVM, "identifier", Identifier.class, Added.class, Retired.class, Transferred.class);

    public enum Type {
        SKU,
        UPC,
        EAN,
        ISBN,
        PLU,
        BARCODE,
        ALIAS
    }

    public record Added() implements Change {}

    public record Retired() implements Change {}

    public record Transferred(UUID toVariantId) implements Change {}

    public static UUID id(UUID variantId, Type type, String value) {
        return Ids.derived("identifier", variantId, type, value);
    }

    /** A value or a SKU as it is stored: trimmed and upper-cased. */
    public static String parse(String given, String field) {
        if (given.isBlank() || given.chars().anyMatch(Character::isISOControl)) {
            throw Refusal.invalid(field, "must not be blank or hold control characters");
        }
        return Code.canonical(given);
    }

    /** Of identifiers and of their history alike. */
    public static Where valued(Type type, String value) {
        return Where.of("type = ? and value = ?", type, Code.canonical(value));
    }

    public static String key(Type type, String value) {
        return Json.word(type) + "#" + value;
    }

    @Override
    public UUID id() {
        return id(variantId, type, value);
    }
}
