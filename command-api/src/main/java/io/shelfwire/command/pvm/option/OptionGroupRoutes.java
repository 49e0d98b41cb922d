package io.shelfwire.command.pvm.option;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Edit;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.command.pvm.Parents;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.OptionGroup;
import io.shelfwire.core.pvm.SupplierNames;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Patch;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class OptionGroupRoutes {

    public record CreateOptionGroup(
            @JsonUnwrapped Naming naming,
            @JsonUnwrapped SupplierNames names,
            OptionGroup.@Nullable Scope supplierScope) {}

    public record UpdateOptionGroup(
            UUID optionGroupId,
            @JsonUnwrapped Edit edit,
            @JsonUnwrapped SupplierNames names,
            OptionGroup.@Nullable Scope supplierScope) {}

    public record SetOptionGroupStatus(
            UUID optionGroupId, @JsonUnwrapped StatusChange change) {}

    private final Commands commands;

    OptionGroupRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/option_group")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Create an inactive option group")
    public Uni<Envelope<Stored<OptionGroup>>> create(CreateOptionGroup request) {
        return commands.run(tx -> requireVerified(tx, request.supplierScope())
                .chain(() -> request.naming().allocate(tx, OptionGroup.KIND))
                .map(code -> new OptionGroup(
                        Ids.next(), code, null, request.names(), null, request.supplierScope(), Lifecycle.INACTIVE))
                .map(group -> tx.insert(
                        OptionGroup.KIND,
                        Decision.created(
                                OptionRules.named(group, request.naming().caption(), request.names())))));
    }

    @POST
    @Path("/pvm/option_group/update")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Change an inactive option group's captions or supplier scope")
    public Uni<Envelope<Stored<OptionGroup>>> update(UpdateOptionGroup request) {
        Patch patch = Call.current().patch();
        return commands.run(tx -> request.edit()
                .lock(tx, OptionGroup.KIND, Where.id(request.optionGroupId()))
                .call(() -> requireVerified(tx, request.supplierScope()))
                .map(record -> {
                    OptionGroup group = record.state();
                    OptionGroup named = OptionRules.named(
                            group,
                            request.edit().captionOf(group),
                            patch.applyAll(request.names(), group.supplierNames()));
                    return tx.update(
                            record,
                            Decision.updated(named.withSupplierScope(
                                    patch.apply("supplier_scope", request.supplierScope(), group.supplierScope()))));
                }));
    }

    @POST
    @Path("/pvm/option_group/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom an option group")
    public Uni<Envelope<Stored<OptionGroup>>> setStatus(SetOptionGroupStatus request) {
        return commands.run(tx -> request.change().apply(tx, OptionGroup.KIND, request.optionGroupId()));
    }

    private static Uni<?> requireVerified(Transaction tx, OptionGroup.@Nullable Scope scope) {
        return scope == null ? Uni.createFrom().voidItem() : Parents.verified(tx, scope::of, "supplier_scope.");
    }
}
