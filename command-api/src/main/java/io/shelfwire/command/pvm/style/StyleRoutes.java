package io.shelfwire.command.pvm.style;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Manufacturer;
import io.shelfwire.core.pvm.SellingDates;
import io.shelfwire.core.pvm.Source;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Terms;
import io.shelfwire.core.pvm.UomDims;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.pvm.Vendor;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class StyleRoutes {

    public record CreateStyle(
            @JsonUnwrapped Naming naming,
            UUID categoryId,
            @JsonUnwrapped Style.Sourcing sourcing,
            @Nullable UUID brandId,
            @Nullable UUID ogmId,
            @Nullable Integer ogmRev,
            @JsonUnwrapped Terms terms,
            @Nullable UomDims uomDimsDefaults,
            @Nullable SellingDates lifecycleDefaults) {}

    public record SetStyleStatus(
            UUID styleId, @JsonUnwrapped StatusChange change) {}

    private final Commands commands;

    StyleRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/style")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Create an inactive style")
    public Uni<Envelope<Stored<Style>>> create(CreateStyle request) {
        Style.Sourcing sourcing = StyleRules.sourcing(request.sourcing());
        return commands.run(tx -> tx.shareLiving(Category.KIND, request.categoryId(), "category_id")
                .chain(() -> verified(tx, Vendor.KIND, sourcing.vendorIds()))
                .chain(() -> verified(tx, Manufacturer.KIND, sourcing.manufacturerIds()))
                .chain(() -> request.naming().allocate(tx, Style.KIND))
                .map(code -> tx.insert(
                        Style.KIND,
                        StyleRules.create(request, sourcing, code, tx.caller().requiredOrg()))));
    }

    @POST
    @Path("/pvm/style/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom a style")
    public Uni<Envelope<Stored<Style>>> setStatus(SetStyleStatus request) {
        StatusChange.Dependants variants = new StatusChange.Dependants(Variant.KIND, "style_id");
        return commands.run(tx -> request.change().apply(tx, Style.KIND, request.styleId(), variants));
    }

    private static <T extends Source<T>> Uni<?> verified(Transaction tx, Kind<T> kind, List<UUID> ids) {
        return tx.shareAll(kind, Where.ids(ids), StyleRules.MAX_SUPPLIERS)
                .invoke(found -> StyleRules.requireVerified(ids, found, kind.noun() + "_ids"));
    }
}
