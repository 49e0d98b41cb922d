package io.shelfwire.command.ofm.member;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.MemberInvite;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** How someone joins an org. */
final class MemberRules {

    private static final Duration INVITE_LIFETIME = Duration.ofDays(30);

    private MemberRules() {}

    static Decision<MemberInvite> invite(MemberRoutes.InviteMember request, Caller caller, String code, Instant now) {
        Instant expiry = requireNonNullElse(request.expiresAtUtc(), now.plus(INVITE_LIFETIME));
        if (!expiry.isAfter(now)) {
            throw Refusal.invalid("expires_at_utc", "must be in the future");
        }
        return Decision.created(new MemberInvite(
                Ids.next(),
                request.inviteeUserGuid(),
                MemberInvite.Status.ACTIVE,
                expiry,
                request.caption(),
                request.grant().givenBy(caller),
                hash(code)));
    }

    /** An active membership that has run out may be renewed. Any other is in the way. */
    static Decision<MemberInvite> accept(MemberInvite invite, Optional<Member> existing, Instant now) {
        if (invite.status() != MemberInvite.Status.ACTIVE) {
            throw Refusal.about(Problem.INVITATION_CONSUMED, "code", "is " + Json.word(invite.status()));
        }
        if (!now.isBefore(invite.expiresAtUtc())) {
            throw Refusal.about(Problem.INVITATION_EXPIRED, "code", "has expired");
        }
        if (existing.filter(member ->
                        member.state() != Member.State.ACTIVE || !member.grant().hasEnded(now))
                .isPresent()) {
            throw new Refusal(Problem.DUPLICATE_MEMBER, "You are, or have been, a member of this org.");
        }
        return Decision.of(
                invite.withStatus(MemberInvite.Status.MACHINE.move(invite.status(), MemberInvite.Status.ACCEPTED)),
                new MemberInvite.Accepted());
    }

    static String hash(String code) {
        return Secrets.hash(Code.canonical(code));
    }
}
