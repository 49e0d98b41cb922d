package io.shelfwire.core.pmc;

import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Something that products can be listed or counted by. */
@SuppressWarnings("ImmutableEnumChecker") // the functions hold no state
public enum Facet {
    VARIANT_ID(product -> product.item().variantId()),
    VARIANT_CODE(product -> product.item().variantCode()),
    SKU(product -> product.item().sku()),
    STYLE_ID(product -> product.item().styleId()),
    STYLE_CODE(product -> product.item().styleCode()),
    BRAND_ID(product -> product.item().brandId()),
    VENDOR_ID(product -> product.item().sourcing().vendorIds()),
    MANUFACTURER_ID(product -> product.item().sourcing().manufacturerIds()),
    CATEGORY_ID(product -> product.item().placement().categoryId()),
    CATEGORY_CODE(product -> product.item().placement().categoryCode()),
    DEPARTMENT_ID(product -> product.item().placement().departmentId()),
    DEPARTMENT_CODE(product -> product.item().placement().departmentCode()),
    DIVISION_ID(product -> product.item().placement().divisionId()),
    DIVISION_CODE(product -> product.item().placement().divisionCode()),
    CHANNEL_GUID(product -> product.outlet().channelGuid()),
    CHANNEL_CODE(product -> product.outlet().channelCode()),
    LOGICAL_GUID(product -> product.outlet().logicalGuid()),
    MARKET_CODE(product -> product.outlet().marketCode()),
    LOCALE_CODE(product -> product.outlet().localeCodes()),
    DEFAULT_LOCALE_CODE(product -> product.outlet().defaultLocaleCode()),
    BIZ_UNIT_CODE(product -> product.stamps().bizUnitCode()),
    REGION_CODE(product -> product.stamps().regionCode()),
    COUNTRY_CODE(product -> product.stamps().countryCode()),
    IDENTIFIER(product -> product.item().names().identifierKeys()),
    ALIAS(product -> product.item().names().aliasKeys()),
    BARCODE_VALUE(product -> product.item().names().gtins());

    private interface Reading {
        @Nullable Object from(Product product);
    }

    private final Reading reading;

    Facet(Reading reading) {
        this.reading = reading;
    }

    /** A product may have several values, or none. */
    public Stream<String> valuesOf(Product product) {
        Object value = reading.from(product);
        return (value instanceof List<?> several ? several.stream() : Stream.ofNullable(value)).map(Object::toString);
    }

    /**
     * The key under which an org's products with this value are listed. Letter case and outer space do not count. It is
     * a hash so that rows and their index stay small, and holds the org so that PostgreSQL's statistics are per org.
     */
    public long key(UUID orgGuid, String value) {
        return Ids.derived(orgGuid, this, Code.canonical(value)).getLeastSignificantBits();
    }

    /** Every key of a product. */
    public static List<Long> keysOf(UUID orgGuid, Product product) {
        return Arrays.stream(values())
                .flatMap(facet -> facet.valuesOf(product).map(value -> facet.key(orgGuid, value)))
                .toList();
    }
}
