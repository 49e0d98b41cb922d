package io.shelfwire.command.uas;

import static java.util.Objects.requireNonNull;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.core.uas.Passcode;
import io.shelfwire.core.uas.User;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a user's addresses are added, verified and given up. Exactly one is primary, and that one is never doomed. */
final class EmailRules {

    private static final int MAX_PER_USER = 32;
    private static final Duration TOKEN_LIFETIME = Duration.ofDays(2);
    private static final Pattern EMAIL = Pattern.compile("[^\\s@]+@[^\\s@]+\\.[^\\s@]+");

    private EmailRules() {}

    static EmailAddress unverified(String email, @Nullable String caption, Instant now) {
        String address = EmailAddress.canonical(email);
        if (!EMAIL.matcher(address).matches()) {
            throw Refusal.invalid("email", "must be an email address");
        }
        return new EmailAddress(address, caption, EmailAddress.Status.UNVERIFIED, false, now, now, null, null);
    }

    static Decision<User> add(User user, String email, @Nullable String caption, Instant now) {
        UserRules.requireAlive(user);
        if (user.emails().size() >= MAX_PER_USER) {
            throw Refusal.invalid("email", "would be more than the " + MAX_PER_USER + " that a user may have");
        }
        List<EmailAddress> all = Stream.concat(user.emails().stream(), Stream.of(unverified(email, caption, now)))
                .toList();
        return Decision.of(user.withEmails(all), new User.EmailAdded());
    }

    /** The last token issued for an address is the only one that works. */
    static Decision<User> issueToken(User user, String email, String token, Instant now) {
        EmailAddress address = living(user, email);
        if (address.status() == EmailAddress.Status.VERIFIED) {
            throw Refusal.about(Problem.INVALID_TRANSITION, "email", "is verified");
        }
        EmailAddress challenged =
                address.withTokenHash(Secrets.hash(token)).withTokenExpiresAt(now.plus(TOKEN_LIFETIME));
        return Decision.of(replace(user, challenged, now), new User.EmailTokenIssued());
    }

    static EmailAddress holderOf(User user, String token, Instant now) {
        UserRules.requireAlive(user);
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
        return Decision.of(
                replace(user, settled(address, EmailAddress.Status.VERIFIED), now), new User.EmailVerified());
    }

    static Decision<User> makePrimary(User user, String email, Instant now) {
        EmailAddress next = living(user, email);
        EmailAddress former =
                user.emails().stream().filter(EmailAddress::primary).findFirst().orElseThrow();
        return Decision.of(
                replace(replace(user, former.withPrimary(false), now), next.withPrimary(true), now),
                new User.PrimaryEmailChanged());
    }

    static Decision<User> doom(User user, String email, Instant now) {
        EmailAddress address = living(user, email);
        if (address.primary()) {
            throw Refusal.about(Problem.INVALID_TRANSITION, "email", "is the primary one");
        }
        return Decision.of(replace(user, settled(address, EmailAddress.Status.DOOMED), now), new User.EmailDoomed());
    }

    /** An address that was given up proves nothing, and is answered as an unknown one is. */
    static void requireStillHeld(User user, String email) {
        if (user.email(EmailAddress.canonical(email))
                .filter(held -> held.status() != EmailAddress.Status.DOOMED)
                .isEmpty()) {
            throw Passcode.wrong();
        }
    }

    private static EmailAddress living(User user, String email) {
        UserRules.requireAlive(user);
        EmailAddress address = user.email(EmailAddress.canonical(email)).orElseThrow(() -> Refusal.notFound("email"));
        if (address.status() == EmailAddress.Status.DOOMED) {
            throw Refusal.about(Problem.INVALID_TRANSITION, "email", "is doomed");
        }
        return address;
    }

    private static EmailAddress settled(EmailAddress address, EmailAddress.Status status) {
        return address.withStatus(status).withTokenHash(null).withTokenExpiresAt(null);
    }

    private static User replace(User user, EmailAddress changed, Instant now) {
        return user.withEmails(user.emails().stream()
                .map(email -> email.email().equals(changed.email()) ? changed.withUpdatedAt(now) : email)
                .toList());
    }
}
