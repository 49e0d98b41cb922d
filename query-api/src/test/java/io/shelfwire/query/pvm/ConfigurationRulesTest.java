package io.shelfwire.query.pvm;

import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.core.pvm.KitChoice;
import io.shelfwire.core.pvm.KitRule;
import io.shelfwire.core.pvm.KitSlot;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConfigurationRulesTest {

    private static final UUID KIT = Ids.next();
    private static final UUID RED = Ids.derived("red");
    private static final UUID BLUE = Ids.derived("blue");
    private static final List<KitSlot> SLOTS = List.of(slot("frame", 1, 1), slot("bells", 0, 2));
    private static final List<KitChoice> CHOICES =
            List.of(choice("frame", RED), choice("frame", BLUE), choice("bells", RED), choice("bells", BLUE));

    @Test
    void anEmptyConfigurationLacksItsRequiredSlots() {
        assertThat(ConfigurationRules.judge(SLOTS, CHOICES, List.of(), Map.of("seat", List.of()))
                        .errors())
                .containsExactly("Slot frame needs at least 1.", "Slot seat is not in the kit.");
    }

    @Test
    void aSlotHoldsOnlyItsChoicesUpToItsLimit() {
        assertThat(errors(List.of(), RED, BLUE)).isEmpty();
        assertThat(errors(List.of(), RED, RED, KIT))
                .containsExactly("Slot bells cannot hold " + KIT + ".", "Slot bells takes at most 2.");
    }

    @Test
    void aRuleAppliesOnlyWhenItsTriggerIsChosen() {
        KitRule onlyRed = rule(KitRule.Type.INCLUDE, RED);

        assertThat(errors(List.of(onlyRed), BLUE)).containsExactly("Slot bells cannot hold " + BLUE + ".");
        assertThat(errors(List.of(onlyRed.withTriggerVariantId(BLUE)), BLUE)).isEmpty();
    }

    @Test
    void aRequiredVariantOrAnyMustBeChosen() {
        assertThat(errors(List.of(rule(KitRule.Type.REQUIRE, RED)), BLUE))
                .containsExactly("Slot bells must hold " + RED + ", by rule r.");
        assertThat(errors(List.of(rule(KitRule.Type.REQUIRE))))
                .containsExactly("Slot bells must be filled, by rule r.");
        assertThat(errors(List.of(rule(KitRule.Type.REQUIRE)), BLUE)).isEmpty();
    }

    @Test
    void theHighestPrioritySetsTheLimits() {
        KitRule one = rule(KitRule.Type.QTY_OVERRIDE).withTargetQtyMax(1).withTargetHomogeneous(true);
        KitRule three = rule(KitRule.Type.QTY_OVERRIDE).withTargetQtyMin(3);

        assertThat(errors(List.of(one.withPriority(9), three), RED, BLUE))
                .containsExactly("Slot bells takes at most 1.", "Slot bells must hold only one variant.");
        assertThat(errors(List.of(one, three.withPriority(9)), RED, RED, RED)).isEmpty();
    }

    /** With a red frame and these bells. */
    private static List<String> errors(List<KitRule> rules, UUID... bells) {
        Map<String, List<ConfigurationRules.Pick>> configuration = Map.of(
                "frame", List.of(new ConfigurationRules.Pick(RED, null)),
                "bells",
                        Stream.of(bells)
                                .map(bell -> new ConfigurationRules.Pick(bell, 1))
                                .toList());
        return ConfigurationRules.judge(SLOTS, CHOICES, rules, configuration).errors();
    }

    private static KitRule rule(KitRule.Type type, UUID... targets) {
        return new KitRule(
                KIT, "r", type, "frame", RED, "bells", List.of(targets), null, null, null, 0, Lifecycle.ACTIVE);
    }

    private static KitSlot slot(String code, int min, int max) {
        return new KitSlot(KIT, code, null, min, max, false, 0, null, Lifecycle.ACTIVE);
    }

    private static KitChoice choice(String slot, UUID variant) {
        return new KitChoice(
                KIT,
                slot,
                variant,
                KitChoice.Type.VARIANT,
                BigDecimal.ZERO,
                KitChoice.DeltaType.ABSOLUTE,
                false,
                0,
                Lifecycle.ACTIVE);
    }
}
