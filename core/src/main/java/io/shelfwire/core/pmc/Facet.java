package io.shelfwire.core.pmc;

import io.shelfwire.core.store.Code;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that products can be listed by. */
@SuppressWarnings("ImmutableEnumChecker") // the functions hold no state
public enum Facet {
    VARIANT_ID(product -> product.item().variantId()),
    VARIANT_CODE(product -> product.item().variantCode()),
    SKU(product -> product.item().sku()),
    STYLE_ID(product -> product.item().styleId()),
    STYLE_CODE(product -> product.item().styleCode()),
    /** No style has a brand, since the catalog has no brands. */
    BRAND_ID(product -> null),
    VENDOR_ID(product -> product.item().sourcing().vendorIds()),
    MANUFACTURER_ID(product -> product.item().sourcing().manufacturerIds()),
    CATEGORY_ID(product -> product.item().categoryId()),
    CATEGORY_CODE(product -> product.item().categoryCode()),
    DEPARTMENT_ID(product -> product.item().departmentId()),
    DEPARTMENT_CODE(product -> product.item().departmentCode()),
    DIVISION_ID(product -> product.item().divisionId()),
    DIVISION_CODE(product -> product.item().divisionCode()),
    CHANNEL_GUID(product -> product.outlet().channelGuid()),
    CHANNEL_CODE(product -> product.outlet().channelCode()),
    LOGICAL_GUID(product -> product.outlet().logicalGuid()),
    MARKET_CODE(product -> product.outlet().marketCode()),
    LOCALE_CODE(product -> product.outlet().localeCodes()),
    DEFAULT_LOCALE_CODE(product -> product.outlet().defaultLocaleCode()),
    IDENTIFIER(product -> product.item().identifierKeys()),
    ALIAS(product -> product.item().aliasKeys()),
    BARCODE_VALUE(product -> product.item().barcodeValues());

    private interface Reading {
        @Nullable Object from(Product product);
    }

    private final Reading reading;

    Facet(Reading reading) {
        this.reading = reading;
    }

    /** The key under which products with this value are listed. Letter case and outer space do not count. */
    public String key(Object value) {
        return name() + "=" + Code.canonical(value.toString());
    }

    /** Every key of a product. */
    public static List<String> keysOf(Product product) {
        List<String> keys = new ArrayList<>();
        for (Facet facet : values()) {
            Object value = facet.reading.from(product);
            if (value instanceof List<?> several) {
                several.forEach(one -> keys.add(facet.key(one)));
            } else if (value != null) {
                keys.add(facet.key(value));
            }
        }
        return keys;
    }
}
