package io.shelfwire.storefront.account;

import io.shelfwire.command.ofm.org.Founding;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.uas.Enrolment;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.AgentKey;
import io.shelfwire.core.sfm.Referral;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.mail.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Locale;
import java.util.UUID;

/** Opens and verifies accounts. A command locks or shares its account before anything else, which is what keeps plan limits and deletion whole under concurrency. */
@Singleton
public final class Accounts {
    public static final Where LIVING = Where.of("status <> 'deleted'");

    private static final SecureRandom RANDOM = new SecureRandom();

    public record Opened(Account account, String cancelToken) {}

    private final Enrolment users;
    private final Founding orgs;
    private final Outbox outbox;
    private final PasscodeLinks links;
    private final Addresses addresses;
    private final Vault vault;

    Accounts(Enrolment users, Founding orgs, Outbox outbox, PasscodeLinks links, Addresses addresses, Vault vault) {
        this.users = users;
        this.orgs = orgs;
        this.outbox = outbox;
        this.links = links;
        this.addresses = addresses;
        this.vault = vault;
    }

    /** That of the command's org. */
    public static Uni<Stored<Account>> lock(Transaction tx) {
        return tx.lock(Account.KIND, LIVING).map(found -> found.orElseThrow(Accounts::none));
    }

    public static Uni<Account> share(Transaction tx) {
        return tx.shareAll(Account.KIND, LIVING, 1)
                .map(found -> found.stream().findFirst().orElseThrow(Accounts::none));
    }

    /** Goes on inside the account's org. */
    static Uni<Stored<Account>> enter(Transaction tx, UUID userId) {
        return tx.findInAnyOrg(Account.KIND, Where.id(userId).and(LIVING))
                .chain(found -> tx.enter(
                        found.orElseThrow(() -> Refusal.notFound("user_id")).orgGuid()))
                .chain(() -> lock(tx));
    }

    static Refusal none() {
        return new Refusal(Problem.NOT_FOUND, "This org has no storefront account.");
    }

    /** It begins in the developer key's org, and goes on in the new one. */
    public Uni<Opened> open(Transaction tx, AgentKey developer, Account.Holder holder) {
        String code = newCode();
        String token = "pv_" + HexFormat.of().formatHex(Secrets.randomBytes(32));
        return users.enrol(tx, holder.email()).chain(userId -> {
            tx.insert(Referral.KIND, Decision.created(new Referral(userId, developer.id())));
            orgs.found(tx, userId, "Online shops", holder.currency());
            Account account = tx.insert(
                            Account.KIND,
                            AccountRules.open(
                                    userId, developer.id(), holder, hash(userId, code), Secrets.hash(token), tx.now()))
                    .state();
            return outbox.post(
                            tx,
                            holder,
                            "mail_welcome",
                            code,
                            holder.sourceAgent(),
                            addresses.at("/public/v1/bootstrap/" + token))
                    .replaceWith(new Opened(account, token));
        });
    }

    /** The account as it is afterwards, which is still pending if the code was wrong. */
    public Uni<Account> verify(Transaction tx, Stored<Account> locked, String code) {
        Account account = tx.update(locked, AccountRules.tryCode(locked.state(), hash(locked.id(), code), tx.now()))
                .state();
        return account.status() != Account.Status.VERIFIED
                ? Uni.createFrom().item(account)
                : users.confirm(tx, account.id())
                        .chain(() -> orgs.verify(tx))
                        .chain(() -> links.post(tx, account, "mail_verified"))
                        .chain(() -> tellDeveloper(tx, account, new Referral.Verified()))
                        .replaceWith(account);
    }

    public Uni<Account> resend(Transaction tx, Stored<Account> locked) {
        if (locked.state().challenge() == null) {
            return Uni.createFrom().item(locked.state());
        }
        String code = newCode();
        Account account = tx.update(locked, AccountRules.resend(locked.state(), hash(locked.id(), code), tx.now()))
                .state();
        return outbox.post(tx, account.holder(), "mail_code", code).replaceWith(account);
    }

    /** It goes on in the developer key's org, so it comes last. */
    static Uni<?> tellDeveloper(Transaction tx, Account account, Change change) {
        tx.actAsSystem("referral", "an account that this developer made has changed");
        return tx.findInAnyOrg(Referral.KIND, Where.id(account.id()))
                .chain(found -> tx.enter(found.orElseThrow().orgGuid()))
                .chain(() -> tx.lock(Referral.KIND, account.id(), "user_id"))
                .invoke(referral -> tx.update(referral, Decision.of(referral.state(), change)));
    }

    /** Keyed, since a million plain hashes are tried in no time. */
    private String hash(UUID userId, String code) {
        return vault.sign("code " + userId + " " + code);
    }

    private static String newCode() {
        return String.format(Locale.ROOT, "%06d", RANDOM.nextInt(1_000_000));
    }
}
