package io.shelfwire.core.subscriber;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.secret.Vault;
import java.time.Duration;
import java.time.Instant;

/** A token that is sent to a subscriber, and proves when it comes back that the org can read what arrives there. */
public record Challenge(String sealedToken, Instant expiresAt) {

    public static final Duration LIFETIME = Duration.ofHours(24);

    public static Challenge issue(Vault vault, Instant now) {
        return new Challenge(vault.seal(Secrets.token()), now.plus(LIFETIME));
    }

    /** Refuses unless the subscriber is waiting for exactly this token. */
    public static void requireMet(Subscriber subscriber, String token, Vault vault, Instant now) {
        Challenge challenge = subscriber.challenge();
        if (challenge == null || subscriber.status() != Subscriber.Status.PENDING_VERIFICATION) {
            throw new Refusal(Problem.INVALID_STATE, "It is not waiting to be verified.");
        }
        if (!Secrets.same(vault.open(challenge.sealedToken), token)) {
            throw Refusal.about(Problem.INVALID_TOKEN, "verification_token", "is not the token that was sent");
        }
        if (!now.isBefore(challenge.expiresAt)) {
            throw Refusal.about(Problem.TOKEN_EXPIRED, "verification_token", "has expired");
        }
    }
}
