package io.shelfwire.core.pmc;

import io.shelfwire.core.store.Code;
import java.util.Locale;
import java.util.stream.Stream;

/** The facets that products are counted by. */
public enum Dimension {
    VARIANT_ID,
    STYLE_ID,
    BRAND_ID,
    VENDOR_ID,
    MANUFACTURER_ID,
    CATEGORY_ID,
    DEPARTMENT_ID,
    DIVISION_ID,
    CHANNEL_GUID,
    LOGICAL_GUID,
    STYLE_CODE,
    CATEGORY_CODE,
    DEPARTMENT_CODE,
    DIVISION_CODE,
    CHANNEL_CODE,
    MARKET_CODE,
    LOCALE_CODE,
    DEFAULT_LOCALE_CODE,
    BIZ_UNIT_CODE,
    REGION_CODE,
    COUNTRY_CODE;

    public Stream<String> valuesOf(Product product) {
        return Facet.valueOf(name()).valuesOf(product);
    }

    /** A caller's value as products hold it. */
    public String canonical(String given) {
        if (name().endsWith("ID")) {
            return given.strip().toLowerCase(Locale.ROOT);
        }
        return this == LOCALE_CODE || this == DEFAULT_LOCALE_CODE ? given.strip() : Code.canonical(given);
    }

    public boolean isTaxonomy() {
        return Stream.of("CATEGORY", "DEPARTMENT", "DIVISION").anyMatch(name()::startsWith);
    }
}
