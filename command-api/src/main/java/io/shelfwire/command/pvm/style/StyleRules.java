package io.shelfwire.command.pvm.style;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.pvm.terms.TermsRules;
import io.shelfwire.command.pvm.terms.UnitRules;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.pvm.Source;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.UUID;

/** What a style must have: a category, and verified suppliers of both kinds with a primary among each. */
final class StyleRules {

    static final int MAX_SUPPLIERS = 128;

    private StyleRules() {}

    static Style.Sourcing sourcing(Style.Sourcing given) {
        return new Style.Sourcing(
                capped(given.vendorIds(), given.primaryVendorId(), "vendor"),
                given.primaryVendorId(),
                capped(given.manufacturerIds(), given.primaryManufacturerId(), "manufacturer"),
                given.primaryManufacturerId());
    }

    static void requireVerified(List<UUID> named, List<? extends Source<?>> found, String field) {
        if (found.size() < named.size()) {
            throw Refusal.notFound(field);
        }
        for (Source<?> supplier : found) {
            if (supplier.status() != Source.Status.VERIFIED) {
                throw Refusal.about(
                        Problem.INVALID_STATE, field, "names " + supplier.code() + ", which is not verified");
            }
        }
    }

    static Decision<Style> create(StyleRoutes.CreateStyle request, Style.Sourcing sourcing, String code, Org org) {
        // The catalog holds no brands and no option matrices, so no id can name one.
        if (request.brandId() != null || request.ogmId() != null) {
            throw Refusal.notFound(request.brandId() != null ? "brand_id" : "ogm_id");
        }
        if (request.ogmRev() != null) {
            throw Refusal.invalid("ogm_id", "is required with ogm_rev");
        }
        return Decision.created(new Style(
                Ids.next(),
                code,
                request.naming().caption(),
                Lifecycle.INACTIVE,
                request.categoryId(),
                sourcing,
                TermsRules.checked(request.terms(), org.orgCurrency(), "template_econ", ""),
                UnitRules.resolve(null, request.uomDimsDefaults(), "uom_dims_defaults"),
                TermsRules.dates(null, request.lifecycleDefaults(), "lifecycle_defaults")));
    }

    /** Beyond the cap, the earliest in the list make room, but never the primary. */
    private static List<UUID> capped(List<UUID> given, UUID primary, String noun) {
        if (given.isEmpty()) {
            throw Refusal.invalid(noun + "_ids", "must name at least one " + noun);
        }
        if (!given.contains(primary)) {
            throw Refusal.invalid("primary_" + noun + "_id", "must be one of " + noun + "_ids");
        }
        List<UUID> kept = new ArrayList<>(new LinkedHashSet<>(given));
        while (kept.size() > MAX_SUPPLIERS) {
            kept.remove(kept.get(0).equals(primary) ? 1 : 0);
        }
        return kept;
    }
}
