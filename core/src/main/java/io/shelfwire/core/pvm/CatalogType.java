package io.shelfwire.core.pvm;

import io.shelfwire.core.store.Kind;

/** The kinds of record that have a code, in the order in which a code is looked for among them. */
public enum CatalogType {
    STYLE,
    VARIANT,
    OGM,
    OPTION_GROUP,
    OPTION,
    VENDOR,
    MANUFACTURER,
    BRAND,
    CATEGORY,
    DEPARTMENT,
    DIVISION,
    SEASON;

    public Kind<? extends Coded> kind() {
        return switch (this) {
            case STYLE -> Style.KIND;
            case VARIANT -> Variant.KIND;
            case OGM -> Ogm.KIND;
            case OPTION_GROUP -> OptionGroup.KIND;
            case OPTION -> Option.KIND;
            case VENDOR -> Vendor.KIND;
            case MANUFACTURER -> Manufacturer.KIND;
            case BRAND -> Brand.KIND;
            case CATEGORY -> Category.KIND;
            case DEPARTMENT -> Department.KIND;
            case DIVISION -> Division.KIND;
            case SEASON -> Season.KIND;
        };
    }
}
