package io.shelfwire.storefront.account;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.uas.Enrolment;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.core.uas.User;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.Pass;
import io.shelfwire.storefront.mail.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;

/** How a merchant, who has no passcode at first, gets into the console: by a mailed link that holds until it is used, or for a day. */
@Singleton
final class PasscodeLinks {
    static final String PATH = "/public/v1/passcode";

    private static final Duration LIFETIME = Duration.ofHours(24);

    private final Enrolment users;
    private final Outbox outbox;
    private final Addresses addresses;
    private final Vault vault;

    PasscodeLinks(Enrolment users, Outbox outbox, Addresses addresses, Vault vault) {
        this.users = users;
        this.outbox = outbox;
        this.addresses = addresses;
        this.vault = vault;
    }

    Uni<?> post(Transaction tx, Account account, String mail) {
        return tx.get(User.KIND, account.id(), "user_id")
                .call(user -> user.state()
                                .email(account.holder().email())
                                .filter(held -> held.status() != EmailAddress.Status.DOOMED)
                                .isEmpty()
                        ? Uni.createFrom().voidItem()
                        : outbox.post(
                                tx,
                                account.holder(),
                                mail,
                                addresses.at(PATH + "/"
                                        + Pass.issue(
                                                vault,
                                                binding(user.state()),
                                                user.id(),
                                                tx.now().plus(LIFETIME))),
                                addresses.dashboard()));
    }

    boolean holds(Pass pass, User user, Instant now) {
        return pass.holds(vault, binding(user), now);
    }

    Uni<?> redeem(Transaction tx, Pass pass, String hash) {
        return tx.lock(User.KIND, pass.id(), "token").call(user -> {
            if (!holds(pass, user.state(), tx.now())) {
                throw Refusal.notFound("token");
            }
            return users.setPasscode(tx, user, hash);
        });
    }

    private static String binding(User user) {
        return "passcode " + user.passcode().hash();
    }
}
