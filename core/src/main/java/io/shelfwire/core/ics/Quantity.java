package io.shelfwire.core.ics;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.Unit;
import io.shelfwire.core.pvm.Variant;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** An amount of a variant: {@code {qty, uom}}, or a bare number of its base unit. */
public record Quantity(BigDecimal qty, @Nullable Unit uom) {

    public static final int MAX_DECIMALS = 6;
    private static final BigDecimal MAX = BigDecimal.valueOf(1_000_000_000);

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Quantity parse(JsonNode given) {
        JsonNode number = given.isObject() ? given.path("qty") : given;
        if (!number.isNumber()) {
            throw new IllegalArgumentException("must be a number, or an object with a numeric qty");
        }
        try {
            return new Quantity(plain(number.decimalValue()), Json.PUBLIC.convertValue(given.get("uom"), Unit.class));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("has a uom that is not a known unit", e);
        }
    }

    /** The number without trailing zeros, so that equal amounts look and compare equal. */
    public static BigDecimal plain(BigDecimal number) {
        BigDecimal stripped = number.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
    }

    /** The amount in the variant's base unit, exactly. */
    public BigDecimal inBaseUnits(Variant variant, String field) {
        return bounded(qty.multiply(factor(variant, field)), field);
    }

    /** The same, for an amount that may be nothing but no less. */
    public BigDecimal notNegative(Variant variant, String field) {
        if (qty.signum() < 0) {
            throw Refusal.invalid(field, "must not be negative");
        }
        return inBaseUnits(variant, field);
    }

    /** If this is a bare number, that many of the other's unit. */
    public Quantity orIn(Quantity other) {
        return uom != null ? this : new Quantity(qty, other.uom);
    }

    /** Refuses an amount that is too large or too fine to be stock. */
    public static BigDecimal bounded(BigDecimal number, String field) {
        BigDecimal amount = plain(number);
        if (amount.abs().compareTo(MAX) > 0 || amount.scale() > MAX_DECIMALS) {
            throw Refusal.invalid(
                    field, "must come to at most " + MAX + " base units, with at most " + MAX_DECIMALS + " decimals");
        }
        return amount;
    }

    /** Whether its unit is the variant's base or selling unit. */
    public boolean convertsFor(Variant variant) {
        return uom == null
                || uom == variant.baseUnit()
                || (variant.uomDims() != null && uom == variant.uomDims().sellUom());
    }

    private BigDecimal factor(Variant variant, String field) {
        if (!convertsFor(variant)) {
            throw Refusal.invalid(field + ".uom", "does not convert to the variant's " + Json.word(variant.baseUnit()));
        }
        return uom == null || uom == variant.baseUnit()
                ? BigDecimal.ONE
                : requireNonNull(requireNonNull(variant.uomDims()).conversionFactor());
    }
}
