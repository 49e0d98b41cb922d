package io.shelfwire.command.uas;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.core.uas.User;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a user comes to be able to log in. */
final class UserRules {

    private static final Duration TOKEN_LIFETIME = Duration.ofDays(2);
    private static final int MIN_PASSCODE_LENGTH = 8;
    private static final String SPECIALS = "!@#$%^&*()-_=+?/><,.\"':;~";
    private static final Pattern EMAIL = Pattern.compile("[^\\s@]+@[^\\s@]+\\.[^\\s@]+");

    private UserRules() {}

    static void requireStrong(String passcode) {
        if (passcode.length() < MIN_PASSCODE_LENGTH
                || passcode.chars().noneMatch(Character::isUpperCase)
                || passcode.chars().noneMatch(Character::isLowerCase)
                || passcode.chars().noneMatch(Character::isDigit)
                || passcode.chars().noneMatch(character -> SPECIALS.indexOf(character) >= 0)) {
            throw Refusal.about(
                    Problem.PASSCODE_POLICY_FAILED,
                    "passcode",
                    "needs 8 characters or more, with upper and lower case, a digit and one of " + SPECIALS);
        }
    }

    static Decision<User> create(String email, @Nullable String caption, String passcodeHash, Instant now) {
        String address = EmailAddress.canonical(email);
        if (!EMAIL.matcher(address).matches()) {
            throw Refusal.invalid("email", "must be an email address");
        }
        EmailAddress primary = new EmailAddress(address, EmailAddress.Status.UNVERIFIED, true, now, now, null, null);
        return Decision.created(new User(
                Ids.next(),
                Secrets.fill("????????????"),
                User.Status.UNVERIFIED,
                requireNonNullElse(caption, "user"),
                List.of(primary),
                passcodeHash,
                Instant.EPOCH));
    }

    /** The last token issued for an address is the only one that works. */
    static Decision<User> issueToken(User user, String email, String token, Instant now) {
        requireAlive(user);
        EmailAddress address = user.email(EmailAddress.canonical(email)).orElseThrow(() -> Refusal.notFound("email"));
        if (address.status() != EmailAddress.Status.UNVERIFIED) {
            throw Refusal.about(Problem.INVALID_TRANSITION, "email", "is " + Json.word(address.status()));
        }
        EmailAddress challenged = address.withTokenHash(Secrets.hash(token))
                .withTokenExpiresAt(now.plus(TOKEN_LIFETIME))
                .withUpdatedAt(now);
        return Decision.of(replace(user, challenged), new User.EmailTokenIssued());
    }

    static EmailAddress holderOf(User user, String token, Instant now) {
        requireAlive(user);
        EmailAddress address = user.emails().stream()
                .filter(email -> Secrets.hash(token).equals(email.tokenHash()))
                .findFirst()
                .orElseThrow(() -> Refusal.about(Problem.INVALID_TOKEN, "token", "is not the last one issued"));
        if (!now.isBefore(requireNonNull(address.tokenExpiresAt()))) {
            throw Refusal.about(Problem.TOKEN_EXPIRED, "token", "has expired");
        }
        return address;
    }

    static Decision<User> verify(User user, EmailAddress address, Instant now) {
        EmailAddress verified = address.withStatus(EmailAddress.Status.VERIFIED)
                .withTokenHash(null)
                .withTokenExpiresAt(null)
                .withUpdatedAt(now);
        return Decision.of(replace(user, verified), new User.EmailVerified());
    }

    static Decision<User> moveTo(User user, User.Status status, Instant now) {
        User moved = user.withStatus(User.Status.MACHINE.move(user.status(), status));
        if (status == User.Status.VERIFIED
                && user.emails().stream()
                        .noneMatch(email -> email.primary() && email.status() == EmailAddress.Status.VERIFIED)) {
            throw Refusal.about(Problem.PRIMARY_EMAIL_NOT_VERIFIED, "status", "needs a verified primary email");
        }
        return Decision.of(
                status == User.Status.VERIFIED ? moved : moved.withSessionsEndedAt(now),
                new Change.StatusChanged(user.status()));
    }

    private static void requireAlive(User user) {
        if (user.status() == User.Status.DOOMED) {
            throw Refusal.about(Problem.FINAL_STATE, "user_id", "names a doomed user");
        }
    }

    private static User replace(User user, EmailAddress changed) {
        return user.withEmails(user.emails().stream()
                .map(email -> email.email().equals(changed.email()) ? changed : email)
                .toList());
    }
}
