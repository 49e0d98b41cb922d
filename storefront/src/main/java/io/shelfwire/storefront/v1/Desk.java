package io.shelfwire.storefront.v1;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Errand;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.account.Accounts;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Runs an operation's work on the platform's command path, with its idempotency. Refusals are remembered too, but for those that a repeat is meant to get past. */
@Singleton
final class Desk {
    private static final int MAX_REMEMBERED_BYTES = 100 << 10;
    private static final Set<Integer> RETRIED = Set.of(402, 422, 429, 451);

    private final Commands commands;
    private final Errors errors;

    Desk(Commands commands, Errors errors) {
        this.commands = commands;
        this.errors = errors;
    }

    Uni<Reply> run(Ask ask, Function<Transaction, Uni<Reply>> work) {
        Operation operation = ask.operation();
        Errand errand = new Errand(
                ask.agent().caller(),
                operation.method() + " " + operation.path(),
                ask.idempotencyKey(),
                operation.method() + " " + operation.path() + " " + ask.ids(),
                ask.body());
        return commands.run(errand, Reply.class, work, reply -> kept(reply, ask.call()))
                .onFailure()
                .recoverWithUni(failure -> {
                    Reply refusal = errors.reply(failure, ask.call());
                    return ask.idempotencyKey() == null || refusal.status() >= 500 || RETRIED.contains(refusal.status())
                            ? Uni.createFrom().item(refusal)
                            : commands.run(
                                    errand,
                                    Reply.class,
                                    tx -> Uni.createFrom().item(refusal),
                                    UnaryOperator.identity());
                });
    }

    /** The same on the key's account, which is locked, in an org that can be changed. */
    Uni<Reply> edit(Ask ask, BiFunction<Transaction, Account, Uni<Reply>> work) {
        return run(ask, tx -> Accounts.lock(tx)
                .invoke(() -> ask.agent().org().requireWritable())
                .chain(account -> work.apply(tx, account.state())));
    }

    private Reply kept(Reply reply, Call call) {
        return reply.json().getBytes(UTF_8).length > MAX_REMEMBERED_BYTES
                ? errors.reply(
                        Denial.Code.IDEMPOTENCY_SNAPSHOT_UNAVAILABLE.deny().about("Idempotency-Key"), call)
                : reply;
    }
}
