package io.shelfwire.command.ics.stock;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.StockPolicy;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Patch;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class PolicyRoutes {

    /** A field that is left out stays, and a level that is null is cleared. */
    public record PolicyChange(
            @Nullable UUID variantId,
            @Nullable Boolean allowNegative,
            @Nullable Quantity minQty,
            @Nullable Quantity maxQty) {}

    public record SetPolicy(PolicyChange policy, @Nullable Revision expectedRevision) {}

    private final Commands commands;

    PolicyRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ics/stock/policy/set")
    @Access(Permission.SET_STOCK_POLICY)
    @Operation(
            summary =
                    "Allow the facility negative stock, or with a variant set its min and max levels; a change takes the revision")
    public Uni<Envelope<StockPolicy.One>> set(SetPolicy request) {
        PolicyChange change = request.policy();
        Patch patch = Call.current().patch("policy");
        return commands.run(tx -> {
            StockPolicy none = StockPolicy.none(tx.caller().facility(), change.variantId());
            return tx.shareLivingIfGiven(Variant.KIND, change.variantId(), "policy.variant_id")
                    .chain(variant -> tx.lock(StockPolicy.KIND, Where.id(none.id()))
                            .map(found -> {
                                StockPolicy had = found.map(policy -> policy.expecting(request.expectedRevision())
                                                .state())
                                        .orElse(none);
                                StockPolicy next = variant.isPresent()
                                        ? PolicyRules.levels(had, change, patch, variant.get())
                                        : PolicyRules.facility(had, change);
                                return new StockPolicy.One(tx.save(
                                        StockPolicy.KIND,
                                        found.orElse(null),
                                        found.isPresent() ? Decision.updated(next) : Decision.created(next)));
                            }));
        });
    }
}
