package io.shelfwire.storefront.account;

import static java.util.Objects.requireNonNull;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.Plan;
import io.shelfwire.core.sfm.Referral;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.Tag;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** An account's life: its code, its terms, its reminders and its end. */
public final class AccountRules {
    public static final Duration CODE_LIFETIME = Duration.ofMinutes(15);
    public static final Duration CANCEL_LIFETIME = Duration.ofHours(24);

    private static final int MAX_FAILURES = 3;
    private static final int RESENDS_AN_HOUR = 3;
    private static final int RESENDS_A_DAY = 5;
    private static final Duration VERIFY_WITHIN = Duration.ofDays(30);
    private static final Duration ACCEPT_WITHIN = Duration.ofDays(90);
    private static final List<Duration> REMIND_AFTER =
            List.of(Duration.ofDays(7), Duration.ofDays(14), Duration.ofDays(60));

    private AccountRules() {}

    static Decision<Account> open(
            UUID userId, UUID developerKeyId, Account.Holder holder, String codeHash, String cancelHash, Instant now) {
        return Decision.created(new Account(
                userId,
                developerKeyId,
                Account.Status.PENDING,
                Plan.FREE,
                null,
                null,
                null,
                0,
                holder,
                new Account.Challenge(codeHash, now.plus(CODE_LIFETIME), 0, List.of()),
                cancelHash,
                now.plus(VERIFY_WITHIN)));
    }

    /** A wrong code is a decision too, since it must be counted. */
    static Decision<Account> tryCode(Account account, String codeHash, Instant now) {
        Account.Challenge challenge = account.challenge();
        if (challenge == null) {
            throw askAgain(Denial.Code.CODE_NOT_FOUND, account);
        }
        if (challenge.failures() >= MAX_FAILURES) {
            throw whyRefused(account);
        }
        if (!now.isBefore(challenge.expiresAt())) {
            throw askAgain(Denial.Code.CODE_EXPIRED, account);
        }
        return Secrets.same(challenge.codeHash(), codeHash)
                ? Decision.of(
                        scheduled(account.withStatus(Account.Status.VERIFIED)
                                .withVerifiedAt(now)
                                .withChallenge(null)),
                        new Account.Verified())
                : Decision.of(
                        account.withChallenge(new Account.Challenge(
                                challenge.codeHash(),
                                challenge.expiresAt(),
                                challenge.failures() + 1,
                                challenge.resends())),
                        new Account.CodeRefused());
    }

    /** What to say once a wrong code has been counted. */
    public static Denial whyRefused(Account account) {
        return requireNonNull(account.challenge()).failures() >= MAX_FAILURES
                ? askAgain(Denial.Code.TOO_MANY_ATTEMPTS, account)
                : Denial.Code.CODE_INVALID.deny().about("code");
    }

    static Decision<Account> resend(Account account, String codeHash, Instant now) {
        List<Instant> resends = requireNonNull(account.challenge()).resends();
        List<Instant> today = within(resends, Duration.ofDays(1), RESENDS_A_DAY, Denial.Code.RESEND_DAY_LIMIT, now);
        within(resends, Duration.ofHours(1), RESENDS_AN_HOUR, Denial.Code.RESEND_HOUR_LIMIT, now);
        return Decision.of(
                account.withChallenge(new Account.Challenge(
                        codeHash,
                        now.plus(CODE_LIFETIME),
                        0,
                        Stream.concat(today.stream(), Stream.of(now)).toList())),
                new Account.CodeSent());
    }

    static Decision<Account> acceptTerms(Account account, Instant now) {
        if (account.status() != Account.Status.VERIFIED) {
            throw Refusal.about(Problem.INVALID_STATE, "user_id", "names an account whose email is not verified");
        }
        return Decision.of(scheduled(account.withTosAcceptedAt(now)), new Account.TermsAccepted());
    }

    /** Why an account that is due is to be deleted, unless it is only to be reminded. */
    static Optional<Referral.Ending> ending(Account account, Instant now) {
        if (account.status() == Account.Status.PENDING) {
            return Optional.of(Referral.Ending.UNVERIFIED);
        }
        return now.isBefore(deadline(account)) ? Optional.empty() : Optional.of(Referral.Ending.NO_TERMS);
    }

    /** One reminder stands for all that are overdue. */
    static Decision<Account> remind(Account account, Instant now) {
        Instant verified = requireNonNull(account.verifiedAt());
        int due = (int) REMIND_AFTER.stream()
                .filter(wait -> !verified.plus(wait).isAfter(now))
                .count();
        return Decision.of(scheduled(account.withReminders(due)), new Account.Reminded());
    }

    static Instant deadline(Account account) {
        return requireNonNull(account.verifiedAt()).plus(ACCEPT_WITHIN);
    }

    static Decision<Account> delete(Account account, Referral.Ending ending) {
        return Decision.of(
                account.withStatus(Account.Status.DELETED).withChallenge(null).withDueAt(null),
                new Account.Deleted(ending));
    }

    private static Account scheduled(Account account) {
        Duration wait =
                account.reminders() < REMIND_AFTER.size() ? REMIND_AFTER.get(account.reminders()) : ACCEPT_WITHIN;
        return account.withDueAt(
                account.tosAcceptedAt() != null
                        ? null
                        : requireNonNull(account.verifiedAt()).plus(wait));
    }

    private static List<Instant> within(
            List<Instant> resends, Duration window, int most, Denial.Code code, Instant now) {
        List<Instant> recent =
                resends.stream().filter(sent -> sent.plus(window).isAfter(now)).toList();
        if (recent.size() >= most) {
            throw code.deny(most)
                    .retryAfter(Duration.between(
                            now, recent.get(recent.size() - most).plus(window)));
        }
        return recent;
    }

    private static Denial askAgain(Denial.Code code, Account account) {
        return code.deny().about("code").next("POST", "/v1/users/" + Tag.USR.on(account.id()) + "/resendVerification");
    }
}
