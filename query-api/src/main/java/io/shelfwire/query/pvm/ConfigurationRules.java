package io.shelfwire.query.pvm;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.pvm.KitChoice;
import io.shelfwire.core.pvm.KitRule;
import io.shelfwire.core.pvm.KitSlot;
import jakarta.validation.constraints.Positive;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Judges a customer's configuration of a kit. Every rule that is triggered applies; where limits differ, the highest priority wins. */
public final class ConfigurationRules {

    /** Without a quantity it is one. */
    public record Pick(UUID variantId, @Positive @Nullable Integer qty) {}

    /** A configuration that is only partly made is not yet valid, and its errors say what is missing. */
    public record Verdict(boolean valid, List<String> errors, Map<String, List<UUID>> availableChoices) {}

    private ConfigurationRules() {}

    static Verdict judge(
            List<KitSlot> slots, List<KitChoice> choices, List<KitRule> rules, Map<String, List<Pick>> configuration) {
        List<KitRule> triggered = rules.stream()
                .filter(rule -> variantsOf(configuration.getOrDefault(rule.triggerSlot(), List.of()))
                        .contains(rule.triggerVariantId()))
                .sorted(Comparator.comparing(KitRule::priority).thenComparing(KitRule::ruleId))
                .toList();
        List<String> errors = new ArrayList<>();
        Map<String, List<UUID>> available = new LinkedHashMap<>();
        for (KitSlot slot : slots.stream()
                .sorted(Comparator.comparing(KitSlot::sortOrder).thenComparing(KitSlot::slotCode))
                .toList()) {
            String code = slot.slotCode();
            List<KitRule> own = triggered.stream()
                    .filter(rule -> rule.targetSlot().equals(code))
                    .toList();
            List<UUID> open = choices.stream()
                    .filter(choice -> choice.slotCode().equals(code)
                            && own.stream().allMatch(rule -> allows(rule, choice.variantId())))
                    .sorted(Comparator.comparing(KitChoice::sortOrder))
                    .map(KitChoice::variantId)
                    .toList();
            available.put(code, open);
            faults(limited(slot, own), own, open, configuration.getOrDefault(code, List.of()))
                    .forEach(fault -> errors.add("Slot " + code + " " + fault + "."));
        }
        configuration.keySet().stream()
                .filter(code -> !available.containsKey(code))
                .forEach(code -> errors.add("Slot " + code + " is not in the kit."));
        return new Verdict(errors.isEmpty(), errors, available);
    }

    private static boolean allows(KitRule rule, UUID variant) {
        return switch (rule.ruleType()) {
            case INCLUDE -> rule.targetVariants().contains(variant);
            case EXCLUDE -> !rule.targetVariants().contains(variant);
            case QTY_OVERRIDE, REQUIRE -> true;
        };
    }

    /** The rules are in rising priority. A limit that a rule sets pushes the other along if the two would cross. */
    private static KitSlot limited(KitSlot given, List<KitRule> rules) {
        KitSlot slot = given;
        for (KitRule rule : rules) {
            if (rule.targetQtyMin() != null) {
                slot = slot.withMinQty(rule.targetQtyMin()).withMaxQty(Math.max(slot.maxQty(), rule.targetQtyMin()));
            }
            if (rule.targetQtyMax() != null) {
                slot = slot.withMaxQty(rule.targetQtyMax()).withMinQty(Math.min(slot.minQty(), rule.targetQtyMax()));
            }
            slot = slot.withHomogeneous(requireNonNullElse(rule.targetHomogeneous(), slot.homogeneous()));
        }
        return slot;
    }

    private static List<String> faults(KitSlot slot, List<KitRule> rules, List<UUID> open, List<Pick> picks) {
        List<String> faults = new ArrayList<>();
        List<UUID> chosen = variantsOf(picks);
        long total = picks.stream()
                .mapToLong(pick -> requireNonNullElse(pick.qty(), 1))
                .sum();
        chosen.stream()
                .filter(variant -> !open.contains(variant))
                .forEach(variant -> faults.add("cannot hold " + variant));
        if (total < slot.minQty()) {
            faults.add("needs at least " + slot.minQty());
        }
        if (total > slot.maxQty()) {
            faults.add("takes at most " + slot.maxQty());
        }
        if (slot.homogeneous() && chosen.size() > 1) {
            faults.add("must hold only one variant");
        }
        for (KitRule rule : rules.stream()
                .filter(one -> one.ruleType() == KitRule.Type.REQUIRE)
                .toList()) {
            if (rule.targetVariants().isEmpty() && chosen.isEmpty()) {
                faults.add("must be filled, by rule " + rule.ruleId());
            }
            rule.targetVariants().stream()
                    .filter(variant -> !chosen.contains(variant))
                    .forEach(variant -> faults.add("must hold " + variant + ", by rule " + rule.ruleId()));
        }
        return faults;
    }

    private static List<UUID> variantsOf(List<Pick> picks) {
        return picks.stream().map(Pick::variantId).distinct().toList();
    }
}
