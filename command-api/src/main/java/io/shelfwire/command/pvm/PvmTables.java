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

    @Entity(name = "pvm_vendor")
    public static class Vendors extends Row {}

    @Entity(name = "pvm_manufacturer")
    public static class Manufacturers extends Row {}

    @Entity(name = "pvm_style")
    public static class Styles extends Row {}

    @Entity(name = "pvm_variant")
    public static class Variants extends Row {}
}
