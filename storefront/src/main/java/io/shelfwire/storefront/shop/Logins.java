package io.shelfwire.storefront.shop;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.sfm.Customer;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.storefront.Pass;
import io.shelfwire.storefront.Records;
import io.shelfwire.storefront.account.Accounts;
import io.shelfwire.storefront.catalog.Draft;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;

/** Who a shopper is. The cookie is signed for one shop, and ends after 30 days or when the customer logs out anywhere. */
@Singleton
final class Logins {
    private static final String COOKIE = "customer_token";
    private static final Duration LIFETIME = Duration.ofDays(30);

    private final Records records;
    private final Vault vault;
    private final Clock clock;

    Logins(Records records, Vault vault, Clock clock) {
        this.records = records;
        this.vault = vault;
        this.clock = clock;
    }

    /** How a shopper's command begins. Sharing the account means that nothing personal is stored after its deletion. */
    static Uni<?> enter(Transaction tx, Shop shop) {
        return tx.enter(shop.orgGuid()).invoke(Org::requireWritable).chain(() -> Accounts.share(tx));
    }

    Uni<Optional<Customer>> customerOf(Visit visit) {
        return Pass.read(visit.cookie(COOKIE))
                .map(pass -> records.in(visit.shop().orgGuid())
                        .find(
                                Customer.KIND,
                                Where.id(pass.id())
                                        .and(Draft.itemsOf(visit.shop().id())))
                        .map(found -> found.map(Stored::state)
                                .filter(customer -> pass.holds(vault, binding(customer), clock.instant()))))
                .orElseGet(() -> Uni.createFrom().item(Optional.empty()));
    }

    void begin(Visit visit, Customer customer) {
        visit.setCookie(
                COOKIE,
                Pass.issue(
                        vault, binding(customer), customer.id(), clock.instant().plus(LIFETIME)));
    }

    void end(Visit visit) {
        visit.setCookie(COOKIE, "");
    }

    private static String binding(Customer customer) {
        return "customer " + customer.storefrontId() + " " + customer.logouts();
    }
}
