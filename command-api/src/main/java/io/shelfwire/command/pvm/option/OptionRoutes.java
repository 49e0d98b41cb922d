package io.shelfwire.command.pvm.option;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.pvm.Edit;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.command.pvm.Parents;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Fit;
import io.shelfwire.core.pvm.Option;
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
public class OptionRoutes {

    public record CreateOption(
            @JsonUnwrapped Naming naming,
            @Nullable UUID optionGroupId,
            @Nullable String groupCode,
            @JsonUnwrapped SupplierNames names,
            @Nullable Fit size) {}

    public record UpdateOption(
            UUID optionId,
            @Nullable UUID optionGroupId,
            @JsonUnwrapped Edit edit,
            @JsonUnwrapped SupplierNames names,
            @Nullable Fit size) {}

    public record SetOptionStatus(
            UUID optionId,
            @Nullable UUID optionGroupId,
            @JsonUnwrapped StatusChange change) {}

    private final Commands commands;

    OptionRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/option")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Create an inactive option in a group")
    public Uni<Envelope<Stored<Option>>> create(CreateOption request) {
        return commands.run(
                tx -> Parents.named(tx, OptionGroup.KIND, request.optionGroupId(), request.groupCode(), "group_code")
                        .chain(group -> request.naming()
                                .allocate(tx, Option.KIND)
                                .map(code -> new Option(
                                        Ids.next(),
                                        group.id(),
                                        group.code(),
                                        code,
                                        null,
                                        request.names(),
                                        null,
                                        request.size(),
                                        Lifecycle.INACTIVE)))
                        .map(option -> tx.insert(
                                Option.KIND,
                                Decision.created(OptionRules.named(
                                        option, request.naming().caption(), request.names())))));
    }

    @POST
    @Path("/pvm/option/update")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Change an inactive option's captions or size")
    public Uni<Envelope<Stored<Option>>> update(UpdateOption request) {
        Patch patch = Call.current().patch();
        return commands.run(tx -> request.edit()
                .lock(tx, Option.KIND, named(request.optionId(), request.optionGroupId()))
                .map(record -> {
                    Option option = record.state();
                    Option named = OptionRules.named(
                            option,
                            request.edit().captionOf(option),
                            patch.applyAll(request.names(), option.supplierNames()));
                    return tx.update(
                            record,
                            Decision.updated(named.withSize(patch.apply("size", request.size(), option.size()))));
                }));
    }

    @POST
    @Path("/pvm/option/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom an option")
    public Uni<Envelope<Stored<Option>>> setStatus(SetOptionStatus request) {
        return commands.run(tx -> request.change()
                .apply(tx, Option.KIND, named(request.optionId(), request.optionGroupId()), "option_id"));
    }

    private static Where named(UUID optionId, @Nullable UUID groupId) {
        return Where.id(optionId).andIfGiven("option_group_id = ?", groupId);
    }
}
