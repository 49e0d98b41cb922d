package io.shelfwire.core.pmc;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What a search can look in. A product's searchable text has a section for each, in this order, with a term on each
 * line and a control character between sections. One LIKE pattern can thus name a section and the start of a term, and
 * one trigram index serves every search.
 */
public enum SearchField {
    SKU,
    CODE,
    BARCODE,
    IDENTIFIER,
    ALIAS,
    /** Its own section holds the caption, but a search of it looks in them all. */
    ANY;

    public static String textOf(Product product) {
        StringBuilder text = new StringBuilder();
        for (SearchField field : values()) {
            text.append(field.opening()).append('\n');
            field.terms(product.item())
                    .forEach(term -> text.append(normalise(term)).append('\n'));
        }
        return text.toString();
    }

    /** Lower case, with each run of white space or control characters as one space. */
    public static String normalise(String term) {
        return term.replaceAll("[\\s\\p{Cntrl}]+", " ").strip().toLowerCase(Locale.ROOT);
    }

    @SuppressWarnings("EnumOrdinal") // the order of the sections is the format
    public String opening() {
        return Character.toString(ordinal() + 1);
    }

    /** What ends the section. Nothing ends the last. */
    public String closing() {
        return Character.toString(opening().charAt(0) + 1);
    }

    private Stream<String> terms(Product.Item item) {
        ProductRevision.Names names = item.names();
        return switch (this) {
            case SKU -> Stream.ofNullable(item.sku());
            case CODE -> Stream.of(item.variantCode(), item.styleCode());
            case BARCODE ->
                Stream.concat(names.barcodeValues().stream(), names.gtins().stream())
                        .distinct();
            case IDENTIFIER -> valuesOf(names.identifierKeys());
            case ALIAS -> valuesOf(names.aliasKeys());
            case ANY -> Stream.ofNullable(item.caption());
        };
    }

    private static Stream<String> valuesOf(List<String> keys) {
        return keys.stream().map(key -> key.substring(key.indexOf('#') + 1));
    }
}
