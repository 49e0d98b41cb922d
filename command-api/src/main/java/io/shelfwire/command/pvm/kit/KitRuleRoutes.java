package io.shelfwire.command.pvm.kit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.pvm.Links;
import io.shelfwire.command.pvm.Parents;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.KitRule;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class KitRuleRoutes {

    public record AddRule(
            @JsonUnwrapped Kits.KitName kit,
            @Size(min = 1, max = 64) @Nullable String ruleId,
            KitRule.Type ruleType,
            String triggerSlot,
            UUID triggerVariantId,
            String targetSlot,
            @Nullable List<UUID> targetVariants,
            @PositiveOrZero @Nullable Integer targetQtyMin,
            @PositiveOrZero @Nullable Integer targetQtyMax,
            @Nullable Boolean targetHomogeneous,
            @Nullable Integer priority,
            @Nullable Revision expectedRevision) {}

    public record RemoveRule(
            @JsonUnwrapped Kits.KitName kit,
            String ruleId,
            @Nullable Revision expectedRevision) {}

    public record RemovedRule(UUID kitVariantId, String ruleId, boolean removed) {}

    private final Commands commands;

    KitRuleRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/kit/rule/add")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Add a rule between two slots of an inactive kit, or with its id and revision replace it")
    public Uni<Envelope<Stored<KitRule>>> add(AddRule request) {
        String ruleId = request.ruleId() != null ? request.ruleId() : Ids.next().toString();
        List<UUID> named = Stream.concat(
                        Stream.of(request.triggerVariantId()),
                        Stream.ofNullable(request.targetVariants()).flatMap(List::stream))
                .toList();
        UUID kit = request.kit().kitVariantId();
        return commands.run(tx -> request.kit()
                .lockConfigurable(tx, named)
                .map(locked -> KitRules.rule(request, ruleId))
                .call(() -> Kits.requireSlot(tx, kit, request.triggerSlot(), "trigger_slot"))
                .call(() -> Kits.requireSlot(tx, kit, request.targetSlot(), "target_slot"))
                .call(() -> tx.shareLiving(Variant.KIND, request.triggerVariantId(), "trigger_variant_id"))
                .call(rule -> Parents.living(tx, Variant.KIND, rule.targetVariants(), "target_variants"))
                .call(rule -> Links.requireRoom(
                        tx, KitRule.KIND, rule.id(), request.kit().parts(), KitRule.MAX_PER_KIT, "rules in a kit"))
                .chain(rule -> Links.put(tx, KitRule.KIND, rule.id(), request.expectedRevision(), current -> rule)));
    }

    @POST
    @Path("/pvm/kit/rule/remove")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Remove a rule from an inactive kit")
    public Uni<Envelope<RemovedRule>> remove(RemoveRule request) {
        UUID kit = request.kit().kitVariantId();
        return commands.run(tx -> request.kit()
                .lockConfigurable(tx, List.of())
                .chain(() -> Links.lock(tx, KitRule.KIND, KitRule.id(kit, request.ruleId()), "rule_id"))
                .invoke(rule -> Links.remove(tx, rule.expecting(request.expectedRevision())))
                .replaceWith(new RemovedRule(kit, request.ruleId(), true)));
    }
}
