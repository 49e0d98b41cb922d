package io.shelfwire.storefront.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.ics.hold.Fulfilment;
import io.shelfwire.command.ofm.org.Founding;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.bulk.Assortment;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.ShopItem;
import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes drafts, for a command that has locked their account. Nothing here reaches the public but stock. */
@Singleton
public final class Drafts {
    /**
     * What a product is to be.
     *
     * @param before absent for a new one
     * @param path where the request has it
     */
    public record Wish(Draft.@Nullable Item before, ProductInput input, boolean tracksStock, String path) {
        public static Wish of(ProductInput input, String path) {
            return new Wish(null, input, input.stock() != null, path);
        }
    }

    private final Founding orgs;
    private final Assortment catalog;
    private final Fulfilment stock;

    Drafts(Founding orgs, Assortment catalog, Fulfilment stock) {
        this.orgs = orgs;
        this.catalog = catalog;
        this.stock = stock;
    }

    public static Uni<Draft> reread(Transaction tx, Stored<Storefront> storefront, Where which) {
        return tx.flush().chain(() -> Draft.read(tx, storefront, which));
    }

    /** Products beyond the plan's limit are checked, and left out. */
    public Uni<Stored<Storefront>> create(
            Transaction tx, Account account, ShopProfile profile, List<Wish> products, String path) {
        DraftRules.checked(profile, path);
        products.forEach(wish -> DraftRules.checked(wish.input(), profile.currency(), wish.path()));
        return tx.count(Storefront.KIND, Where.ANY).chain(has -> {
            DraftRules.requireRoomForStorefront(account, has);
            // Its own name may be a person's, and these records have events.
            String caption = "Online shop " + (has + 1);
            SalesChannel channel = orgs.openChannel(
                    tx, caption, account.holder().country(), profile.language().tag());
            return catalog.category(tx, caption)
                    .map(category -> tx.insert(
                            Storefront.KIND,
                            Decision.created(new Storefront(
                                    channel.id(), channel.logicalGuid(), category, null, null, profile, null))))
                    .call(storefront -> add(
                            tx,
                            storefront.state(),
                            products.subList(0, Math.min(products.size(), account.plan().products)),
                            0));
        });
    }

    /** With another currency, each price keeps its figure. With products, they replace all that it has. */
    public Uni<Stored<Storefront>> change(
            Transaction tx, Account account, Draft draft, ShopProfile profile, @Nullable List<Wish> products) {
        Stored<Storefront> before = draft.storefront();
        Stored<Storefront> after = DraftRules.checked(profile, "").equals(draft.profile())
                ? before
                : tx.update(before, Decision.updated(before.state().withDraft(profile)));
        if (products == null && profile.currency().equals(draft.profile().currency())) {
            return Uni.createFrom().item(after);
        }
        List<Wish> wishes = products != null
                ? products
                : IntStream.range(0, draft.items().size())
                        .mapToObj(i -> new Wish(
                                draft.items().get(i),
                                draft.items().get(i).asInput(),
                                draft.items().get(i).available() != null,
                                "products[" + i + "]."))
                        .toList();
        DraftRules.requireRoomForProducts(account, draft.items().size(), wishes.size());
        Set<UUID> kept = wishes.stream()
                .flatMap(wish -> Stream.ofNullable(wish.before()))
                .map(item -> item.record().id())
                .collect(Collectors.toSet());
        List<Stored<ShopItem>> removed = draft.items().stream()
                .map(Draft.Item::record)
                .filter(item -> !kept.contains(item.id()))
                .toList();
        removed.forEach(
                item -> tx.update(item, Decision.of(item.state().withStatus(Lifecycle.DOOMED), new Change.Removed())));
        List<Wish> placed = IntStream.range(0, wishes.size())
                .mapToObj(i -> placed(wishes.get(i), i + 1))
                .toList();
        return Each.inTurn(
                        removed.stream()
                                .filter(item -> item.state().display().sku() != null)
                                .toList(),
                        item -> catalog.retire(tx, item.id()))
                .chain(() -> Each.inTurn(
                        placed.stream().filter(wish -> wish.before() != null).toList(),
                        wish -> changeProduct(tx, after.state(), wish)))
                .chain(() -> add(
                        tx,
                        after.state(),
                        placed.stream().filter(wish -> wish.before() == null).toList(),
                        0))
                .replaceWith(after);
    }

    public Uni<UUID> addProduct(Transaction tx, Account account, Storefront storefront, Wish wish) {
        DraftRules.checked(wish.input(), storefront.draft().currency(), wish.path());
        return tx.states(ShopItem.KIND, Draft.itemsOf(storefront.id()).and(Where.LIVING))
                .chain(items -> {
                    DraftRules.requireRoomForProducts(account, items.size(), items.size() + 1);
                    int last = items.stream()
                            .mapToInt(item -> requireNonNullElse(item.display().position(), 0))
                            .max()
                            .orElse(0);
                    return add(tx, storefront, List.of(wish), last).map(ids -> ids.get(0));
                });
    }

    public Uni<UUID> changeProduct(Transaction tx, Storefront storefront, Wish wish) {
        Stored<ShopItem> before = requireNonNull(wish.before()).record();
        ShopItem after = before.state()
                .withTracksStock(wish.tracksStock())
                .withDisplay(wish.input().display());
        if (!after.equals(before.state())) {
            tx.update(before, Decision.updated(after));
        }
        Integer available = wish.input().stock();
        return tx.flush()
                .chain(() -> tx.lock(Variant.KIND, before.id(), "product_id"))
                .chain(variant -> catalog.change(
                        tx,
                        variant,
                        Objects.equals(
                                        after.display().sku(),
                                        before.state().display().sku())
                                ? article(wish, storefront)
                                        .withSku(variant.state().sku())
                                : article(wish, storefront)))
                .chain(() -> stock.makeAvailable(
                        tx, storefront.logicalGuid(), available == null ? Map.of() : Map.of(before.id(), available)))
                .replaceWith(before.id());
    }

    private Uni<List<UUID>> add(Transaction tx, Storefront storefront, List<Wish> wishes, int lastPosition) {
        if (wishes.isEmpty()) {
            return Uni.createFrom().item(List.of());
        }
        List<Assortment.Article> articles =
                wishes.stream().map(wish -> article(wish, storefront)).toList();
        return tx.flush()
                .chain(() -> catalog.add(tx, storefront.categoryId(), articles))
                .chain(variants -> {
                    Map<UUID, Integer> amounts = new LinkedHashMap<>();
                    for (int i = 0; i < wishes.size(); i++) {
                        Wish wish = placed(wishes.get(i), lastPosition + i + 1);
                        UUID id = variants.get(i).id();
                        tx.insert(
                                ShopItem.KIND,
                                Decision.created(new ShopItem(
                                        id,
                                        storefront.id(),
                                        Lifecycle.ACTIVE,
                                        wish.tracksStock(),
                                        wish.input().display())));
                        Optional.ofNullable(wish.input().stock()).ifPresent(available -> amounts.put(id, available));
                    }
                    return stock.makeAvailable(tx, storefront.logicalGuid(), amounts)
                            .replaceWith(variants.stream().map(Variant::id).toList());
                });
    }

    private static Wish placed(Wish wish, int position) {
        ProductInput input = wish.input();
        return input.display().position() != null
                ? wish
                : new Wish(
                        wish.before(),
                        new ProductInput(
                                input.title(),
                                input.price(),
                                input.stock(),
                                input.display().withPosition(position)),
                        wish.tracksStock(),
                        wish.path());
    }

    private static Assortment.Article article(Wish wish, Storefront storefront) {
        Currency currency = storefront.draft().currency();
        return new Assortment.Article(
                wish.input().title(),
                wish.input().display().sku(),
                DraftRules.checked(wish.input(), currency, wish.path()),
                currency);
    }
}
