package io.shelfwire.storefront.account;

import io.shelfwire.command.ipm.webhook.Subscribing;
import io.shelfwire.command.ofm.org.Founding;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.uas.Enrolment;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.AgentKey;
import io.shelfwire.core.sfm.Referral;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Deletes an account in one transaction. No event ever held its personal data, so taking that out of the rows leaves none anywhere. */
@Singleton
final class Erasure {
    /** The records keep their versions: nothing that an event has told of them changes. */
    private static final List<String> STATEMENTS = List.of(
            "update sfm_account set state = state - 'holder' where org_guid = $1",
            "update sfm_agent_key set state = state - 'label' - 'fingerprint' where org_guid = $1",
            "update sfm_storefront set state = state - 'draft' - 'slug' where org_guid = $1",
            "update sfm_shop_item set state = state - 'display' where org_guid = $1",
            "update sfm_shop_domain set state = state - 'host' where org_guid = $1",
            "update sfm_customer set state = state - 'login' where org_guid = $1",
            "update sfm_order set state = state - 'buyer' where org_guid = $1",
            "update sfm_form set state = state - 'message' where org_guid = $1",
            "delete from sfm_shop_version where org_guid = $1",
            "delete from sfm_mail where org_guid = $1",
            "delete from idempotency where org_guid = $1");

    private final Enrolment users;
    private final Founding orgs;
    private final Subscribing webhooks;

    Erasure(Enrolment users, Founding orgs, Subscribing webhooks) {
        this.users = users;
        this.orgs = orgs;
        this.webhooks = webhooks;
    }

    Uni<Stored<Account>> erase(Transaction tx, Stored<Account> locked, Referral.Ending ending) {
        Stored<Account> deleted = tx.update(locked, AccountRules.delete(locked.state(), ending));
        return tx.lockAll(AgentKey.KIND, Keys.ACTIVE, Keys.MAX_PER_ACCOUNT)
                .invoke(keys -> keys.forEach(key -> tx.update(key, Keys.revoked(key.state()))))
                .chain(() -> webhooks.revoke(tx, null))
                .chain(() -> users.erase(tx, locked.id()))
                .chain(() -> orgs.doom(tx))
                .chain(tx::flush)
                .chain(() -> Each.inTurn(STATEMENTS, statement -> tx.working().update(statement, locked.orgGuid())))
                .chain(() -> Accounts.tellDeveloper(tx, locked.state(), new Referral.Cancelled(ending)))
                .replaceWith(deleted);
    }
}
