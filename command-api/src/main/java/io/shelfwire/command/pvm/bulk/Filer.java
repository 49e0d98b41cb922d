package io.shelfwire.command.pvm.bulk;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Links;
import io.shelfwire.command.pvm.style.StyleReferences;
import io.shelfwire.command.pvm.style.StyleRules;
import io.shelfwire.command.pvm.taxonomy.TaxonomyRules;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.bulk.Cell;
import io.shelfwire.core.bulk.ImportRow;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.pvm.Brand;
import io.shelfwire.core.pvm.BrandLink;
import io.shelfwire.core.pvm.BrandPrimary;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Defaults;
import io.shelfwire.core.pvm.Department;
import io.shelfwire.core.pvm.Division;
import io.shelfwire.core.pvm.Manufacturer;
import io.shelfwire.core.pvm.Source;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.StyleBuilder;
import io.shelfwire.core.pvm.Vendor;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a style the category, suppliers and brand that a row names, and creates those that are missing. */
record Filer(Transaction tx, Names names) {

    /** A style must have a category, a vendor and a manufacturer, so these stand in for what a file does not say. */
    private static final String ANY_DEPARTMENT = "Imported";

    private static final String ANY_CATEGORY = "General";
    private static final String ANY_SUPPLIER = "Unknown";

    /** A new style, not yet stored, with no matrix. */
    Uni<Style> draft(CatalogRow line, String code) {
        return category(requireNonNullElse(line.category(), ANY_CATEGORY))
                .chain(category -> unbranded(category.id(), line.vendor(), code, captionOf(line, code)))
                .chain(style -> branded(style, line))
                .call(style -> names.once(
                        List.of("checked", style.categoryId(), style.sourcing(), Optional.ofNullable(style.brandId())),
                        () -> check(null, style)));
    }

    Uni<Style> unbranded(UUID categoryId, @Nullable String vendorName, String code, @Nullable String caption) {
        return vendor(requireNonNullElse(vendorName, ANY_SUPPLIER))
                .chain(vendor -> manufacturer().map(maker -> StyleBuilder.builder()
                        .styleId(Ids.next())
                        .code(code)
                        .caption(caption)
                        .status(Lifecycle.INACTIVE)
                        .categoryId(categoryId)
                        .sourcing(
                                new Style.Sourcing(List.of(vendor.id()), vendor.id(), List.of(maker.id()), maker.id()))
                        .ownDefaults(Defaults.NONE)
                        .seasons(List.of())
                        .aliases(List.of())
                        .build()));
    }

    /** The style as the row would have it. What it already has under the row's name for it stays. */
    Uni<Style> refile(Style before, CatalogRow line) {
        return categorised(before, line.category())
                .chain(style -> sourced(style, line.vendor()))
                .chain(style -> branded(style, line))
                .call(style -> style.equals(before) ? Uni.createFrom().voidItem() : check(before, style));
    }

    /** Later rows find a style by its code or its caption, so one of the two must be what the file calls it. */
    private static @Nullable String captionOf(CatalogRow line, String code) {
        String called = line.style();
        if (line.styleName() != null && (called == null || called.equalsIgnoreCase(code))) {
            return line.styleName();
        }
        return called != null ? called : line.name();
    }

    private Uni<Boolean> check(@Nullable Style before, Style style) {
        return link(style)
                .chain(() -> StyleReferences.check(tx, before, style))
                .replaceWith(true)
                .onFailure(Refusal.class)
                .transform(refusal -> {
                    String field = String.valueOf(refusal.details().get("field"));
                    return ImportRow.blame(
                            field.startsWith("category") ? "category" : field.startsWith("brand") ? "brand" : "vendor",
                            refusal);
                });
    }

    private Uni<Style> categorised(Style style, @Nullable String path) {
        if (path == null) {
            return Uni.createFrom().item(style);
        }
        return names.byId(Category.KIND, style.categoryId())
                .chain(had -> Each.inTurn(had.lineage(), id -> names.byId(Category.KIND, id))
                        .map(lineage -> had.isCalled(path)
                                || Cell.fold(had.path(lineage.stream()
                                                .collect(Collectors.toMap(Category::id, Function.identity()))))
                                        .equals(Cell.fold(path))))
                .chain(same -> same
                        ? Uni.createFrom().item(style)
                        : category(path).map(category -> style.withCategoryId(category.id())));
    }

    /** The vendor becomes the primary one, and the style keeps the others. */
    private Uni<Style> sourced(Style style, @Nullable String name) {
        Style.Sourcing had = style.sourcing();
        if (name == null) {
            return Uni.createFrom().item(style);
        }
        return names.byId(Vendor.KIND, had.primaryVendorId())
                .chain(primary -> primary.isCalled(name)
                        ? Uni.createFrom().item(style)
                        : vendor(name)
                                .map(vendor -> style.withSourcing(StyleRules.sourcing(new Style.Sourcing(
                                        Stream.concat(had.vendorIds().stream(), Stream.of(vendor.id()))
                                                .toList(),
                                        vendor.id(),
                                        had.manufacturerIds(),
                                        had.primaryManufacturerId())))));
    }

    private Uni<Style> branded(Style style, CatalogRow line) {
        String name = line.brand();
        if (name == null) {
            return Uni.createFrom().item(style);
        }
        Uni<Boolean> same = style.brandId() == null
                ? Uni.createFrom().item(false)
                : names.byId(Brand.KIND, style.brandId()).map(had -> had.isCalled(name));
        return same.chain(has -> has
                ? Uni.createFrom().item(style)
                : names.named(
                                Brand.KIND,
                                name,
                                Where.ANY,
                                "brand",
                                code -> names.active(
                                        Brand.KIND,
                                        Decision.created(new Brand(Ids.next(), code, name, Lifecycle.INACTIVE, false))))
                        .map(brand -> style.withBrandId(brand.id())));
    }

    /** A style's brand must be linked to each of its suppliers, and have a primary of each kind. */
    private Uni<?> link(Style style) {
        UUID brand = style.brandId();
        if (brand == null) {
            return Uni.createFrom().voidItem();
        }
        List<BrandLink> links = Stream.of(Source.Type.values())
                .flatMap(type -> style.sourcing().of(type).stream()
                        .map(supplier -> new BrandLink(brand, type, supplier, Lifecycle.ACTIVE)))
                .toList();
        List<BrandPrimary> primaries = List.of(
                new BrandPrimary(brand, Source.Type.VENDOR, style.sourcing().primaryVendorId(), Lifecycle.ACTIVE),
                new BrandPrimary(
                        brand, Source.Type.MANUFACTURER, style.sourcing().primaryManufacturerId(), Lifecycle.ACTIVE));
        return tx.lock(Brand.KIND, brand, "brand_id")
                .chain(() -> addMissing(BrandLink.KIND, links))
                .chain(() -> addMissing(BrandPrimary.KIND, primaries));
    }

    private <T extends Activatable<T>> Uni<?> addMissing(Kind<T> kind, List<T> wanted) {
        return tx.lockAll(kind, wanted.stream().map(Identified::id).toList()).chain(found -> {
            List<T> missing = wanted.stream()
                    .filter(one -> Links.living(Optional.ofNullable(found.get(one.id())))
                            .isEmpty())
                    .toList();
            missing.forEach(one -> tx.save(kind, found.get(one.id()), Decision.created(one)));
            return missing.isEmpty() ? Uni.createFrom().voidItem() : tx.flush();
        });
    }

    /** A lone name is looked for at the top and then anywhere. A path such as {@code Home > Candles} starts at the top. */
    Uni<Category> category(String path) {
        List<String> steps = Stream.of(path.split(">", -1))
                .map(String::strip)
                .filter(step -> !step.isEmpty())
                .toList();
        if (steps.isEmpty() || steps.size() > Category.MAX_DEPTH) {
            throw Refusal.invalid(
                    "category",
                    "must be a name, or a path of up to " + Category.MAX_DEPTH + " names with > between them");
        }
        String top = steps.get(0);
        Names.Maker<Category> atTop = code -> department()
                .chain(department -> names.active(Category.KIND, TaxonomyRules.category(department, null, code, top)));
        Uni<Category> found = names.named(
                Category.KIND,
                top,
                Where.of("parent_category_id is null"),
                "category",
                steps.size() > 1 ? atTop : code -> names.named(Category.KIND, top, Where.ANY, "category", atTop));
        for (String step : steps.subList(1, steps.size())) {
            found = found.chain(parent -> names.named(
                    Category.KIND,
                    step,
                    Where.of("parent_category_id = ?", parent.id()),
                    "category",
                    code -> tx.shareLiving(Department.KIND, parent.departmentId(), "category")
                            .call(() -> tx.shareLiving(Category.KIND, parent.id(), "category"))
                            .chain(department -> names.active(
                                    Category.KIND, TaxonomyRules.category(department, parent, code, step)))));
        }
        return found;
    }

    private Uni<Department> department() {
        return names.named(Department.KIND, ANY_DEPARTMENT, Where.ANY, "category", code -> names.named(
                                Division.KIND,
                                ANY_DEPARTMENT,
                                Where.ANY,
                                "category",
                                own -> names.active(Division.KIND, TaxonomyRules.division(own, ANY_DEPARTMENT)))
                        .call(division -> tx.shareLiving(Division.KIND, division.id(), "category"))
                        .chain(division -> names.active(
                                Department.KIND, TaxonomyRules.department(division, code, ANY_DEPARTMENT))))
                .call(department -> tx.shareLiving(Department.KIND, department.id(), "category"));
    }

    private Uni<Vendor> vendor(String name) {
        return names.named(
                Vendor.KIND,
                name,
                Where.ANY,
                "vendor",
                code -> verified(
                        Vendor.KIND, new Vendor(Ids.next(), code, name, Source.Status.UNVERIFIED), Vendor::withStatus));
    }

    private Uni<Manufacturer> manufacturer() {
        return names.named(
                Manufacturer.KIND,
                ANY_SUPPLIER,
                Where.ANY,
                "vendor",
                code -> verified(
                        Manufacturer.KIND,
                        new Manufacturer(Ids.next(), code, ANY_SUPPLIER, Source.Status.UNVERIFIED),
                        Manufacturer::withStatus));
    }

    private <T extends Source> Uni<T> verified(Kind<T> kind, T supplier, BiFunction<T, Source.Status, T> withStatus) {
        if (!Permission.EDIT_SUPPLIERS.allows(tx.caller().context().roles())) {
            throw Refusal.about(
                    Problem.FORBIDDEN_ROLE,
                    "vendor",
                    "needs the " + kind.noun() + " \"" + supplier.caption()
                            + "\" to be created, which takes the role pvm_supplier_admin");
        }
        Stored<T> made = tx.update(
                tx.insert(kind, Decision.created(supplier)),
                Decision.moved(
                        Source.Status.MACHINE,
                        supplier.status(),
                        Source.Status.VERIFIED,
                        status -> withStatus.apply(supplier, status)));
        return tx.flush().replaceWith(made.state());
    }
}
