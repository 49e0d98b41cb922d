package io.shelfwire.command.pmc;

import io.shelfwire.command.path.Row;
import jakarta.persistence.Entity;

/** The tables of PMC. */
public final class PmcTables {

    private PmcTables() {}

    @Entity(name = "pmc_publish_run")
    public static class PublishRuns extends Row {}

    @Entity(name = "pmc_product")
    public static class Products extends Row {}

    @Entity(name = "pmc_product_revision")
    public static class ProductRevisions extends Row {}
}
