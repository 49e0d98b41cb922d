package io.shelfwire.command.ipm.bulk;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.bulk.Column;
import io.shelfwire.core.bulk.ImportKind;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.Barcode;
import io.shelfwire.core.pvm.Brand;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Coded;
import io.shelfwire.core.pvm.Option;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.TemplateEcon;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.pvm.Vendor;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each variant that is not doomed, in the columns that an import takes. In NDJSON, {@code variant} is its record as events have it. */
record CatalogTable(Snapshot snapshot) implements Exports.Table {

    private static final String GROUPS_IN_USE =
            "select distinct chosen->>'group_code' from pvm_variant, jsonb_array_elements(state->'selections') chosen";

    @Override
    public List<String> columns() {
        List<String> options = Snapshot.await(snapshot.state()
                .query(
                        GROUPS_IN_USE,
                        Where.LIVING.and(Where.WALK),
                        "order by 1",
                        row -> Column.OPTION + row.getString(0)));
        return Stream.of(ImportKind.CATALOG.columns().stream().map(Column::id), Stream.of("style_id"), options.stream())
                .flatMap(Function.identity())
                .toList();
    }

    @Override
    public void rows(Consumer<ObjectNode> out) {
        snapshot.variants(Where.LIVING, page -> {
            List<Variant> variants = page.stream().map(Stored::state).toList();
            Map<UUID, Style> styles =
                    snapshot.byId(Style.KIND, variants.stream().map(Variant::styleId));
            Map<UUID, Brand> brands = snapshot.byId(
                    Brand.KIND, styles.values().stream().flatMap(style -> Stream.ofNullable(style.brandId())));
            Map<UUID, Vendor> vendors =
                    snapshot.byId(Vendor.KIND, styles.values().stream().map(style -> style.sourcing()
                            .primaryVendorId()));
            Map<UUID, Category> categories = snapshot.byId(
                    Category.KIND,
                    snapshot.byId(Category.KIND, styles.values().stream().map(Style::categoryId)).values().stream()
                            .flatMap(leaf -> leaf.lineage().stream()));
            Map<UUID, Option> options = snapshot.byId(
                    Option.KIND,
                    variants.stream()
                            .flatMap(variant -> variant.selections().stream())
                            .map(chosen -> requireNonNull(chosen.optionId())));
            Map<UUID, String> barcodes = barcodes(variants);
            for (Stored<Variant> record : page) {
                Variant variant = record.state();
                Style style = requireNonNull(styles.get(variant.styleId()));
                ObjectNode row = Json.PUBLIC
                        .createObjectNode()
                        .put("sku", variant.sku())
                        .put("name", variant.caption())
                        .put("style", style.code())
                        .put("style_name", style.caption())
                        .put(
                                "brand",
                                Optional.ofNullable(style.brandId())
                                        .map(brands::get)
                                        .map(Coded::label)
                                        .orElse(null))
                        .put(
                                "vendor",
                                requireNonNull(vendors.get(style.sourcing().primaryVendorId()))
                                        .label())
                        .put(
                                "category",
                                requireNonNull(categories.get(style.categoryId()))
                                        .path(categories))
                        .put("barcode", barcodes.get(variant.id()))
                        .put(
                                "activate",
                                variant.status() == Lifecycle.ACTIVE && style.status() == Lifecycle.ACTIVE
                                        ? "yes"
                                        : "no")
                        .put("variant_id", variant.id().toString())
                        .put("style_id", style.id().toString());
                price(row, variant.terms().templateEcon());
                variant.selections()
                        .forEach(chosen -> row.put(
                                Column.OPTION + chosen.groupCode(),
                                requireNonNull(options.get(chosen.optionId())).label()));
                out.accept(row.set("variant", Json.PUBLIC.valueToTree(record)));
            }
        });
    }

    /** A primary one, or else the earliest that is active. */
    private Map<UUID, String> barcodes(List<Variant> variants) {
        Where theirs = Where.among(
                        "variant_id", variants.stream().map(Variant::id).toList())
                .and(Where.status(Lifecycle.ACTIVE));
        return Snapshot.await(snapshot.state().states(Barcode.KIND, theirs)).stream()
                .sorted(Comparator.comparing(barcode -> !barcode.primary()))
                .collect(Collectors.toMap(Barcode::variantId, Barcode::value, (first, later) -> first));
    }

    private static void price(ObjectNode row, @Nullable TemplateEcon econ) {
        if (econ != null && econ.templateExpectedRetailMinor() != null && econ.currency() != null) {
            row.put(
                            "price",
                            BigDecimal.valueOf(
                                    econ.templateExpectedRetailMinor(),
                                    Math.max(0, econ.currency().getDefaultFractionDigits())))
                    .put("currency", econ.currency().getCurrencyCode());
        }
    }
}
