package io.shelfwire.command.ofm.org;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.ofm.Invitation;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Currency;
import java.util.UUID;

/** How an org is founded on an invitation. */
final class OrgRules {

    private static final Duration INVITATION_LIFETIME = Duration.ofDays(30);
    private static final Currency DEFAULT_CURRENCY = Currency.getInstance("USD");

    private OrgRules() {}

    static Decision<Invitation> invite(OperatorOrgRoutes.CreateInvitation request, Instant now) {
        Instant expiry = requireNonNullElse(request.expiresAtUtc(), now.plus(INVITATION_LIFETIME));
        if (!expiry.isAfter(now)) {
            throw Refusal.invalid("expires_at_utc", "must be in the future");
        }
        return Decision.created(new Invitation(
                Ids.next(),
                Secrets.fill("???-???-????"),
                Invitation.Status.PENDING,
                expiry,
                request.caption(),
                request.referralCode(),
                request.schedule(),
                null));
    }

    static Org found(OrgRoutes.CreateOrg request, UUID founder) {
        if (!request.userGuid().equals(founder)) {
            throw Refusal.invalid("user_guid", "must be the session's own user");
        }
        if (request.timezone() != null && !ZoneId.getAvailableZoneIds().contains(request.timezone())) {
            throw Refusal.invalid("timezone", "must be an IANA time zone such as Europe/London");
        }
        UUID costCentre = Ids.next();
        return new Org(
                Ids.next(),
                Code.parse(request.orgcode(), "orgcode"),
                Org.Status.UNVERIFIED,
                request.caption(),
                requireNonNullElse(request.orgCurrency(), DEFAULT_CURRENCY),
                request.timezone(),
                request.fiscalCalendar(),
                new Org.Owners(founder, founder),
                costCentre,
                new Org.MasterCostCentre(costCentre, Secrets.fill("????-????-????")));
    }

    static Decision<Invitation> redeem(Invitation invitation, Org org, Instant now) {
        if (invitation.status() != Invitation.Status.PENDING) {
            throw Refusal.about(Problem.INVITATION_CONSUMED, "invitation_code", "is " + Json.word(invitation.status()));
        }
        if (!now.isBefore(invitation.expiresAtUtc())) {
            throw Refusal.about(Problem.INVITATION_EXPIRED, "invitation_code", "has expired");
        }
        Invitation accepted = invitation
                .withStatus(Invitation.Status.MACHINE.move(invitation.status(), Invitation.Status.ACCEPTED))
                .withUsedBy(new Invitation.UsedBy(org.id(), org.owners().createOwnerUserGuid()));
        return Decision.of(accepted, new Invitation.Accepted(org.id()));
    }

    static Decision<Org> moveTo(Org org, Org.Status status) {
        return Decision.of(
                org.withStatus(Org.Status.MACHINE.move(org.status(), status)), new Change.StatusChanged(org.status()));
    }
}
