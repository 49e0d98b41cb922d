package io.shelfwire.command.ofm.member;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.ofm.Owner;
import io.shelfwire.core.uas.User;
import java.util.Optional;
import java.util.UUID;

/** Who may own an org. Its primary owner is an active member and an active owner, and stays both until another takes over. */
final class OwnerRules {

    private OwnerRules() {}

    static void requireAble(User user) {
        if (user.status() != User.Status.VERIFIED) {
            throw Refusal.about(Problem.INVALID_STATE, "user_guid", "names a user who is not verified");
        }
    }

    static void requireActive(Member.State state) {
        if (state != Member.State.ACTIVE) {
            throw Refusal.about(Problem.INVALID_STATE, "user_guid", "names someone who is " + Json.word(state));
        }
    }

    /** Another owner is the primary owner's to suspend, and letting a member back in grants that member's roles. */
    static void requireMayMove(Caller caller, Org org, Member member, Optional<Owner> ownership, Member.State state) {
        if (ownership.filter(Owner::ranked).isPresent()) {
            org.requirePrimaryOwner(caller.requiredPrincipal());
        }
        if (state == Member.State.ACTIVE) {
            member.grant().requireHeldBy(caller, "user_guid");
        }
    }

    static Decision<Owner> raise(UUID orgGuid, UUID user, Optional<Owner> held, boolean primary) {
        Owner raised = new Owner(orgGuid, user, Member.State.ACTIVE, primary, !primary);
        if (held.isEmpty()) {
            return Decision.created(raised);
        }
        requireNotPrimary(held.get().primaryOwner());
        if (held.get().ranked()) {
            requireActive(held.get().state());
        }
        return Decision.updated(raised);
    }

    static Decision<Owner> stepDown(Owner primary) {
        return Decision.updated(primary.withPrimaryOwner(false).withSecondaryOwner(true));
    }

    static Decision<Org> handOver(Org org, UUID user) {
        return Decision.of(
                org.withOwners(new Org.Owners(org.owners().createOwnerUserGuid(), user)),
                new Org.PrimaryOwnerChanged());
    }

    static Decision<Owner> remove(Owner owner) {
        requireNotPrimary(owner.primaryOwner());
        Member.State.MACHINE.requireOpen(owner.state(), "user_guid");
        return Decision.of(owner.withSecondaryOwner(false), new Change.Removed());
    }

    static Decision<Owner> moveTo(Owner owner, Member.State state) {
        requireNotPrimary(owner.primaryOwner());
        return Decision.moved(Member.State.MACHINE, owner.state(), state, owner::withState);
    }

    static Decision<Member> moveTo(Member member, Member.State state, Org org) {
        requireNotPrimary(org.owners().primaryOwnerUserGuid().equals(member.userGuid()));
        return Decision.moved(Member.State.MACHINE, member.state(), state, member::withState);
    }

    private static void requireNotPrimary(boolean primary) {
        if (primary) {
            throw Refusal.about(
                    Problem.INVALID_STATE, "user_guid", "names the primary owner; make another owner primary first");
        }
    }
}
