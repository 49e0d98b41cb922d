package io.shelfwire.command.ofm.org;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Invitation;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Patch;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.shelfwire.core.uas.User;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Currency;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class OrgRoutes {

    public record CreateOrg(
            String orgcode,
            String invitationCode,
            UUID userGuid,
            @Nullable String caption,
            @Nullable Currency orgCurrency,
            @Nullable String timezone,
            Org.@Nullable FiscalCalendar fiscalCalendar) {}

    /** What is left out stays, and what is null is cleared. */
    public record UpdateOrg(
            @Nullable Revision expectedRevision,
            @Nullable String caption,
            @Nullable String timezone,
            Org.@Nullable FiscalCalendar fiscalCalendar,
            @Nullable Object searchPlane) {}

    public record SetOrgStatus(
            UUID orgGuid,
            Org.Status status,
            @Nullable Revision expectedRevision,
            @Nullable String reasonCode) {}

    public record NewOrg(@JsonUnwrapped Stored<Org> org, Invitation invitation) implements Wrapper {}

    private final Commands commands;

    OrgRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ofm/org/create")
    @Access(Permission.SIGNED_IN)
    @Operation(summary = "Found an unverified org on an invitation, and become its owner")
    public Uni<Envelope<NewOrg>> create(CreateOrg request) {
        return commands.run(
                tx -> tx.lock(Invitation.KIND, Where.of("code = ?", Code.canonical(request.invitationCode())))
                        .map(found -> found.orElseThrow(() ->
                                Refusal.about(Problem.INVALID_CODE, "invitation_code", "is not an invitation's code")))
                        // The user may have been doomed since the session was checked.
                        .call(() -> tx.share(User.KIND, tx.caller().requiredPrincipal(), "user_guid")
                                .invoke(User::requireVerified))
                        .map(invitation -> found(tx, request, invitation)));
    }

    @POST
    @Path("/ofm/org/update")
    @Access(Permission.OWNER)
    @Operation(summary = "Change the org's caption, time zone, fiscal calendar or search plane")
    public Uni<Envelope<Stored<Org>>> update(UpdateOrg request) {
        Patch patch = Call.current().patch();
        return commands.run(tx -> tx.change(
                Org.KIND,
                tx.caller().orgGuid(),
                "org_guid",
                request.expectedRevision(),
                org -> OrgRules.update(org, request, patch)));
    }

    @POST
    @Path("/ofm/org/status/set")
    @Access(value = Permission.OWNER, evenIfReadOnly = true)
    @Operation(summary = "Park the org, so that it can only be read, or take it up again")
    public Uni<Envelope<Stored<Org>>> park(SetOrgStatus request) {
        return commands.run(tx -> tx.change(
                Org.KIND,
                request.orgGuid(),
                "org_guid",
                request.expectedRevision(),
                org -> OrgRules.parkOrResume(org, request.status(), request.reasonCode())));
    }

    @POST
    @Path("/operator/ofm_orgstatusset")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Verify, park, suspend, freeze or doom an org")
    public Uni<Envelope<Stored<Org>>> setStatus(SetOrgStatus request) {
        return commands.run(tx -> tx.enter(request.orgGuid())
                .chain(() -> tx.change(
                        Org.KIND,
                        request.orgGuid(),
                        "org_guid",
                        request.expectedRevision(),
                        org -> OrgRules.moveTo(org, request.status(), request.reasonCode()))));
    }

    private static NewOrg found(Transaction tx, CreateOrg request, Stored<Invitation> invitation) {
        UUID founder = tx.caller().requiredPrincipal();
        Org org = OrgRules.found(request, founder);
        Stored<Invitation> redeemed = tx.update(invitation, OrgRules.redeem(invitation.state(), org, tx.now()));
        return new NewOrg(Founder.establish(tx, org), redeemed.state());
    }
}
