package io.shelfwire.command.pvm.kit;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.pvm.KitChoice;
import io.shelfwire.core.pvm.KitComponent;
import io.shelfwire.core.pvm.KitRule;
import io.shelfwire.core.pvm.KitSlot;
import io.shelfwire.core.pvm.Traits;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Patch;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** What a kit's components, slots, choices and rules must be. A field that a change leaves out keeps its value. */
final class KitRules {

    private KitRules() {}

    static void requireEditable(Variant kit) {
        if (kit.traits().kitType() == null) {
            throw Refusal.about(Problem.INVALID_STATE, "kit_variant_id", "names a variant without kit_flag");
        }
        kit.requireInactive("kit_variant_id");
    }

    static void requireConfigurable(Variant kit) {
        if (kit.traits().kitType() != Traits.KitType.CONFIGURABLE) {
            throw Refusal.about(Problem.INVALID_STATE, "kit_variant_id", "names a kit that is not configurable");
        }
    }

    /** The amount must convert exactly, since stock moves by it. */
    static KitComponent component(KitComponentRoutes.AddComponent request, Variant part) {
        Quantity quantity = new Quantity(Quantity.plain(request.qty()), request.uom());
        if (!quantity.convertsFor(part)) {
            throw Refusal.invalid("uom", "must be the component's base or selling unit");
        }
        BigDecimal unused = quantity.inBaseUnits(part, "qty");
        return new KitComponent(
                request.kit().kitVariantId(),
                part.id(),
                quantity.qty(),
                request.uom(),
                request.notes(),
                Lifecycle.ACTIVE);
    }

    /** A new slot takes exactly one item, unless the request says otherwise. */
    static KitSlot slot(KitSlotRoutes.AddSlot request, Optional<KitSlot> current, Patch patch) {
        int min = Math.min(1, requireNonNullElse(request.maxQty(), 1));
        int max = Math.max(1, requireNonNullElse(request.minQty(), 1));
        KitSlot had = current.orElse(new KitSlot(
                request.kit().kitVariantId(), request.slotCode(), null, min, max, false, 0, null, Lifecycle.ACTIVE));
        KitSlot slot = had.withLabel(patch.apply("label", request.label(), had.label()))
                .withMinQty(requireNonNullElse(request.minQty(), had.minQty()))
                .withMaxQty(requireNonNullElse(request.maxQty(), had.maxQty()))
                .withHomogeneous(requireNonNullElse(request.homogeneous(), had.homogeneous()))
                .withSortOrder(requireNonNullElse(request.sortOrder(), had.sortOrder()))
                .withDefaultVariantId(
                        patch.apply("default_variant_id", request.defaultVariantId(), had.defaultVariantId()));
        if (slot.minQty() > slot.maxQty()) {
            throw Refusal.invalid("max_qty", "must not be less than min_qty");
        }
        return slot;
    }

    static KitChoice choice(KitSlotRoutes.AddChoice request, Variant part, Optional<KitChoice> current) {
        Traits.KitType kit = part.traits().kitType();
        KitChoice.Type type = kit == null
                ? KitChoice.Type.VARIANT
                : kit == Traits.KitType.STANDARD ? KitChoice.Type.STANDARD_KIT : KitChoice.Type.CONFIGURABLE_KIT;
        KitChoice had = current.orElse(new KitChoice(
                request.kit().kitVariantId(),
                request.slotCode(),
                part.id(),
                type,
                BigDecimal.ZERO,
                KitChoice.DeltaType.ABSOLUTE,
                false,
                0,
                Lifecycle.ACTIVE));
        KitChoice choice = had.withChoiceType(type)
                .withPriceDelta(requireNonNullElse(request.priceDelta(), had.priceDelta()))
                .withPriceDeltaType(requireNonNullElse(request.priceDeltaType(), had.priceDeltaType()))
                .withPreselected(requireNonNullElse(request.isDefault(), had.preselected()))
                .withSortOrder(requireNonNullElse(request.sortOrder(), had.sortOrder()));
        if (choice.priceDeltaType() == KitChoice.DeltaType.PERCENT
                && choice.priceDelta().compareTo(BigDecimal.valueOf(-100)) < 0) {
            throw Refusal.invalid("price_delta", "must not take off more than 100 percent");
        }
        return choice;
    }

    /** A rule is given whole each time. */
    static KitRule rule(KitRuleRoutes.AddRule request, String ruleId) {
        List<UUID> targets = requireNonNullElse(request.targetVariants(), List.<UUID>of()).stream()
                .distinct()
                .toList();
        Integer min = request.targetQtyMin();
        Integer max = request.targetQtyMax();
        if (targets.isEmpty()
                && (request.ruleType() == KitRule.Type.INCLUDE || request.ruleType() == KitRule.Type.EXCLUDE)) {
            throw Refusal.invalid("target_variants", "must name at least one variant");
        }
        if (request.ruleType() == KitRule.Type.QTY_OVERRIDE
                && min == null
                && max == null
                && request.targetHomogeneous() == null) {
            throw Refusal.invalid("target_qty_min", "is required unless target_qty_max or target_homogeneous is given");
        }
        if (min != null && max != null && min > max) {
            throw Refusal.invalid("target_qty_max", "must not be less than target_qty_min");
        }
        return new KitRule(
                request.kit().kitVariantId(),
                ruleId,
                request.ruleType(),
                request.triggerSlot(),
                request.triggerVariantId(),
                request.targetSlot(),
                targets,
                min,
                max,
                request.targetHomogeneous(),
                requireNonNullElse(request.priority(), 0),
                Lifecycle.ACTIVE);
    }
}
