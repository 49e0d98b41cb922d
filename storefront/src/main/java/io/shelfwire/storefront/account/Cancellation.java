package io.shelfwire.storefront.account;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Errand;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.Referral;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.Records;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;

/** The way out for someone who never asked for an account: the token in its first mail, which holds for a day. */
@Singleton
public final class Cancellation {
    public static final String PATH = "/public/v1/bootstrap/";

    private final Commands commands;
    private final Records records;
    private final Erasure erasure;
    private final Clock clock;

    Cancellation(Commands commands, Records records, Erasure erasure, Clock clock) {
        this.commands = commands;
        this.records = records;
        this.erasure = erasure;
        this.clock = clock;
    }

    /** It may have been deleted already. */
    public Uni<Stored<Account>> accountOf(String token) {
        return records.anywhere(Account.KIND, Where.of("cancel_hash = ?", Secrets.hash(token)))
                .map(found -> {
                    Stored<Account> account =
                            found.orElseThrow(() -> Denial.Code.NOT_FOUND.deny().about("previewToken"));
                    if (!clock.instant().isBefore(account.createdAt().plus(AccountRules.CANCEL_LIFETIME))) {
                        throw Denial.Code.TOKEN_EXPIRED.deny().about("previewToken");
                    }
                    return account;
                });
    }

    /** A second time it does nothing. */
    public Uni<?> cancel(String token) {
        return accountOf(token)
                .chain(account -> commands.run(
                        Errand.once(Caller.system("cancel-link"), "the account's holder followed the cancel link"),
                        tx -> tx.enter(account.orgGuid())
                                .chain(() -> tx.lock(Account.KIND, Accounts.LIVING))
                                .invoke(found -> found.ifPresent(Cancellation::requireUnclaimed))
                                .call(found -> found.isEmpty()
                                        ? Uni.createFrom().voidItem()
                                        : erasure.erase(tx, found.get(), Referral.Ending.USER_CLICKED_CANCEL))));
    }

    /** The token also opens a preview, and so gets passed around. It must not close a shop that its holder has taken up. */
    private static void requireUnclaimed(Stored<Account> account) {
        if (account.state().tosAcceptedAt() != null) {
            throw Denial.Code.TOKEN_EXPIRED.deny().about("previewToken");
        }
    }
}
