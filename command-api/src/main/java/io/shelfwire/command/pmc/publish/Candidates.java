package io.shelfwire.command.pmc.publish;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pmc.PublishRun;
import io.shelfwire.core.pvm.Brand;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Filing;
import io.shelfwire.core.pvm.Manufacturer;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.pvm.Vendor;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;

/** Reads variants with all that publishing needs to know of them. The caller shares {@link Activatable#ON_SALE}, so none is withdrawn meanwhile. */
public final class Candidates {

    private Candidates() {}

    /** Refuses a product that a publish step would skip now, whatever its channel's profile asks for. */
    public static Uni<?> requireOnSale(Transaction tx, Product product, String field) {
        return tx.states(Variant.KIND, Where.id(product.item().variantId()))
                .chain(variants -> Shelving.of(tx, variants)
                        .map(shelving -> shelving.candidate(
                                variants.get(0), product.item().names())))
                .chain(candidate -> tx.share(SalesChannel.KIND, product.outlet().channelGuid(), "channel_guid")
                        .map(channel -> PublishRules.reasonToSkip(candidate, channel, null, tx.now())))
                .invoke(reason -> {
                    if (reason.isPresent()) {
                        throw Refusal.about(Problem.INVALID_STATE, field, "names a product that cannot be online now")
                                .with("skipped_reason", reason.get());
                    }
                });
    }

    /** The next ones after the last that the run has done. */
    static Uni<List<Candidate>> next(Transaction tx, PublishRun run, Where among, int limit) {
        Where selected = where(run.selector()).and(among).andIfGiven("id > ?", run.lastVariantId());
        return tx.list(Variant.KIND, selected, limit)
                .map(found -> found.stream().map(Stored::state).toList())
                .chain(variants -> Shelving.of(tx, variants)
                        .chain(shelving -> Labels.of(tx, variants).map(labels -> variants.stream()
                                .map(variant ->
                                        shelving.candidate(variant, labels.of(variant, shelving.styleOf(variant))))
                                .toList())));
    }

    /** A selector that names nothing is a mistake, not an empty run. */
    static Uni<?> requireKnown(Transaction tx, PublishRun.Selector selector) {
        UUID variantId = selector.variantId();
        return tx.shareLivingIfGiven(Style.KIND, selector.styleId(), "style_id")
                .chain(() -> tx.shareLivingIfGiven(Brand.KIND, selector.brandId(), "brand_id"))
                .chain(() -> tx.shareLivingIfGiven(Vendor.KIND, selector.vendorId(), "vendor_id"))
                .chain(() -> tx.shareLivingIfGiven(Manufacturer.KIND, selector.manufacturerId(), "manufacturer_id"))
                .chain(() -> tx.shareLivingIfGiven(Category.KIND, selector.categoryId(), "category_id"))
                .call(() -> variantId == null
                        ? Uni.createFrom().voidItem()
                        : tx.shareLiving(Variant.KIND, Variant.named(variantId, selector.styleId()), "variant_id"));
    }

    static Where where(PublishRun.Selector selector) {
        boolean keyed = Stream.of(selector.styleId(), selector.brandId(), selector.categoryId())
                .anyMatch(Objects::nonNull);
        return Where.LIVING
                .and(keyed ? Where.ANY : Where.WALK)
                .andIfGiven("id = ?", selector.variantId())
                .andIfGiven("style_id = ?", selector.styleId())
                .and(new Filing(
                                selector.brandId(),
                                selector.vendorId(),
                                selector.manufacturerId(),
                                selector.categoryId())
                        .where())
                .and(Variant.with(selector.controlType(), selector.serviceFlag(), selector.kitFlag()));
    }
}
