package io.shelfwire.storefront.catalog;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pmc.publish.Publishing;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.ShopItem;
import io.shelfwire.core.sfm.ShopVersion;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.Tag;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Publishes a storefront, whole or not at all: a PMC run for its products, and a version that holds the rest. */
@Singleton
public final class Versions {
    public static final int KEPT = 20;

    private static final String TRIM = """
            delete from sfm_shop_version where org_guid = $1 and storefront_id = $2
              and id not in (select id from sfm_shop_version where storefront_id = $2 order by id desc limit %d)
            """.formatted(KEPT - 1);

    private final Publishing products;
    private final Addresses addresses;

    Versions(Publishing products, Addresses addresses) {
        this.products = products;
        this.addresses = addresses;
    }

    /** Publishes the draft, or an earlier version. What is published already changes nothing. */
    public Uni<Stored<Storefront>> publish(Transaction tx, Account account, Draft draft, @Nullable UUID versionId) {
        Storefront storefront = draft.storefront().state();
        if (draft.items().isEmpty()) {
            throw noProducts(storefront);
        }
        if (account.tosAcceptedAt() == null) {
            throw Denial.Code.TOS_REQUIRED.deny().next("GET", addresses.dashboard());
        }
        UUID named = versionId != null ? versionId : requireNonNullElse(storefront.versionId(), Ids.UNKNOWN);
        return tx.find(ShopVersion.KIND, Where.id(named).and(Draft.itemsOf(storefront.id())))
                .map(found -> found.map(Stored::state))
                .chain(found -> versionId != null
                        ? Uni.createFrom()
                                .item(found.orElseThrow(() ->
                                        Denial.Code.VERSION_NOT_FOUND.deny().about("versionId")))
                        : found.filter(live -> live.fingerprint().equals(draft.fingerprint())
                                        && live.entries().size()
                                                == draft.items().size())
                                .map(live -> Uni.createFrom().item(live))
                                .orElseGet(() -> stamp(tx, draft)))
                .call(version -> tx.flush()
                        .chain(() -> tx.ids(ShopItem.KIND, Draft.itemsOf(storefront.id()), Integer.MAX_VALUE))
                        .chain(ever -> products.restore(
                                tx,
                                storefront.id(),
                                ever,
                                version.entries().stream()
                                        .collect(Collectors.toMap(
                                                ShopVersion.Entry::variantId, ShopVersion.Entry::revId)))))
                .chain(version -> version.id().equals(storefront.versionId())
                        ? Uni.createFrom().item(draft.storefront())
                        : slug(tx, storefront)
                                .map(slug -> tx.update(
                                        draft.storefront(),
                                        Decision.of(
                                                storefront
                                                        .withVersionId(version.id())
                                                        .withPublishedAt(tx.now())
                                                        .withSlug(slug),
                                                storefront.versionId() == null
                                                        ? new Storefront.Opened()
                                                        : new Storefront.Published(storefront.versionId())))));
    }

    private Uni<ShopVersion> stamp(Transaction tx, Draft draft) {
        UUID id = draft.storefront().id();
        return products.publish(
                        tx,
                        id,
                        draft.items().stream().map(item -> item.record().id()).toList(),
                        "the storefront was published")
                .call(() -> tx.working().update(TRIM, tx.caller().orgGuid(), id))
                .map(revisions -> {
                    List<ShopVersion.Entry> entries = draft.items().stream()
                            .flatMap(item -> Stream.ofNullable(
                                            revisions.get(item.record().id()))
                                    .map(revision -> new ShopVersion.Entry(
                                            item.record().id(), revision, item.title(), item.display())))
                            .toList();
                    if (entries.isEmpty()) {
                        throw noProducts(draft.storefront().state());
                    }
                    return tx.insertPart(
                                    ShopVersion.KIND,
                                    new ShopVersion(Ids.next(), id, draft.fingerprint(), draft.profile(), entries))
                            .state();
                });
    }

    /** Shops of every org that want one name take turns. */
    private Uni<String> slug(Transaction tx, Storefront storefront) {
        if (storefront.slug() != null) {
            return Uni.createFrom().item(storefront.slug());
        }
        String wanted = DraftRules.slug(storefront.draft().name());
        return tx.working()
                .select(
                        "select 1 from pg_advisory_xact_lock($1)",
                        Ids.derived("slug", wanted).getMostSignificantBits())
                .chain(() -> tx.findInAnyOrg(Storefront.KIND, Where.of("slug = ?", wanted)))
                .map(holder -> holder.isEmpty()
                                && DraftRules.mayBeHost(wanted)
                                && !addresses.platform().getHost().startsWith(wanted + ".")
                        ? wanted
                        : (wanted.isEmpty() ? "shop" : wanted) + "-"
                                + Secrets.fill("????????").toLowerCase(Locale.ROOT));
    }

    private static Denial noProducts(Storefront storefront) {
        return Denial.Code.NO_PRODUCTS
                .deny()
                .next("POST", "/v1/storefronts/" + Tag.STF.on(storefront.id()) + "/products");
    }
}
