package io.shelfwire.command.pvm.variant;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.SellingDates;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Traits;
import io.shelfwire.core.pvm.Variant;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class VariantRoutes {

    public record CreateVariant(
            UUID styleId,
            @JsonUnwrapped Naming naming,
            @Size(max = 128) @Nullable String sku,
            List<Variant.Selection> selections,
            @JsonUnwrapped Traits traits,
            Variant.@Nullable Overrides templateOverrides,
            @Nullable SellingDates lifecycle) {}

    public record SetVariantStatus(
            UUID styleId, UUID variantId, @JsonUnwrapped StatusChange change) {}

    private final Commands commands;

    VariantRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/variant")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Create an inactive variant, which inherits from its style")
    public Uni<Envelope<Variant.View>> create(CreateVariant request) {
        return commands.run(tx -> tx.shareLiving(Style.KIND, request.styleId(), "style_id")
                .chain(style -> request.naming()
                        .allocate(tx, Variant.KIND)
                        .map(code -> VariantRules.create(
                                request, style, code, tx.caller().requiredOrg())))
                .map(variant -> Variant.View.of(tx.insert(Variant.KIND, variant), tx.now())));
    }

    @POST
    @Path("/pvm/variant/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom a variant")
    public Uni<Envelope<Variant.View>> setStatus(SetVariantStatus request) {
        return commands.run(tx -> request.change()
                .apply(tx, Variant.KIND, request.variantId())
                .map(variant -> {
                    if (!variant.state().styleId().equals(request.styleId())) {
                        throw Refusal.about(Problem.NOT_FOUND, "style_id", "is not the variant's style");
                    }
                    return Variant.View.of(variant, tx.now());
                }));
    }
}
