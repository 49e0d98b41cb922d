package io.shelfwire.command.pvm.variant;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.pvm.terms.TermsRules;
import io.shelfwire.command.pvm.terms.UnitRules;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Defaults;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.TemplateEcon;
import io.shelfwire.core.pvm.TemplateEconBuilder;
import io.shelfwire.core.pvm.Terms;
import io.shelfwire.core.pvm.Traits;
import io.shelfwire.core.pvm.Unit;
import io.shelfwire.core.pvm.UomDims;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.pvm.VariantBuilder;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a variant follows from its style and from what it says itself. */
public final class VariantRules {

    public static final Variant.Overrides NO_OVERRIDES = new Variant.Overrides(null, null, null, null, null, null);
    private static final Pattern DIMENSION_NAME = Pattern.compile("[a-z0-9_]+");

    private VariantRules() {}

    /** Works out everything that the variant does not say itself. */
    public static Variant inherit(Variant variant, Style style, Currency orgCurrency) {
        Variant.Overrides overrides = requireNonNullElse(variant.templateOverrides(), NO_OVERRIDES);
        Defaults defaults = style.defaults();
        Terms terms = TermsRules.inherit(defaults.terms(), overrides.terms());
        UomDims units =
                UnitRules.resolve(defaults.uomDimsDefaults(), overrides.uomDims(), "template_overrides.uom_dims");
        return VariantBuilder.builder(variant)
                .styleId(style.id())
                .styleCode(style.code())
                .styleCaption(style.caption())
                .ogmRev(style.ogmRev())
                .stale(!Objects.equals(variant.matrixRevId(), style.ogmRevId()))
                .categoryId(style.categoryId())
                .brandId(style.brandId())
                .vendorIds(style.sourcing().vendorIds())
                .manufacturerIds(style.sourcing().manufacturerIds())
                .traits(traits(variant.traits(), units))
                .templateOverrides(variant.templateOverrides() == null ? null : normalised(overrides))
                .terms(TermsRules.checked(terms, orgCurrency, "template_overrides.econ", "template_overrides."))
                .uomDims(units)
                .lifecycle(TermsRules.dates(defaults.lifecycleDefaults(), variant.ownLifecycle(), "lifecycle"))
                .build();
    }

    /** The variant with a retail price of its own. */
    public static Variant priced(
            Variant variant, Style style, long priceMinor, Currency currency, Currency orgCurrency) {
        Variant.Overrides own = requireNonNullElse(variant.templateOverrides(), NO_OVERRIDES);
        TemplateEcon econ = requireNonNullElse(
                        own.econ(), TemplateEconBuilder.builder().build())
                .withTemplateExpectedRetailMinor(priceMinor)
                .withCurrency(currency);
        return inherit(
                variant.withTemplateOverrides(new Variant.Overrides(
                        econ,
                        own.taxHints(),
                        own.compliance(),
                        own.commercialPolicy(),
                        own.packagingRequirements(),
                        own.uomDims())),
                style,
                orgCurrency);
    }

    /** A request may set either of a kit's two fields alone, and the other follows. */
    static Traits patched(Traits merged, Traits given) {
        if (given.kitType() == null && Boolean.FALSE.equals(given.kitFlag())) {
            return merged.withKitType(null);
        }
        return given.kitType() != null && given.kitFlag() == null ? merged.withKitFlag(true) : merged;
    }

    private static Variant.Overrides normalised(Variant.Overrides given) {
        return new Variant.Overrides(
                given.econ(),
                TermsRules.checked(given.taxHints(), "template_overrides."),
                given.compliance(),
                given.commercialPolicy(),
                given.packagingRequirements(),
                given.uomDims());
    }

    private static Traits traits(Traits given, @Nullable UomDims units) {
        boolean service = Boolean.TRUE.equals(given.serviceFlag());
        List<Unit> used = units == null ? List.of(Unit.EA) : List.of(units.baseUom(), requireNonNull(units.sellUom()));
        if (used.stream().anyMatch(unit -> unit.measuresService() != service)) {
            throw Refusal.invalid("service_flag", "must be true exactly when both units are service_unit or hour");
        }
        boolean kit = requireNonNullElse(given.kitFlag(), given.kitType() != null);
        if (!kit && given.kitType() != null) {
            throw Refusal.invalid("kit_type", "needs kit_flag");
        }
        requireNonNullElse(given.customDimensions(), Map.<String, Object>of()).forEach((name, value) -> {
            if (!DIMENSION_NAME.matcher(name).matches() || !(value instanceof String || value instanceof Number)) {
                throw Refusal.invalid("custom_dimensions", "must map lower-case names to strings or numbers");
            }
        });
        return given.withProductType(requireNonNullElse(given.productType(), Traits.ProductType.PHYSICAL))
                .withServiceFlag(service)
                .withKitFlag(kit)
                .withKitType(kit ? requireNonNullElse(given.kitType(), Traits.KitType.STANDARD) : null);
    }
}
