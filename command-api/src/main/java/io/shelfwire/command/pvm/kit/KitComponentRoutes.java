package io.shelfwire.command.pvm.kit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.pvm.Links;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.KitComponent;
import io.shelfwire.core.pvm.Unit;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class KitComponentRoutes {

    private static final String FIELD = "component_variant_id";

    public record AddComponent(
            @JsonUnwrapped Kits.KitName kit,
            UUID componentVariantId,
            @Positive BigDecimal qty,
            Unit uom,
            @Size(max = 2000) @Nullable String notes,
            @Nullable Revision expectedRevision) {}

    public record RemoveComponent(@JsonUnwrapped Kits.KitName kit, UUID componentVariantId) {}

    public record RemovedComponent(UUID kitVariantId, UUID componentVariantId, boolean removed) {}

    private final Commands commands;

    KitComponentRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/kit/component/add")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Put a component in an inactive kit, or with its revision change it")
    public Uni<Envelope<Stored<KitComponent>>> add(AddComponent request) {
        return commands.run(tx -> request.kit()
                .lock(tx, List.of(request.componentVariantId()))
                .call(kit -> Kits.requireUnstocked(tx, kit))
                .chain(kit -> Kits.part(tx, kit, request.componentVariantId(), null, FIELD))
                .map(part -> KitRules.component(request, part))
                .call(component -> Links.requireRoom(
                        tx,
                        KitComponent.KIND,
                        component.id(),
                        request.kit().parts(),
                        KitComponent.MAX_PER_KIT,
                        "components in a kit"))
                .chain(component -> Links.add(tx, KitComponent.KIND, component, request.expectedRevision(), FIELD)));
    }

    @POST
    @Path("/pvm/kit/component/remove")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Take a component out of an inactive kit")
    public Uni<Envelope<RemovedComponent>> remove(RemoveComponent request) {
        UUID kit = request.kit().kitVariantId();
        return commands.run(tx -> request.kit()
                .lock(tx, List.of())
                .chain(() ->
                        Links.lock(tx, KitComponent.KIND, KitComponent.id(kit, request.componentVariantId()), FIELD))
                .invoke(component -> Links.remove(tx, component))
                .replaceWith(new RemovedComponent(kit, request.componentVariantId(), true)));
    }
}
