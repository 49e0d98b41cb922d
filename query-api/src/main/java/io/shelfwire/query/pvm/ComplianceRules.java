package io.shelfwire.query.pvm;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.Compliance;
import io.shelfwire.core.pvm.ComplianceBuilder;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Lifecycle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a till or a shop must know before it sells a variant in a market. */
public final class ComplianceRules {

    /** The attributes under which a Proposition 65 warning may stand, as its text or as {@code true}. */
    private static final List<String> PROP_65 = List.of("prop65_warning", "prop65", "prop_65");

    private static final Compliance NONE = ComplianceBuilder.builder().build();

    public record Finding(
            UUID variantId,
            @JsonProperty("is_sellable_now") boolean sellableNow,
            Lifecycle status,
            Compliance.@Nullable Hold activeRecall,
            Compliance.@Nullable Hold activeStopSale,
            List<String> warnings,
            @Nullable String ageRestriction,
            @JsonProperty("is_hazmat") boolean hazmat,
            Compliance.@Nullable DeliveryConstraints deliveryConstraints,
            List<String> allergens) {}

    private ComplianceRules() {}

    /** A hold stops sale in every market, whichever it names. With no market, the warnings of them all are given. */
    static Finding check(Variant variant, @Nullable String market, Instant now) {
        Compliance compliance = requireNonNullElse(variant.terms().compliance(), NONE);
        boolean barred = market != null
                && compliance.restrictedDistribution() != null
                && bars(compliance.restrictedDistribution(), market);
        List<String> warnings = new ArrayList<>(labelled(compliance, market));
        prop65(compliance).ifPresent(warnings::add);
        if (barred) {
            warnings.add("Not for sale in " + market + ".");
        }
        return new Finding(
                variant.id(),
                variant.isSellable(now) && !barred,
                variant.status(),
                active(compliance.recall()),
                active(compliance.stopSale()),
                warnings,
                age(requireNonNullElse(compliance.ageRestriction(), Map.of())),
                Boolean.TRUE.equals(compliance.isHazmat()),
                compliance.deliveryConstraints(),
                compliance.allergens() == null
                        ? List.of()
                        : requireNonNullElse(compliance.allergens().contains(), List.of()));
    }

    private static boolean bars(Compliance.RestrictedDistribution limits, String market) {
        List<String> allowed = requireNonNullElse(limits.allowMarkets(), List.of());
        List<String> denied = requireNonNullElse(limits.denyMarkets(), List.of());
        return denied.stream().anyMatch(market::equalsIgnoreCase)
                || (!allowed.isEmpty() && allowed.stream().noneMatch(market::equalsIgnoreCase));
    }

    private static List<String> labelled(Compliance compliance, @Nullable String market) {
        return requireNonNullElse(compliance.labelsByMarket(), Map.<String, Compliance.Labels>of()).entrySet().stream()
                .filter(labels -> market == null || market.equalsIgnoreCase(labels.getKey()))
                .flatMap(labels -> requireNonNullElse(labels.getValue().warnings(), List.<String>of()).stream())
                .distinct()
                .toList();
    }

    private static Optional<String> prop65(Compliance compliance) {
        Map<String, Object> attributes = requireNonNullElse(compliance.attributes(), Map.of());
        return PROP_65.stream()
                .map(attributes::get)
                .filter(value -> value instanceof String || Boolean.TRUE.equals(value))
                .findFirst()
                .map(value -> value instanceof String text ? text : "Carries a California Proposition 65 warning.");
    }

    /** The contract leaves this object's fields open, and wants one text of it. */
    private static @Nullable String age(Map<String, Object> restriction) {
        if (restriction.get("min_age") instanceof Number years) {
            return years + "+";
        }
        return restriction.isEmpty() ? null : Json.show(restriction);
    }

    private static Compliance.@Nullable Hold active(Compliance.@Nullable Hold hold) {
        return hold != null && hold.status() == Compliance.Hold.Status.ACTIVE ? hold : null;
    }
}
