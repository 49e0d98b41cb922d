package io.shelfwire.command.pvm.kit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Links;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.KitChoice;
import io.shelfwire.core.pvm.KitComponent;
import io.shelfwire.core.pvm.KitRule;
import io.shelfwire.core.pvm.KitSlot;
import io.shelfwire.core.store.Patch;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** The slots of a configurable kit, and the choices for each. */
@Path("/")
public class KitSlotRoutes {

    public record AddSlot(
            @JsonUnwrapped Kits.KitName kit,
            @NotBlank @Size(max = 64) String slotCode,
            @Nullable String label,
            @PositiveOrZero @Nullable Integer minQty,
            @PositiveOrZero @Nullable Integer maxQty,
            @Nullable Boolean homogeneous,
            @Nullable Integer sortOrder,
            @Nullable UUID defaultVariantId,
            @Nullable Revision expectedRevision) {}

    public record RemoveSlot(
            @JsonUnwrapped Kits.KitName kit,
            String slotCode,
            @Nullable Revision expectedRevision) {}

    public record RemovedSlot(UUID kitVariantId, String slotCode, boolean removed) {}

    public record AddChoice(
            @JsonUnwrapped Kits.KitName kit,
            String slotCode,
            UUID variantId,
            @Nullable UUID choiceStyleId,
            @Nullable BigDecimal priceDelta,
            KitChoice.@Nullable DeltaType priceDeltaType,
            @Nullable Boolean isDefault,
            @Nullable Integer sortOrder,
            @Nullable Revision expectedRevision) {}

    public record RemoveChoice(
            @JsonUnwrapped Kits.KitName kit,
            String slotCode,
            UUID variantId,
            @Nullable Revision expectedRevision) {}

    public record RemovedChoice(UUID kitVariantId, String slotCode, UUID variantId, boolean removed) {}

    private final Commands commands;

    KitSlotRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/kit/slot/add")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Add a slot to an inactive configurable kit, or with its revision change it")
    public Uni<Envelope<Stored<KitSlot>>> addSlot(AddSlot request) {
        Patch patch = Call.current().patch();
        UUID id = KitSlot.id(request.kit().kitVariantId(), request.slotCode());
        UUID usual = request.defaultVariantId();
        return commands.run(tx -> request.kit()
                .lockConfigurable(tx, Stream.ofNullable(usual).toList())
                .call(kit -> usual == null
                        ? Uni.createFrom().voidItem()
                        : Kits.part(tx, kit, usual, null, "default_variant_id"))
                .chain(() -> Links.requireRoom(
                        tx, KitSlot.KIND, id, request.kit().parts(), KitSlot.MAX_PER_KIT, "slots in a kit"))
                .chain(() -> Links.put(
                        tx,
                        KitSlot.KIND,
                        id,
                        request.expectedRevision(),
                        current -> KitRules.slot(request, current, patch))));
    }

    @POST
    @Path("/pvm/kit/slot/remove")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Remove a slot from an inactive kit, with its choices and the rules that name it")
    public Uni<Envelope<RemovedSlot>> removeSlot(RemoveSlot request) {
        UUID kit = request.kit().kitVariantId();
        String code = request.slotCode();
        Where parts = request.kit().parts();
        return commands.run(tx -> request.kit()
                .lockConfigurable(tx, List.of())
                .chain(() -> Links.lock(tx, KitSlot.KIND, KitSlot.id(kit, code), "slot_code"))
                .invoke(slot -> Links.remove(tx, slot.expecting(request.expectedRevision())))
                .chain(() -> Links.removeAll(tx, KitChoice.KIND, parts.and("slot_code = ?", code)))
                .chain(() -> Links.removeAll(
                        tx, KitRule.KIND, parts.and("? in (state->>'trigger_slot', state->>'target_slot')", code)))
                .replaceWith(new RemovedSlot(kit, code, true)));
    }

    @POST
    @Path("/pvm/kit/slot/choice/add")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Let a variant fill a slot, or with the choice's revision change it")
    public Uni<Envelope<Stored<KitChoice>>> addChoice(AddChoice request) {
        UUID id = KitChoice.id(request.kit().kitVariantId(), request.slotCode(), request.variantId());
        return commands.run(tx -> request.kit()
                .lockConfigurable(tx, List.of(request.variantId()))
                .call(kit -> Kits.requireSlot(tx, kit.id(), request.slotCode(), "slot_code"))
                .chain(kit -> Kits.part(tx, kit, request.variantId(), request.choiceStyleId(), "variant_id"))
                .call(() -> Links.requireRoom(
                        tx, KitChoice.KIND, id, request.kit().parts(), KitChoice.MAX_PER_KIT, "choices in a kit"))
                .chain(part -> Links.put(
                        tx,
                        KitChoice.KIND,
                        id,
                        request.expectedRevision(),
                        current -> KitRules.choice(request, part, current)))
                .call(choice -> choice.state().preselected()
                        ? clearOtherDefaults(tx, choice.state())
                        : Uni.createFrom().voidItem()));
    }

    @POST
    @Path("/pvm/kit/slot/choice/remove")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Remove a choice from a slot of an inactive kit")
    public Uni<Envelope<RemovedChoice>> removeChoice(RemoveChoice request) {
        UUID kit = request.kit().kitVariantId();
        return commands.run(tx -> request.kit()
                .lockConfigurable(tx, List.of())
                .chain(() -> Links.lock(
                        tx, KitChoice.KIND, KitChoice.id(kit, request.slotCode(), request.variantId()), "variant_id"))
                .invoke(choice -> Links.remove(tx, choice.expecting(request.expectedRevision())))
                .call(choice -> forget(tx, choice.state()))
                .replaceWith(new RemovedChoice(kit, request.slotCode(), request.variantId(), true)));
    }

    /** A choice that is gone is no longer its slot's default, and triggers no rule. */
    private static Uni<?> forget(Transaction tx, KitChoice gone) {
        Where triggered = KitComponent.of(gone.kitVariantId())
                .and(
                        "state->>'trigger_slot' = ? and state->>'trigger_variant_id' = ?",
                        gone.slotCode(),
                        gone.variantId().toString());
        return tx.lock(
                        KitSlot.KIND,
                        Where.id(KitSlot.id(gone.kitVariantId(), gone.slotCode()))
                                .and("default_variant_id = ?", gone.variantId()))
                .invoke(found -> found.ifPresent(
                        slot -> tx.update(slot, Decision.updated(slot.state().withDefaultVariantId(null)))))
                .chain(() -> Links.removeAll(tx, KitRule.KIND, triggered));
    }

    private static Uni<?> clearOtherDefaults(Transaction tx, KitChoice chosen) {
        Where others = KitComponent.of(chosen.kitVariantId())
                .and("slot_code = ? and id <> ? and state->'is_default' = 'true'", chosen.slotCode(), chosen.id());
        return tx.lockAll(KitChoice.KIND, others, KitChoice.MAX_PER_KIT)
                .invoke(found -> found.forEach(
                        other -> tx.update(other, Decision.updated(other.state().withPreselected(false)))));
    }
}
