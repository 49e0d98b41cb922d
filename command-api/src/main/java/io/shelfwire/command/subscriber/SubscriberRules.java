package io.shelfwire.command.subscriber;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.subscriber.Challenge;
import io.shelfwire.core.subscriber.Subscriber;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The life of a webhook or a queue subscription. Only its token takes one out of verification. */
public final class SubscriberRules {

    private SubscriberRules() {}

    public static <S extends Subscriber> Decision<S> moveTo(
            Stored<S> stored, Subscriber.Status status, @Nullable String reason) {
        Subscriber.Status from = stored.state().status();
        Subscriber.Status.MACHINE.move(from, status);
        if (status == Subscriber.Status.PENDING_VERIFICATION) {
            throw Refusal.invalid("status", "must be active, paused or revoked");
        }
        if (from == Subscriber.Status.PENDING_VERIFICATION && status == Subscriber.Status.ACTIVE) {
            throw Refusal.about(Problem.INVALID_STATE, "status", "can become active only by verification");
        }
        return Decision.of(moved(stored, status, reason), new Change.StatusChanged(from));
    }

    public static <S extends Subscriber> Decision<S> verify(Stored<S> stored, String token, Vault vault, Instant now) {
        Challenge.requireMet(stored.state(), token, vault, now);
        return Decision.of(moved(stored, Subscriber.Status.ACTIVE, null), new Subscriber.Verified());
    }

    public static void requireLiving(Subscriber subscriber) {
        if (subscriber.status() == Subscriber.Status.REVOKED) {
            throw new Refusal(Problem.FINAL_STATE, "It has been revoked.");
        }
    }

    private static <S extends Subscriber> S moved(Stored<S> stored, Subscriber.Status status, @Nullable String reason) {
        return stored.kind().type().cast(stored.state().moved(status, reason));
    }
}
