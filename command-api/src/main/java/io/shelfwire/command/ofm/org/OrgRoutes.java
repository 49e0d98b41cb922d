package io.shelfwire.command.ofm.org;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.CostCentre;
import io.shelfwire.core.ofm.Grant;
import io.shelfwire.core.ofm.Invitation;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.ofm.Owner;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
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

    public record NewOrg(@JsonUnwrapped Stored<Org> org, Invitation invitation) implements Revised {
        @Override
        public Revision revision() {
            return org.revision();
        }
    }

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
                        .map(invitation -> found(tx, request, invitation)));
    }

    private static NewOrg found(Transaction tx, CreateOrg request, Stored<Invitation> invitation) {
        UUID founder = tx.caller().requiredPrincipal();
        Org org = OrgRules.found(request, founder);
        Stored<Invitation> redeemed = tx.update(invitation, OrgRules.redeem(invitation.state(), org, tx.now()));
        tx.actAs(tx.caller().in(org));
        Stored<Org> founded = tx.insert(Org.KIND, Decision.created(org));
        Member.State active = Member.State.ACTIVE;
        CostCentre master =
                new CostCentre(org.costCentreGuid(), org.costCentre().cccode(), "Master", active);
        tx.insert(CostCentre.KIND, Decision.created(master));
        tx.insert(Member.KIND, Decision.created(new Member(org.id(), founder, active, Grant.NOTHING)));
        tx.insert(Owner.KIND, Decision.created(new Owner(org.id(), founder, active)));
        return new NewOrg(founded, redeemed.state());
    }
}
