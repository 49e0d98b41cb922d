package io.shelfwire.command.pmc.publish;

import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Department;
import io.shelfwire.core.pvm.Division;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Variant;
import java.util.List;

/** A variant with everything above it in the catalog. */
record Candidate(Variant variant, Style style, Category category, Department department, Division division) {

    Product.Item item() {
        String sku = variant.sku();
        return new Product.Item(
                variant.id(),
                variant.code(),
                sku,
                variant.caption() != null ? variant.caption() : style.caption(),
                style.id(),
                style.code(),
                category.id(),
                category.code(),
                department.id(),
                department.code(),
                division.id(),
                division.code(),
                style.sourcing(),
                sku == null ? List.of() : List.of("sku#" + sku),
                List.of(),
                List.of());
    }
}
