package io.shelfwire.command.pvm.variant;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.pvm.terms.TermsRules;
import io.shelfwire.command.pvm.terms.UnitRules;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Terms;
import io.shelfwire.core.pvm.Traits;
import io.shelfwire.core.pvm.Unit;
import io.shelfwire.core.pvm.UomDims;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.pvm.VariantBuilder;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a variant is made from its style. */
final class VariantRules {

    private static final Variant.Overrides NO_OVERRIDES = new Variant.Overrides(null, null, null, null, null, null);
    private static final Pattern DIMENSION_NAME = Pattern.compile("[a-z0-9_]+");

    private VariantRules() {}

    static Decision<Variant> create(VariantRoutes.CreateVariant request, Style style, String code, Org org) {
        if (!request.selections().isEmpty()) {
            throw Refusal.invalid("selections", "must be empty, since the style has no option matrix");
        }
        Variant.Overrides overrides = requireNonNullElse(request.templateOverrides(), NO_OVERRIDES);
        Terms terms = TermsRules.inherit(style.terms(), overrides.terms());
        UomDims units = UnitRules.resolve(style.uomDimsDefaults(), overrides.uomDims(), "template_overrides.uom_dims");
        return Decision.created(VariantBuilder.builder()
                .variantId(Ids.next())
                .styleId(style.id())
                .code(code)
                .caption(request.naming().caption())
                .sku(sku(request.sku()))
                .status(Lifecycle.INACTIVE)
                .selections(List.of())
                .signature("")
                .categoryId(style.categoryId())
                .vendorIds(style.sourcing().vendorIds())
                .manufacturerIds(style.sourcing().manufacturerIds())
                .traits(traits(request.traits(), units))
                .templateOverrides(request.templateOverrides())
                .terms(TermsRules.checked(terms, org.orgCurrency(), "template_overrides.econ", "template_overrides."))
                .uomDims(units)
                .lifecycle(TermsRules.dates(style.lifecycleDefaults(), request.lifecycle(), "lifecycle"))
                .ownLifecycle(request.lifecycle())
                .build());
    }

    private static @Nullable String sku(@Nullable String given) {
        if (given != null && (given.isBlank() || given.chars().anyMatch(Character::isISOControl))) {
            throw Refusal.invalid("sku", "must not be blank or hold control characters");
        }
        return given == null ? null : Code.canonical(given);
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
