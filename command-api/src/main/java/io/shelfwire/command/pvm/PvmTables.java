package io.shelfwire.command.pvm;

import io.shelfwire.command.path.Row;
import jakarta.persistence.Entity;

/** The tables of PVM. */
public final class PvmTables {

    private PvmTables() {}

    @Entity(name = "pvm_division")
    public static class Divisions extends Row {}

    @Entity(name = "pvm_department")
    public static class Departments extends Row {}

    @Entity(name = "pvm_category")
    public static class Categories extends Row {}

    @Entity(name = "pvm_season")
    public static class Seasons extends Row {}

    @Entity(name = "pvm_vendor")
    public static class Vendors extends Row {}

    @Entity(name = "pvm_manufacturer")
    public static class Manufacturers extends Row {}

    @Entity(name = "pvm_brand")
    public static class Brands extends Row {}

    @Entity(name = "pvm_brand_link")
    public static class BrandLinks extends Row {}

    @Entity(name = "pvm_brand_primary")
    public static class BrandPrimaries extends Row {}

    @Entity(name = "pvm_option_group")
    public static class OptionGroups extends Row {}

    @Entity(name = "pvm_option")
    public static class Options extends Row {}

    @Entity(name = "pvm_ogm")
    public static class Ogms extends Row {}

    @Entity(name = "pvm_style")
    public static class Styles extends Row {}

    @Entity(name = "pvm_variant")
    public static class Variants extends Row {}

    @Entity(name = "pvm_status_move")
    public static class StatusMoves extends Row {}

    @Entity(name = "pvm_identifier")
    public static class Identifiers extends Row {}

    @Entity(name = "pvm_identifier_move")
    public static class IdentifierMoves extends Row {}

    @Entity(name = "pvm_alias")
    public static class Aliases extends Row {}

    @Entity(name = "pvm_barcode")
    public static class Barcodes extends Row {}

    @Entity(name = "pvm_kit_component")
    public static class KitComponents extends Row {}

    @Entity(name = "pvm_kit_slot")
    public static class KitSlots extends Row {}

    @Entity(name = "pvm_kit_choice")
    public static class KitChoices extends Row {}

    @Entity(name = "pvm_kit_rule")
    public static class KitRules extends Row {}

    @Entity(name = "pvm_alternative")
    public static class Alternatives extends Row {}

    @Entity(name = "pvm_supplementary")
    public static class Supplements extends Row {}

    @Entity(name = "pvm_recommendation_rule")
    public static class RecommendationRules extends Row {}

    @Entity(name = "pvm_comment")
    public static class Comments extends Row {}
}
