package io.shelfwire.command.pvm.style;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Links;
import io.shelfwire.command.pvm.Parents;
import io.shelfwire.core.pvm.Alias;
import io.shelfwire.core.pvm.Brand;
import io.shelfwire.core.pvm.BrandLink;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Ogm;
import io.shelfwire.core.pvm.Season;
import io.shelfwire.core.pvm.Source;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks what a style refers to. What it referred to before is not judged again, so a suspended vendor blocks no other edit. */
public final class StyleReferences {

    private StyleReferences() {}

    public static Uni<?> check(Transaction tx, @Nullable Style before, Style style) {
        boolean refiled = before == null || !before.categoryId().equals(style.categoryId());
        return tx.shareLivingIfGiven(Category.KIND, refiled ? style.categoryId() : null, "category_id")
                .chain(() -> Parents.verified(
                        tx, type -> added(before, style, some -> some.sourcing().of(type)), ""))
                .chain(() -> Each.inTurn(
                        added(before, style, Style::seasons),
                        season -> tx.shareLiving(
                                Season.KIND,
                                Where.of("(id = ? or code = ?)", Ids.parse(season), Code.canonical(season)),
                                "seasons")))
                .chain(() -> brand(tx, before, style));
    }

    /** Claims the style's new aliases and frees those that it no longer has. */
    static Uni<?> claimAliases(Transaction tx, List<Alias.Pair> before, Style style) {
        if (before.equals(style.aliases())) {
            return Uni.createFrom().voidItem();
        }
        StyleRules.requireOnePerTag(style.aliases());
        return freeAliases(tx, style.id()).chain(tx::flush).invoke(() -> style.aliases()
                .forEach(pair -> tx.insert(
                        Alias.KIND,
                        Decision.created(
                                new Alias(Ids.next(), style.id(), null, null, pair, pair.key(), Lifecycle.ACTIVE)))));
    }

    static Uni<?> freeAliases(Transaction tx, UUID styleId) {
        return Links.removeAll(tx, Alias.KIND, Where.of("style_id = ? and variant_id is null", styleId));
    }

    /** That revision of a matrix, or else its latest, which must not be doomed. */
    static Uni<Ogm> matrix(Transaction tx, UUID ogmId, @Nullable Integer rev) {
        return Ogm.find(tx, ogmId, rev, "ogm_rev").chain(found -> tx.shareLiving(Ogm.KIND, found.id(), "ogm_id"));
    }

    private static Uni<?> brand(Transaction tx, @Nullable Style before, Style style) {
        UUID brand = style.brandId();
        if (brand == null
                || (before != null
                        && brand.equals(before.brandId())
                        && before.sourcing().equals(style.sourcing()))) {
            return Uni.createFrom().voidItem();
        }
        List<UUID> suppliers = Arrays.stream(Source.Type.values())
                .flatMap(type -> style.sourcing().of(type).stream())
                .toList();
        return tx.shareLiving(Brand.KIND, brand, "brand_id")
                .chain(() -> tx.states(
                        BrandLink.KIND,
                        Where.LIVING.and("brand_id = ?", brand).and(Where.among("supplier_id", suppliers))))
                .invoke(links -> StyleRules.requireLinked(style, links));
    }

    private static <T> List<T> added(@Nullable Style before, Style style, Function<Style, List<T>> ids) {
        return ids.apply(style).stream()
                .filter(id -> before == null || !ids.apply(before).contains(id))
                .toList();
    }
}
