package io.shelfwire.storefront.shop;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.sfm.ShopVersion;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Gatherer;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Where;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.Money;
import io.shelfwire.storefront.Pass;
import io.shelfwire.storefront.Records;
import io.shelfwire.storefront.account.Cancellation;
import io.shelfwire.storefront.catalog.Draft;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Finds the shop of a request, with one statement. A version never changes, so its shelf is kept. */
@Singleton
final class Shops {
    private static final int CACHED_CHARACTERS = 16 << 20;

    private static final String LIVE = """
            select s.org_guid, s.id, (s.state->>'logical_guid')::uuid, s.version_id, o.status = 'verified' and a.state->>'plan' <> 'none'
            from sfm_storefront s
            join ofm_org o on o.id = s.org_guid and o.status in ('verified', 'parked')
            join ofm_sales_channel c on c.id = s.id and c.status = 'active'
            join sfm_account a on a.org_guid = s.org_guid
            where s.version_id is not null and\s""";
    private static final String BY_SLUG = LIVE + "s.slug = $1";
    private static final String BY_DOMAIN =
            LIVE + "s.id = (select storefront_id from sfm_shop_domain where host = $1 and status = 'active')";

    private final Cache<UUID, Shelf> shelves = Caffeine.newBuilder()
            .maximumWeight(CACHED_CHARACTERS)
            .<UUID, Shelf>weigher((id, shelf) -> 2 * Json.store(shelf.version()).length())
            .executor(Runnable::run)
            .build();
    private final Gatherer gatherer;
    private final Records records;
    private final Cancellation firstMail;
    private final Vault vault;
    private final Clock clock;

    Shops(Gatherer gatherer, Records records, Cancellation firstMail, Vault vault, Clock clock) {
        this.gatherer = gatherer;
        this.records = records;
        this.firstMail = firstMail;
        this.vault = vault;
        this.clock = clock;
    }

    static Refusal none() {
        return new Refusal(Problem.NOT_FOUND, "There is no such page.");
    }

    Uni<Shop> find(Route route) {
        if (route.by() == Route.By.PREVIEW) {
            return preview(route.name());
        }
        return gatherer.row(route.by() == Route.By.SLUG ? BY_SLUG : BY_DOMAIN, List.of(route.name()))
                .map(found -> found.orElseThrow(Shops::none))
                .chain(row -> shelf(row.getUUID(0), row.getUUID(3))
                        .map(shelf -> new Shop(
                                row.getUUID(0), row.getUUID(1), row.getUUID(2), shelf, row.getBoolean(4), null)));
    }

    private Uni<Shelf> shelf(UUID org, UUID version) {
        Shelf known = shelves.getIfPresent(version);
        return known != null
                ? Uni.createFrom().item(known)
                : records.in(org)
                        .get(ShopVersion.KIND, version, "version_id")
                        .map(found -> new Shelf(found.state()))
                        .invoke(shelf -> shelves.put(version, shelf));
    }

    /** The token of an account's first mail shows its first storefront. */
    private Uni<Shop> preview(String token) {
        Uni<Where> named = Pass.read(token.substring("pv_".length()))
                .filter(pass -> pass.holds(vault, Addresses.PREVIEW, clock.instant()))
                .map(pass -> Uni.createFrom().item(Where.id(pass.id())))
                .orElseGet(() -> firstMail
                        .accountOf(token)
                        .onFailure(Denial.class)
                        .transform(denial -> none())
                        .map(account -> Where.of(
                                "id = (select id from sfm_storefront where org_guid = ? order by id limit 1)",
                                account.orgGuid())));
        return named.chain(
                        where -> records.anywhere(
                                Storefront.KIND,
                                where.and(
                                        "org_guid in (select id from ofm_org where status in ('unverified', 'verified', 'parked'))")))
                .map(found -> found.orElseThrow(Shops::none))
                .chain(storefront -> Draft.read(records.in(storefront.orgGuid()), storefront))
                .map(Shops::drafted);
    }

    private static Shop drafted(Draft draft) {
        Currency currency = draft.profile().currency();
        Map<UUID, Offer> offers = new LinkedHashMap<>();
        for (Draft.Item item : draft.items()) {
            ShopVersion.Entry entry =
                    new ShopVersion.Entry(item.record().id(), Ids.UNKNOWN, item.title(), item.display());
            offers.put(
                    entry.variantId(),
                    Offer.of(entry, item.title(), Money.minor(item.price(), currency), currency, item.available()));
        }
        Storefront storefront = draft.storefront().state();
        ShopVersion version = new ShopVersion(
                Ids.next(),
                storefront.id(),
                "",
                draft.profile(),
                offers.values().stream().map(Offer::entry).toList());
        return new Shop(
                draft.storefront().orgGuid(),
                storefront.id(),
                storefront.logicalGuid(),
                new Shelf(version),
                false,
                offers);
    }
}
