package io.shelfwire.command.pvm.terms;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.Unit;
import io.shelfwire.core.pvm.UomDims;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Inherits and completes a product's units, and brings its sizes and weights to millimetres and grams. */
public final class UnitRules {

    private static final Map<Unit, BigDecimal> MILLIMETRES = new EnumMap<>(Map.of(
            Unit.MM, BigDecimal.ONE,
            Unit.CM, BigDecimal.TEN,
            Unit.M, new BigDecimal("1000"),
            Unit.IN, new BigDecimal("25.4"),
            Unit.FT, new BigDecimal("304.8"),
            Unit.YD, new BigDecimal("914.4")));

    private static final Map<Unit, BigDecimal> GRAMS = new EnumMap<>(Map.of(
            Unit.G, BigDecimal.ONE,
            Unit.KG, new BigDecimal("1000"),
            Unit.OZ, new BigDecimal("28.349523125"),
            Unit.LB, new BigDecimal("453.59237")));

    private UnitRules() {}

    public static @Nullable UomDims resolve(@Nullable UomDims inherited, @Nullable UomDims given, String field) {
        if (given == null) {
            return inherited;
        }
        // A conversion factor is inherited only with both of the units that it converts between.
        UomDims base = inherited;
        if (base != null && base.baseUom() != given.baseUom()) {
            base = base.withSellUom(null).withConversionFactor(null);
        } else if (base != null && given.sellUom() != null && base.sellUom() != given.sellUom()) {
            base = base.withConversionFactor(null);
        }
        return complete(requireNonNull(Overlay.of(base, normalised(given, field + "."))), field + ".");
    }

    private static UomDims complete(UomDims units, String path) {
        Unit sell = requireNonNullElse(units.sellUom(), Unit.EA);
        BigDecimal factor = sell == units.baseUom()
                ? requireNonNullElse(units.conversionFactor(), BigDecimal.ONE)
                : Refusal.required(units.conversionFactor(), path + "conversion_factor");
        if (units.controlType() == UomDims.ControlType.SERIAL || units.controlType() == UomDims.ControlType.BOTH) {
            Refusal.required(units.serialMode(), path + "serial_mode");
        }
        return units.withSellUom(sell).withConversionFactor(factor);
    }

    private static UomDims normalised(UomDims units, String path) {
        Map<UomDims.PackagingLevel, UomDims.Parcel> levels = new EnumMap<>(UomDims.PackagingLevel.class);
        if (units.packageLevels() != null) {
            units.packageLevels().forEach((level, parcel) -> {
                String at = path + "package_levels." + Json.word(level) + ".";
                levels.put(level, new UomDims.Parcel(size(parcel.dims(), at + "dims."), weight(parcel.weight(), at)));
            });
        }
        return units.withDims(size(units.dims(), path + "dims."))
                .withWeight(weight(units.weight(), path))
                .withShippingDims(size(units.shippingDims(), path + "shipping_dims."))
                .withShippingWeight(weight(units.shippingWeight(), path + "shipping_"))
                .withPackageLevels(levels.isEmpty() ? null : levels);
    }

    private static UomDims.@Nullable Dims size(UomDims.@Nullable Dims dims, String path) {
        if (dims == null) {
            return null;
        }
        requireAmong(MILLIMETRES, dims.sourceUom(), path + "source_uom");
        requireAmong(MILLIMETRES, dims.uom(), path + "uom");
        return new UomDims.Dims(
                convert(dims.length(), dims.uom(), MILLIMETRES, dims.lengthMm(), path + "uom"),
                convert(dims.width(), dims.uom(), MILLIMETRES, dims.widthMm(), path + "uom"),
                convert(dims.height(), dims.uom(), MILLIMETRES, dims.heightMm(), path + "uom"),
                dims.uom() != null ? dims.uom() : dims.sourceUom(),
                null,
                null,
                null,
                null);
    }

    private static UomDims.Weight weight(UomDims.Weight weight, String path) {
        requireAmong(GRAMS, weight.sourceWeightUom(), path + "source_weight_uom");
        requireAmong(GRAMS, weight.weightUom(), path + "weight_uom");
        return new UomDims.Weight(
                convert(weight.weight(), weight.weightUom(), GRAMS, weight.weightG(), path + "weight_uom"),
                weight.weightUom() != null ? weight.weightUom() : weight.sourceWeightUom(),
                null,
                null);
    }

    private static @Nullable Long convert(
            @Nullable BigDecimal amount,
            @Nullable Unit unit,
            Map<Unit, BigDecimal> factors,
            @Nullable Long otherwise,
            String unitField) {
        if (amount == null) {
            return otherwise;
        }
        BigDecimal factor = requireNonNull(factors.get(Refusal.required(unit, unitField)));
        return amount.multiply(factor).setScale(0, RoundingMode.HALF_UP).longValueExact();
    }

    private static void requireAmong(Map<Unit, BigDecimal> factors, @Nullable Unit unit, String field) {
        if (unit != null && !factors.containsKey(unit)) {
            throw Refusal.invalid(
                    field,
                    factors.keySet().stream().map(Json::word).collect(Collectors.joining(", ", "must be one of ", "")));
        }
    }
}
