package io.shelfwire.command.pmc;

import io.shelfwire.command.path.Row;
import jakarta.persistence.Entity;

/** The tables of PMC. */
public final class PmcTables {

    private PmcTables() {}

    @Entity(name = "pmc_publish_run")
    public static class PublishRuns extends Row {}

    @Entity(name = "pmc_manifest_part")
    public static class ManifestParts extends Row {}

    @Entity(name = "pmc_publish_profile")
    public static class PublishProfiles extends Row {}

    @Entity(name = "pmc_pack")
    public static class Packs extends Row {}

    @Entity(name = "pmc_product")
    public static class Products extends Row {}

    @Entity(name = "pmc_product_revision")
    public static class ProductRevisions extends Row {}

    @Entity(name = "pmc_pointer")
    public static class Pointers extends Row {}
}
