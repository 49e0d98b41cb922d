package io.shelfwire.storefront.account;

import io.quarkus.scheduler.Scheduled;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.OffDuty;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.Records;
import io.shelfwire.storefront.mail.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.UUID;
import org.jboss.logging.Logger;

/** Reminds accounts of the terms, and deletes those that were never verified or never accepted them. Any number of nodes may do so at once. */
@Singleton
final class Cleanup {
    private static final Logger LOG = Logger.getLogger(Cleanup.class);
    private static final String DUE = "select org_guid from sfm_account where due_at <= $1 order by due_at limit 1024";

    private final Commands commands;
    private final Records records;
    private final Erasure erasure;
    private final Outbox outbox;
    private final Addresses addresses;
    private final Clock clock;

    Cleanup(Commands commands, Records records, Erasure erasure, Outbox outbox, Addresses addresses, Clock clock) {
        this.commands = commands;
        this.records = records;
        this.erasure = erasure;
        this.outbox = outbox;
        this.addresses = addresses;
        this.clock = clock;
    }

    @Scheduled(
            every = "${shelfwire.sweep-interval}",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = OffDuty.class)
    Uni<Void> sweep() {
        return records.select(DUE, Json.text(clock.instant()))
                .chain(due -> Each.inTurn(due, row -> commands.runAsSystem(
                                (UUID) row[0], "account-cleanup", "the account is overdue", this::dealWith)
                        .onFailure()
                        .invoke(failure -> LOG.warnf(failure, "The account of org %s could not be cleaned up", row[0]))
                        .onFailure()
                        .recoverWithNull()))
                .replaceWithVoid();
    }

    private Uni<Void> dealWith(Transaction tx) {
        return tx.lock(Account.KIND, Where.of("due_at <= ?", Json.text(clock.instant())))
                .call(found -> found.isEmpty()
                        ? Uni.createFrom().voidItem()
                        : AccountRules.ending(found.get().state(), tx.now())
                                .<Uni<?>>map(ending -> erasure.erase(tx, found.get(), ending))
                                .orElseGet(() -> remind(tx, found.get())))
                .replaceWithVoid();
    }

    private Uni<?> remind(Transaction tx, Stored<Account> locked) {
        Account account =
                tx.update(locked, AccountRules.remind(locked.state(), tx.now())).state();
        return outbox.post(
                tx,
                account.holder(),
                "mail_reminder",
                LocalDate.ofInstant(AccountRules.deadline(account), ZoneOffset.UTC),
                addresses.dashboard(),
                addresses.at(PasscodeLinks.PATH));
    }
}
