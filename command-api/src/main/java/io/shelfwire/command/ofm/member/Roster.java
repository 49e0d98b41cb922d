package io.shelfwire.command.ofm.member;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ofm.Grant;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.ofm.Owner;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.uas.User;
import io.smallrye.mutiny.Uni;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Changes who owns and belongs to an org. Every change first locks the org, so they happen one at a time and each sees
 * who the primary owner is. That is what keeps an org from ever being without an active one.
 */
record Roster(Transaction tx, Stored<Org> org) {

    static Uni<Roster> lock(Transaction tx) {
        return tx.lock(Org.KIND, tx.caller().orgGuid(), "org_guid").map(org -> new Roster(tx, org));
    }

    static Uni<Roster> lockAsOperator(Transaction tx, UUID orgGuid) {
        return tx.enter(orgGuid)
                .invoke(org -> Org.Status.MACHINE.requireOpen(org.status(), "org_guid"))
                .chain(() -> lock(tx));
    }

    static Uni<Roster> lockAsPrimaryOwner(Transaction tx) {
        return lock(tx).invoke(roster ->
                roster.org.state().requirePrimaryOwner(tx.caller().requiredPrincipal()));
    }

    /** The former primary owner stays on as a secondary one. */
    Uni<Stored<Org>> makePrimary(UUID user, @Nullable Revision orgRevision) {
        UUID former = org.expecting(orgRevision).state().owners().primaryOwnerUserGuid();
        if (former.equals(user)) {
            return Uni.createFrom().item(org);
        }
        return admit(user)
                .chain(() -> ownership(user))
                .invoke(held -> tx.save(
                        Owner.KIND, held.orElse(null), OwnerRules.raise(org.id(), user, held.map(Stored::state), true)))
                .chain(() -> tx.lock(Owner.KIND, Owner.id(org.id(), former), "user_guid"))
                .invoke(stepping -> tx.update(stepping, OwnerRules.stepDown(stepping.state())))
                .map(done -> tx.update(org, OwnerRules.handOver(org.state(), user)));
    }

    Uni<Stored<Owner>> addSecondary(UUID user, @Nullable Revision expected) {
        return admit(user).chain(() -> ownership(user)).map(held -> {
            held.filter(owner -> owner.state().ranked()).ifPresent(owner -> owner.expecting(expected));
            return tx.save(
                    Owner.KIND, held.orElse(null), OwnerRules.raise(org.id(), user, held.map(Stored::state), false));
        });
    }

    Uni<Stored<Owner>> changeOwner(UUID user, @Nullable Revision expected, Function<Owner, Decision<Owner>> rule) {
        return ownership(user)
                .map(held ->
                        held.filter(owner -> owner.state().ranked()).orElseThrow(() -> Refusal.notFound("user_guid")))
                .map(owner -> tx.update(owner.expecting(expected), rule.apply(owner.state())));
    }

    /** {@code check} is told of the member, and of any ownership, and may refuse. */
    Uni<Stored<Member>> moveMember(
            UUID user, @Nullable Revision expected, Member.State state, BiConsumer<Member, Optional<Owner>> check) {
        return ownership(user)
                .chain(held -> tx.change(Member.KIND, Member.id(org.id(), user), "user_guid", expected, member -> {
                    check.accept(member, held.map(Stored::state));
                    return OwnerRules.moveTo(member, state, org.state());
                }));
    }

    private Uni<Optional<Stored<Owner>>> ownership(UUID user) {
        return tx.lock(Owner.KIND, Where.id(Owner.id(org.id(), user)));
    }

    /** An owner is always a member, so one who is not yet becomes one. */
    private Uni<?> admit(UUID user) {
        return tx.share(User.KIND, user, "user_guid")
                .invoke(OwnerRules::requireAble)
                .chain(() -> tx.find(Member.KIND, Member.id(org.id(), user)))
                .invoke(found -> found.ifPresentOrElse(
                        member -> OwnerRules.requireActive(member.state().state()),
                        () -> tx.insert(
                                Member.KIND,
                                Decision.created(new Member(org.id(), user, Member.State.ACTIVE, Grant.NOTHING)))));
    }
}
