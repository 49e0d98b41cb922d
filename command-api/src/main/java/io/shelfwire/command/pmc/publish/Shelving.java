package io.shelfwire.command.pmc.publish;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.json.Json;
import io.shelfwire.core.pmc.ProductRevision;
import io.shelfwire.core.pvm.Brand;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Container;
import io.shelfwire.core.pvm.Department;
import io.shelfwire.core.pvm.Division;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Lookup;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The styles of some variants, and everything above those. */
record Shelving(
        Map<UUID, Style> styles,
        Map<UUID, Brand> brands,
        Map<UUID, Category> categories,
        Map<UUID, Department> departments,
        Map<UUID, Division> divisions) {

    static Uni<Shelving> of(Lookup org, List<Variant> variants) {
        return org.byId(Style.KIND, ids(variants, Variant::styleId)).chain(styles -> org.byId(
                        Brand.KIND, ids(styles.values(), Style::brandId))
                .chain(brands -> lineages(org, ids(styles.values(), Style::categoryId))
                        .chain(categories -> org.byId(Department.KIND, ids(categories.values(), Category::departmentId))
                                .chain(departments -> org.byId(
                                                Division.KIND, ids(departments.values(), Department::divisionId))
                                        .map(divisions ->
                                                new Shelving(styles, brands, categories, departments, divisions))))));
    }

    Style styleOf(Variant variant) {
        return requireNonNull(styles.get(variant.styleId()));
    }

    Candidate candidate(Variant variant, ProductRevision.Names names) {
        Style style = styleOf(variant);
        Category category = requireNonNull(categories.get(style.categoryId()));
        Department department = requireNonNull(departments.get(category.departmentId()));
        Division division = requireNonNull(divisions.get(category.divisionId()));
        List<Container> above = new ArrayList<>(List.of(division, department));
        category.lineage().forEach(id -> above.add(categories.get(id)));
        if (style.brandId() != null) {
            above.add(brands.get(style.brandId()));
        }
        ProductRevision.Placement placement = new ProductRevision.Placement(
                category.id(), category.code(), department.id(), department.code(), division.id(), division.code());

        return new Candidate(
                new ProductRevision.Snapshot(style.withOwnDefaults(null), variant, placement, names),
                above.stream()
                        .filter(Container::withdrawn)
                        .findFirst()
                        .map(container -> Json.fieldName(container.getClass().getSimpleName()))
                        .orElse(null));
    }

    private static Uni<Map<UUID, Category>> lineages(Lookup org, Set<UUID> categoryIds) {
        return org.byId(Category.KIND, categoryIds).chain(own -> {
            Set<UUID> all = own.values().stream()
                    .flatMap(category -> category.lineage().stream())
                    .collect(Collectors.toSet());
            return all.size() == own.size() ? Uni.createFrom().item(own) : org.byId(Category.KIND, all);
        });
    }

    private static <T> Set<UUID> ids(Collection<T> records, Function<T, @Nullable UUID> id) {
        return records.stream()
                .flatMap(record -> Stream.ofNullable(id.apply(record)))
                .collect(Collectors.toSet());
    }
}
