package io.shelfwire.command.ofm.org;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.ofm.CostCentre;
import io.shelfwire.core.ofm.Invitation;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Patch;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How an org is founded on an invitation. */
final class OrgRules {

    private static final Duration INVITATION_LIFETIME = Duration.ofDays(30);
    private static final Currency DEFAULT_CURRENCY = Currency.getInstance("USD");

    private OrgRules() {}

    static Decision<Invitation> invite(InvitationRoutes.CreateInvitation request, Instant now) {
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
        UUID costCentre = Ids.next();
        return new Org(
                Ids.next(),
                Code.parse(request.orgcode(), "orgcode"),
                Org.Status.UNVERIFIED,
                request.caption(),
                requireNonNullElse(request.orgCurrency(), DEFAULT_CURRENCY),
                zone(request.timezone()),
                request.fiscalCalendar(),
                null,
                null,
                new Org.Owners(founder, founder),
                costCentre,
                new Org.MasterCostCentre(costCentre, CostCentre.newCode()));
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

    static Decision<Org> update(Org org, OrgRoutes.UpdateOrg request, Patch patch) {
        return Decision.updated(org.withCaption(patch.apply("caption", request.caption(), org.caption()))
                .withTimezone(patch.apply("timezone", zone(request.timezone()), org.timezone()))
                .withFiscalCalendar(patch.apply("fiscal_calendar", request.fiscalCalendar(), org.fiscalCalendar()))
                .withSearchPlane(patch.apply("search_plane", request.searchPlane(), org.searchPlane())));
    }

    static Decision<Org> moveTo(Org org, Org.Status status, @Nullable String reasonCode) {
        return Decision.moved(
                Org.Status.MACHINE, org.status(), status, org.withStatusReasonCode(reasonCode)::withStatus);
    }

    /** Owners park an org and take it up again. Every other move is the operator's. */
    static Decision<Org> parkOrResume(Org org, Org.Status status, @Nullable String reasonCode) {
        if (!Set.of(Org.Status.VERIFIED, Org.Status.PARKED).containsAll(List.of(org.status(), status))) {
            throw Refusal.about(
                    Problem.INVALID_TRANSITION,
                    "status",
                    "can be changed by an owner only between verified and parked");
        }
        return moveTo(org, status, reasonCode);
    }

    static Decision<CostCentre> moveTo(CostCentre centre, Member.State status, Org org) {
        if (status == Member.State.DOOMED && centre.id().equals(org.costCentreGuid())) {
            throw Refusal.about(
                    Problem.INVALID_STATE, "cc_guid", "names the master cost centre, which cannot be doomed");
        }
        return Decision.moved(Member.State.MACHINE, centre.status(), status, centre::withStatus);
    }

    private static @Nullable String zone(@Nullable String name) {
        if (name != null && !ZoneId.getAvailableZoneIds().contains(name)) {
            throw Refusal.invalid("timezone", "must be an IANA time zone such as Europe/London");
        }
        return name;
    }
}
