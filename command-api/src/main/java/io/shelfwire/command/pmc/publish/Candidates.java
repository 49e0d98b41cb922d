package io.shelfwire.command.pmc.publish;

import static java.util.Objects.requireNonNull;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pmc.PublishRun;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Department;
import io.shelfwire.core.pvm.Division;
import io.shelfwire.core.pvm.Manufacturer;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.pvm.Vendor;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads the variants that a run selects. They and their styles stay as they are until the step has committed. */
final class Candidates {

    private Candidates() {}

    /** The next ones after the last that the run has done. */
    static Uni<List<Candidate>> next(Transaction tx, PublishRun run, int limit) {
        Where selected = where(run.selector()).andIfGiven("id > ?", run.lastVariantId());
        return tx.shareAll(Variant.KIND, selected, limit)
                .chain(variants -> tx.shareAll(Style.KIND, Where.ids(ids(variants, Variant::styleId)), limit)
                        .chain(styles -> withTaxonomy(tx, variants, styles)));
    }

    /** A selector that names nothing is a mistake, not an empty run. */
    static Uni<?> requireKnown(Transaction tx, PublishRun.Selector selector) {
        if (selector.brandId() != null) {
            throw Refusal.notFound("brand_id");
        }
        UUID variantId = selector.variantId();
        return tx.shareLivingIfGiven(Style.KIND, selector.styleId(), "style_id")
                .chain(() -> tx.shareLivingIfGiven(Vendor.KIND, selector.vendorId(), "vendor_id"))
                .chain(() -> tx.shareLivingIfGiven(Manufacturer.KIND, selector.manufacturerId(), "manufacturer_id"))
                .chain(() -> tx.shareLivingIfGiven(Category.KIND, selector.categoryId(), "category_id"))
                .call(() -> variantId == null
                        ? Uni.createFrom().voidItem()
                        : tx.shareLiving(
                                Variant.KIND,
                                Where.id(variantId).andIfGiven("style_id = ?", selector.styleId()),
                                "variant_id"));
    }

    private static Where where(PublishRun.Selector selector) {
        return Where.of("status <> 'doomed'")
                .andIfGiven("id = ?", selector.variantId())
                .andIfGiven("style_id = ?", selector.styleId())
                .andIfGiven("state->'vendor_ids' @> to_jsonb(cast(? as uuid))", selector.vendorId())
                .andIfGiven("state->'manufacturer_ids' @> to_jsonb(cast(? as uuid))", selector.manufacturerId())
                .andIfGiven("category_id = ?", selector.categoryId())
                .andIfGiven("coalesce(state->'uom_dims'->>'control_type', 'none') = ?", selector.controlType())
                .andIfGiven("cast(state->'service_flag' as boolean) = ?", selector.serviceFlag())
                .andIfGiven("cast(state->'kit_flag' as boolean) = ?", selector.kitFlag());
    }

    private static Uni<List<Candidate>> withTaxonomy(Transaction tx, List<Variant> variants, List<Style> styleList) {
        Map<UUID, Style> styles = styleList.stream().collect(Collectors.toMap(Style::id, Function.identity()));
        return tx.byId(Category.KIND, ids(styleList, Style::categoryId))
                .chain(categories -> tx.byId(Department.KIND, ids(categories.values(), Category::departmentId))
                        .chain(departments -> tx.byId(Division.KIND, ids(categories.values(), Category::divisionId))
                                .map(divisions -> variants.stream()
                                        .map(variant -> {
                                            Style style = requireNonNull(styles.get(variant.styleId()));
                                            Category category = requireNonNull(categories.get(style.categoryId()));
                                            return new Candidate(
                                                    variant,
                                                    style,
                                                    category,
                                                    requireNonNull(departments.get(category.departmentId())),
                                                    requireNonNull(divisions.get(category.divisionId())));
                                        })
                                        .toList())));
    }

    private static <T> Set<UUID> ids(Collection<T> records, Function<T, UUID> id) {
        return records.stream().map(id).collect(Collectors.toSet());
    }
}
