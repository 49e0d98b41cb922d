package io.shelfwire.command.pvm.style;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.pvm.terms.TermsRules;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pvm.Alias;
import io.shelfwire.core.pvm.BrandLink;
import io.shelfwire.core.pvm.Defaults;
import io.shelfwire.core.pvm.Ogm;
import io.shelfwire.core.pvm.Source;
import io.shelfwire.core.pvm.Style;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a style must have: suppliers of both kinds with a primary among each, and a brand that they all may supply. */
public final class StyleRules {

    static final int MAX_SUPPLIERS = 128;

    private StyleRules() {}

    public static Style.Sourcing sourcing(Style.Sourcing given) {
        return new Style.Sourcing(
                capped(given.vendorIds(), given.primaryVendorId(), "vendor"),
                given.primaryVendorId(),
                capped(given.manufacturerIds(), given.primaryManufacturerId(), "manufacturer"),
                given.primaryManufacturerId());
    }

    /** The style on this revision of a matrix, or on none, with the defaults that follow from that. */
    public static Style on(@Nullable Ogm matrix, Style style, Currency orgCurrency) {
        return style.withOgmId(matrix == null ? null : matrix.ogmId())
                .withOgmRev(matrix == null ? null : matrix.ogmRev())
                .withOgmRevId(matrix == null ? null : matrix.id())
                .withDefaults(TermsRules.resolve(
                        matrix == null ? Defaults.NONE : matrix.defaults(),
                        requireNonNullElse(style.ownDefaults(), Defaults.NONE),
                        orgCurrency));
    }

    static void requireLinked(Style style, List<BrandLink> links) {
        for (Source.Type type : Source.Type.values()) {
            for (UUID supplier : style.sourcing().of(type)) {
                if (links.stream()
                        .noneMatch(link ->
                                link.supplierType() == type && link.supplierId().equals(supplier))) {
                    throw Refusal.about(
                                    Problem.INVALID_STATE,
                                    "brand_id",
                                    "is not linked to every " + Json.word(type) + " of the style")
                            .with("supplier_id", supplier);
                }
            }
        }
    }

    static void requireOnePerTag(List<Alias.Pair> aliases) {
        if (aliases.stream().map(Alias.Pair::tagKey).distinct().count() < aliases.size()) {
            throw Refusal.invalid("aliases", "must not repeat a tag");
        }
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
