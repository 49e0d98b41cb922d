package io.shelfwire.command.pvm.bulk;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.command.pvm.identifier.Identifiers;
import io.shelfwire.command.pvm.style.StyleRules;
import io.shelfwire.command.pvm.variant.SelectionRules;
import io.shelfwire.command.pvm.variant.VariantRules;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Identifier;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.TraitsBuilder;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.pvm.VariantBuilder;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Files each article as an import files a row that has only a name and a price. Its currency needs no rate, since nothing converts it. */
@Singleton
final class Articles implements Assortment {
    @Override
    public Uni<UUID> category(Transaction tx, String name) {
        return new Filer(tx, new Names(tx)).category(name).map(Category::id);
    }

    @Override
    public Uni<List<Variant>> add(Transaction tx, UUID categoryId, List<Article> articles) {
        Filer filer = new Filer(tx, new Names(tx));
        return tx.shareLiving(Category.KIND, categoryId, "category")
                .chain(() -> freeSkus(tx, articles))
                .chain(free -> Each.inTurn(articles, article -> filer.unbranded(
                                categoryId, null, Naming.anyCode(), article.caption())
                        .map(draft -> {
                            Style style = active(tx, Style.KIND, StyleRules.on(null, draft, article.currency()));
                            String sku = skuOf(article);
                            Variant blank = VariantBuilder.builder()
                                    .variantId(Ids.next())
                                    .code(Naming.anyCode())
                                    .sku(free.remove(sku) ? sku : null)
                                    .status(Lifecycle.INACTIVE)
                                    .traits(TraitsBuilder.builder().build())
                                    .build();
                            return active(
                                    tx,
                                    Variant.KIND,
                                    described(
                                            SelectionRules.build(blank, List.of(), null, Problem.INVALID_STATE),
                                            style,
                                            article));
                        })));
    }

    @Override
    public Uni<?> change(Transaction tx, Stored<Variant> locked, Article article) {
        Variant before = locked.state();
        String wanted = skuOf(article);
        return tx.get(Style.KIND, before.styleId(), "style_id")
                .call(style -> freeSkus(tx, List.of(article)).invoke(free -> {
                    String sku = free.contains(wanted) || Objects.equals(wanted, before.sku()) ? wanted : null;
                    Variant after = described(before.withSku(sku), style.state(), article);
                    if (!after.equals(before)) {
                        Lifecycle.MACHINE.requireOpen(before.status(), "product_id");
                        tx.update(locked, Decision.updated(after));
                    }
                }));
    }

    @Override
    public Uni<?> retire(Transaction tx, UUID variantId) {
        return tx.lock(Variant.KIND, variantId, "product_id").invoke(variant -> {
            if (variant.state().sku() != null && variant.state().status() != Lifecycle.DOOMED) {
                tx.update(variant, Decision.updated(variant.state().withSku(null)));
            }
        });
    }

    private static Variant described(Variant variant, Style style, Article article) {
        return VariantRules.priced(
                variant.withCaption(article.caption()),
                style,
                article.priceMinor(),
                article.currency(),
                article.currency());
    }

    private static <T extends Activatable<T>> T active(Transaction tx, Kind<T> kind, T record) {
        return StatusChange.ACTIVATE
                .applyTo(tx, tx.insert(kind, Decision.created(record)))
                .state();
    }

    private static @Nullable String skuOf(Article article) {
        return article.sku() == null || article.sku().isBlank() ? null : Code.canonical(article.sku());
    }

    private static Uni<Set<String>> freeSkus(Transaction tx, List<Article> articles) {
        Set<String> free = articles.stream()
                .flatMap(article -> Stream.ofNullable(skuOf(article)))
                .collect(Collectors.toCollection(HashSet::new));
        Object skus = free.toArray(String[]::new);
        return free.isEmpty()
                ? Uni.createFrom().item(free)
                : Identifiers.shareTurn(tx, "")
                        .chain(() -> tx.states(Variant.KIND, Where.of("sku = any(?)", skus)))
                        .invoke(holders -> holders.forEach(holder -> free.remove(holder.sku())))
                        .chain(() -> tx.states(
                                Identifier.KIND, Where.of("value = any(?) and type = 'sku' and is_current", skus)))
                        .invoke(holders -> holders.forEach(holder -> free.remove(holder.value())))
                        .replaceWith(free);
    }
}
