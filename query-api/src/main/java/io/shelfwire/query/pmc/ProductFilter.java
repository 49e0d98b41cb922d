package io.shelfwire.query.pmc;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pmc.Facet;
import io.shelfwire.core.pvm.Gtin;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Where;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What a product list is narrowed by: at most one exact match, and whether the product is online. */
public record ProductFilter(
        @RestQuery("online_state") @Nullable OnlineState onlineState,
        @RestQuery("only_online") @Nullable Boolean onlyOnline,
        @RestQuery("variant_id") @Nullable String variantId,
        @RestQuery("variant_code") @Nullable String variantCode,
        @RestQuery("sku") @Nullable String sku,
        @RestQuery("style_id") @Nullable String styleId,
        @RestQuery("style_code") @Nullable String styleCode,
        @RestQuery("brand_id") @Nullable String brandId,
        @RestQuery("vendor_id") @Nullable String vendorId,
        @RestQuery("manufacturer_id") @Nullable String manufacturerId,
        @RestQuery("category_id") @Nullable String categoryId,
        @RestQuery("category_code") @Nullable String categoryCode,
        @RestQuery("department_id") @Nullable String departmentId,
        @RestQuery("department_code") @Nullable String departmentCode,
        @RestQuery("division_id") @Nullable String divisionId,
        @RestQuery("division_code") @Nullable String divisionCode,
        @RestQuery("channel_guid") @Nullable String channelGuid,
        @RestQuery("channel_code") @Nullable String channelCode,
        @RestQuery("logical_guid") @Nullable String logicalGuid,
        @RestQuery("market_code") @Nullable String marketCode,
        @RestQuery("locale_code") @Nullable String localeCode,
        @RestQuery("default_locale_code") @Nullable String defaultLocaleCode,
        @RestQuery("identifier_type") @Nullable String identifierType,
        @RestQuery("identifier_value") @Nullable String identifierValue,
        @RestQuery("alias_tag") @Nullable String aliasTag,
        @RestQuery("alias_value") @Nullable String aliasValue,
        @RestQuery("barcode_value") @Nullable String barcodeValue) {

    /** How the matches are best found. */
    enum Search {
        /** By an index that has them in id order. */
        IN_ORDER,
        /** By the index of keys, since they are few. */
        BY_KEY,
        /** It depends on how common the value is. */
        PLANNED
    }

    Search search() {
        return given().stream()
                .findFirst()
                .map(facet -> switch (facet) {
                    case VARIANT_ID, VARIANT_CODE, SKU, STYLE_ID, STYLE_CODE, BARCODE_VALUE -> Search.BY_KEY;
                    case BRAND_ID, CATEGORY_ID -> Search.IN_ORDER;
                    default -> Search.PLANNED;
                })
                .orElse(Search.IN_ORDER);
    }

    Where where(UUID orgGuid) {
        List<Facet> given = given();
        if (given.size() > 1) {
            throw Refusal.invalid(Json.word(given.get(1)), "cannot be combined with another filter");
        }
        boolean online = Boolean.TRUE.equals(onlyOnline);
        if (online && onlineState == OnlineState.OFFLINE) {
            throw Refusal.invalid("only_online", "contradicts online_state");
        }
        Where state = OnlineState.where(online ? OnlineState.ONLINE : onlineState);
        if (barcodeValue != null) {
            Long[] keys = Gtin.readings(barcodeValue, "barcode_value").stream()
                    .map(number -> Facet.BARCODE_VALUE.key(orgGuid, number.digits()))
                    .toArray(Long[]::new);
            return state.and("facets && ?", (Object) keys);
        }
        if (brandId != null) {
            return state.and("brand_id = ?", Ids.parse(brandId.strip()));
        }
        if (categoryId != null) {
            return state.and("category_id = ?", Ids.parse(categoryId.strip()));
        }
        return given.isEmpty() ? state : state.and(having(given.get(0), orgGuid, valueOf(given.get(0))));
    }

    /** The products with this value, if one is given. */
    static Where having(Facet facet, UUID orgGuid, @Nullable String value) {
        return Where.ANY.andIfGiven("facets @> ?", value == null ? null : new Long[] {facet.key(orgGuid, value)});
    }

    private List<Facet> given() {
        return Arrays.stream(Facet.values())
                .filter(facet -> valueOf(facet) != null)
                .toList();
    }

    private @Nullable String valueOf(Facet facet) {
        return switch (facet) {
            case VARIANT_ID -> variantId;
            case VARIANT_CODE -> variantCode;
            case SKU -> sku;
            case STYLE_ID -> styleId;
            case STYLE_CODE -> styleCode;
            case BRAND_ID -> brandId;
            case VENDOR_ID -> vendorId;
            case MANUFACTURER_ID -> manufacturerId;
            case CATEGORY_ID -> categoryId;
            case CATEGORY_CODE -> categoryCode;
            case DEPARTMENT_ID -> departmentId;
            case DEPARTMENT_CODE -> departmentCode;
            case DIVISION_ID -> divisionId;
            case DIVISION_CODE -> divisionCode;
            case CHANNEL_GUID -> channelGuid;
            case CHANNEL_CODE -> channelCode;
            case LOGICAL_GUID -> logicalGuid;
            case MARKET_CODE -> marketCode;
            case LOCALE_CODE -> localeCode;
            case DEFAULT_LOCALE_CODE -> defaultLocaleCode;
            case IDENTIFIER -> pair(identifierType, "identifier_type", identifierValue, "identifier_value");
            case ALIAS ->
                pair(
                        aliasTag,
                        "alias_tag",
                        aliasValue == null ? null : aliasValue.replaceAll("\\s+", " "),
                        "alias_value");
            case BARCODE_VALUE -> barcodeValue;
            case BIZ_UNIT_CODE, REGION_CODE, COUNTRY_CODE -> null;
        };
    }

    private static @Nullable String pair(
            @Nullable String name, String nameField, @Nullable String value, String valueField) {
        if (name == null && value == null) {
            return null;
        }
        return Refusal.required(name, nameField).strip() + "#"
                + Refusal.required(value, valueField).strip();
    }
}
