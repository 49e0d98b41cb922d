package io.shelfwire.command.uas;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.uas.Passcode;
import io.shelfwire.core.uas.User;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** What makes a passcode good enough. */
final class PasscodeRules {

    private static final int MIN_LENGTH = 8;
    private static final String SPECIALS = "!@#$%^&*()-_=+?/><,.\"':;~";
    private static final Duration REUSE_AFTER = Duration.ofDays(90);

    private PasscodeRules() {}

    static void requireStrong(String passcode) {
        if (passcode.length() < MIN_LENGTH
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

    /** A passcode cannot come back until 90 days after it was last in use. */
    static Decision<User> change(User user, String hash, Instant now) {
        UserRules.requireAlive(user);
        Passcode current = user.passcode();
        List<Passcode.Retired> recent = Stream.concat(
                        current.retired().stream(), Stream.of(new Passcode.Retired(current.hash(), now)))
                .filter(old -> old.at().plus(REUSE_AFTER).isAfter(now))
                .toList();
        if (recent.stream().anyMatch(old -> Secrets.same(old.hash(), hash))) {
            throw Refusal.about(Problem.PASSCODE_REUSE, "passcode", "was in use within the last 90 days");
        }
        return Decision.of(
                user.withPasscode(new Passcode(now, current.salt(), hash, recent)), new User.PasscodeChanged());
    }
}
