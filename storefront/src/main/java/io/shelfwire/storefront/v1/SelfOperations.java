package io.shelfwire.storefront.v1;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.AgentKey;
import io.shelfwire.core.store.Stored;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.Tag;
import io.shelfwire.storefront.account.AccountRules;
import io.shelfwire.storefront.account.Accounts;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.validation.constraints.Pattern;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a key can ask about itself and its own account. */
@Singleton
final class SelfOperations {
    record Allowance(int rpm, int rpd, int remainingMinute, int remainingDay) {}

    record MyLinks(String upgradeUrl, String dashboardUrl) {}

    record Caller(
            String type,
            String keyId,
            List<AgentKey.Scope> scopes,
            Allowance rateLimit,
            @JsonProperty("_links") MyLinks links) {}

    /** A developer key gets {@code id} and no other field of a user's. */
    record Me(
            @JsonUnwrapped Shown.ShownUser user,
            @JsonUnwrapped Caller caller) {}

    private record Developer(String id, @JsonUnwrapped Caller caller) {}

    record Verify(@Pattern(regexp = "[0-9]{6}") String code) {}

    record Verified(String userId, Account.Status verificationStatus) {}

    record Resent(
            Account.Status verificationStatus, @Nullable Instant verificationExpiresAt) {}

    private final Desk desk;
    private final Accounts accounts;
    private final Addresses addresses;
    private final Errors errors;

    SelfOperations(Desk desk, Accounts accounts, Addresses addresses, Errors errors) {
        this.desk = desk;
        this.accounts = accounts;
        this.addresses = addresses;
        this.errors = errors;
    }

    List<Operation> all() {
        return List.of(
                Operation.of(
                                "GET /v1/me",
                                null,
                                "Show whom the key acts as, with the plan and what is left of the rate limits.",
                                200,
                                Me.class,
                                ask -> Uni.createFrom().item(me(ask.agent())))
                        .asTool("whoami"),
                Operation.of(
                                "POST /v1/users/{userId}/verify",
                                AgentKey.Scope.VERIFY,
                                "Give the mailed code. The same key can then change and publish storefronts.",
                                200,
                                Verified.class,
                                this::verify)
                        .taking(List.of(Verify.class), "code"),
                Operation.of(
                        "POST /v1/users/{userId}/resendVerification",
                        AgentKey.Scope.RESEND,
                        "Mail a new code in place of the last.",
                        200,
                        Resent.class,
                        this::resend));
    }

    private Reply me(Agent agent) {
        AgentKey key = agent.key();
        Caller caller = new Caller(
                agent.account() == null ? "developer" : "user",
                Tag.KID.on(key.id()),
                agent.scopes(),
                new Allowance(key.rpm(), key.rpd(), key.rpm() - agent.usedThisMinute(), key.rpd() - agent.usedToday()),
                new MyLinks(addresses.upgrade(), addresses.dashboard()));
        return Reply.of(
                200,
                agent.account() == null
                        ? new Developer(Tag.DEV.on(agent.org().id()), caller)
                        : new Me(Shown.user(agent.account()), caller));
    }

    /** A wrong code is answered rather than thrown, so that its count is committed. */
    private Uni<Reply> verify(Ask ask) {
        return desk.run(ask, tx -> own(tx, ask)
                .chain(account ->
                        accounts.verify(tx, account, ask.bind(Verify.class).code()))
                .map(account -> account.status() == Account.Status.VERIFIED
                        ? Reply.of(200, new Verified(Tag.USR.on(account.id()), account.status()))
                        : errors.reply(AccountRules.whyRefused(account), ask.call())));
    }

    private Uni<Reply> resend(Ask ask) {
        return desk.run(ask, tx -> own(tx, ask)
                .chain(account -> accounts.resend(tx, account))
                .map(account -> Reply.of(
                        200,
                        new Resent(
                                account.status(),
                                account.challenge() == null
                                        ? null
                                        : account.challenge().expiresAt()))));
    }

    private static Uni<Stored<Account>> own(Transaction tx, Ask ask) {
        if (!ask.userId().equals(ask.agent().key().userGuid())) {
            throw Denial.Code.USER_NOT_FOUND.deny().about("userId");
        }
        return Accounts.lock(tx);
    }
}
