package io.shelfwire.command.uas;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.uas.Passcode;
import io.shelfwire.core.uas.User;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a user comes to be able to log in, and stops being. */
final class UserRules {

    private UserRules() {}

    static Decision<User> create(String email, @Nullable String caption, Passcode passcode, Instant now) {
        return Decision.created(new User(
                Ids.next(),
                Secrets.fill("????????????"),
                User.Status.UNVERIFIED,
                requireNonNullElse(caption, "user"),
                List.of(EmailRules.unverified(email, null, now).withPrimary(true)),
                passcode,
                List.of(),
                null));
    }

    static Decision<User> moveTo(User user, User.Status status) {
        Decision<User> moved = Decision.moved(User.Status.MACHINE, user.status(), status, user::withStatus);
        if (status == User.Status.VERIFIED && !user.hasVerifiedPrimaryEmail()) {
            throw Refusal.about(Problem.PRIMARY_EMAIL_NOT_VERIFIED, "status", "needs a verified primary email");
        }
        return moved;
    }

    /** What follows from a change of primary email, if anything. */
    static Optional<Decision<User>> autoUnverify(User user) {
        return user.status() == User.Status.VERIFIED && !user.hasVerifiedPrimaryEmail()
                ? Optional.of(Decision.of(user.withStatus(User.Status.UNVERIFIED), new User.AutoUnverified()))
                : Optional.empty();
    }

    static Decision<User> capSessions(User user, @Nullable Integer cap) {
        requireAlive(user);
        return Decision.updated(user.withMaxActiveSessions(cap));
    }

    /** With no address left, each is free for another user. */
    static Decision<User> erase(User user, Passcode unknowable) {
        return Decision.of(
                new User(
                        user.id(),
                        user.accountRef(),
                        User.Status.DOOMED,
                        "user",
                        List.of(),
                        unknowable,
                        List.of(),
                        null),
                new Change.StatusChanged(user.status()));
    }

    static void requireAlive(User user) {
        User.Status.MACHINE.requireOpen(user.status(), "user_id");
    }
}
