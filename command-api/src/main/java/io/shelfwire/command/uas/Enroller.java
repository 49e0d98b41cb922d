package io.shelfwire.command.uas;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.usm.session.SessionEnding;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.core.uas.Passcode;
import io.shelfwire.core.uas.User;
import io.shelfwire.core.usm.DoomReason;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Singleton
final class Enroller implements Enrolment {
    private final Passcodes passcodes;
    private final SessionEnding sessions;

    Enroller(Passcodes passcodes, SessionEnding sessions) {
        this.passcodes = passcodes;
        this.sessions = sessions;
    }

    @Override
    public Uni<UUID> enrol(Transaction tx, String email) {
        return tx.count(User.KIND, Passcodes.holderOf(EmailAddress.canonical(email)))
                .map(holders -> {
                    if (holders > 0) {
                        throw Refusal.about(Problem.DUPLICATE_EMAIL, "email", "is already in use");
                    }
                    return tx.insert(User.KIND, UserRules.create(email, null, unknowable(tx.now()), tx.now()))
                            .id();
                });
    }

    @Override
    public Uni<?> confirm(Transaction tx, UUID userId) {
        return tx.lock(User.KIND, userId, "user_id").invoke(user -> {
            if (user.state().status() == User.Status.UNVERIFIED) {
                Stored<User> proven = tx.update(
                        user,
                        EmailRules.verify(user.state(), user.state().emails().get(0), tx.now()));
                tx.update(proven, UserRules.moveTo(proven.state(), User.Status.VERIFIED));
            }
        });
    }

    @Override
    public Uni<String> hashFor(UUID userId, String passcode) {
        PasscodeRules.requireStrong(passcode);
        return passcodes.hashFor(userId, passcode);
    }

    @Override
    public Uni<?> setPasscode(Transaction tx, Stored<User> locked, String hash) {
        tx.update(locked, PasscodeRules.change(locked.state(), hash, tx.now()));
        return sessions.endAll(tx, locked.id(), DoomReason.REVOKED);
    }

    @Override
    public Uni<?> erase(Transaction tx, UUID userId) {
        Where elsewhere = Where.of(
                "user_guid = ? and org_guid <> ? and status <> 'doomed'",
                userId,
                tx.caller().orgGuid());
        return tx.lock(User.KIND, userId, "user_id")
                .call(user -> tx.findInAnyOrg(Member.KIND, elsewhere).call(membership -> {
                    if (membership.isPresent()) {
                        return Uni.createFrom().voidItem();
                    }
                    tx.update(user, UserRules.erase(user.state(), unknowable(tx.now())));
                    return sessions.forget(tx, userId);
                }));
    }

    @Override
    public Uni<String> hash(String passcode) {
        return passcodes.hashAmongLogins(passcode);
    }

    @Override
    public Uni<Boolean> matches(String passcode, @Nullable String hash) {
        return passcodes.matchAmongLogins(passcode, requireNonNullElse(hash, Passcodes.unmatchable()));
    }

    private static Passcode unknowable(Instant now) {
        return new Passcode(now, Secrets.token(), Passcodes.unmatchable(), List.of());
    }
}
