package io.shelfwire.command.pvm.terms;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Compliance;
import io.shelfwire.core.pvm.Defaults;
import io.shelfwire.core.pvm.PackagingRequirements;
import io.shelfwire.core.pvm.SellingDates;
import io.shelfwire.core.pvm.TaxHints;
import io.shelfwire.core.pvm.TemplateEcon;
import io.shelfwire.core.pvm.Terms;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Inherits and checks a product's terms. Each check names its field under the path that the caller used. */
public final class TermsRules {

    private static final Pattern HS_CODE = Pattern.compile("\\d{6,10}");

    private TermsRules() {}

    /** A style's own defaults over those of its matrix, checked and normalised. */
    public static Defaults resolve(Defaults inherited, Defaults own, Currency orgCurrency) {
        return new Defaults(
                checked(inherit(inherited.terms(), own.terms()), orgCurrency, "template_econ", ""),
                UnitRules.resolve(inherited.uomDimsDefaults(), own.uomDimsDefaults(), "uom_dims_defaults"),
                dates(inherited.lifecycleDefaults(), own.lifecycleDefaults(), "lifecycle_defaults"));
    }

    /** Terms laid over those that they inherit. Certifications add up, and neither prices nor an exchange rate outlive their currency. */
    public static Terms inherit(Terms inherited, Terms overrides) {
        Terms merged = requireNonNull(Overlay.of(inherited, overrides));
        TemplateEcon econ = merged.templateEcon();
        TemplateEcon before = inherited.templateEcon();
        TemplateEcon own = overrides.templateEcon();
        if (econ != null && before != null && own != null && !Objects.equals(econ.currency(), before.currency())) {
            econ = before.currency() == null ? econ : own;
        }
        Compliance compliance = merged.compliance();
        if (compliance != null && compliance.certifications() != null) {
            compliance =
                    compliance.withCertifications(Stream.concat(certifications(inherited), certifications(overrides))
                            .distinct()
                            .toList());
        }
        return new Terms(
                econ, merged.taxHints(), compliance, merged.commercialPolicy(), merged.packagingRequirements());
    }

    public static Terms checked(Terms terms, Currency orgCurrency, String econField, String path) {
        if (terms.templateEcon() != null) {
            check(terms.templateEcon(), orgCurrency, econField);
        }

        Compliance compliance = terms.compliance();
        PackagingRequirements packaging = terms.packagingRequirements();
        if (packaging != null && packaging.storage() != null) {
            PackagingRequirements.Storage storage = packaging.storage();
            String field = path + "packaging_requirements.storage.";
            requireOrdered(storage.temperatureMinC(), storage.temperatureMaxC(), field + "temperature_max_c");
            requireOrdered(storage.humidityMinPercent(), storage.humidityMaxPercent(), field + "humidity_max_percent");
        }
        return new Terms(
                terms.templateEcon(),
                checked(terms.taxHints(), path),
                compliance == null ? null : checked(compliance, path + "compliance."),
                terms.commercialPolicy(),
                packaging);
    }

    public static @Nullable TaxHints checked(@Nullable TaxHints tax, String path) {
        return tax == null ? null : tax.withHsCode(hsCode(tax.hsCode(), path + "tax_hints.hs_code"));
    }

    public static @Nullable SellingDates dates(
            @Nullable SellingDates inherited, @Nullable SellingDates own, String field) {
        SellingDates dates = Overlay.of(inherited, own);
        if (dates != null) {
            requireOrdered(dates.availableFrom(), dates.availableTo(), field + ".available_to");
            requireOrdered(dates.preorderFrom(), dates.preorderTo(), field + ".preorder_to");
            requireOrdered(dates.introducedOn(), dates.discontinueOn(), field + ".discontinue_on");
            requireOrdered(dates.discontinueOn(), dates.sellThroughOn(), field + ".sell_through_on");
        }
        return dates;
    }

    private static void check(TemplateEcon econ, Currency orgCurrency, String field) {
        boolean priced = Stream.of(
                        econ.templateMsrpMinor(),
                        econ.templateExpectedRetailMinor(),
                        econ.templateExpectedLandedMinor())
                .anyMatch(Objects::nonNull);
        if (priced && econ.currency() == null) {
            throw Refusal.invalid(field + ".currency", "is required with a price");
        }
        if (econ.currency() != null && !econ.currency().equals(orgCurrency) && econ.fx() == null) {
            throw Refusal.invalid(field + ".fx", "is required, since the org's currency is " + orgCurrency);
        }
        if (econ.fx() != null) {
            Refusal.required(econ.fx().rateToOrg(), field + ".fx.rate_to_org");
        }
        if (econ.fx() != null && !orgCurrency.equals(econ.fx().orgCurrency())) {
            throw Refusal.invalid(field + ".fx.org_currency", "must be " + orgCurrency);
        }
    }

    private static Compliance checked(Compliance compliance, String path) {
        if (Boolean.TRUE.equals(compliance.isHazmat())) {
            Refusal.required(compliance.unNumber(), path + "un_number");
            Refusal.required(compliance.hazardClass(), path + "hazard_class");
        }
        return compliance;
    }

    private static @Nullable String hsCode(@Nullable String given, String field) {
        String digits = given == null ? null : given.replaceAll("[.\\s-]", "");
        if (digits != null && !HS_CODE.matcher(digits).matches()) {
            throw Refusal.invalid(field, "must have 6 to 10 digits");
        }
        return digits;
    }

    private static Stream<String> certifications(Terms terms) {
        return Stream.ofNullable(terms.compliance())
                .flatMap(compliance -> Stream.ofNullable(compliance.certifications()))
                .flatMap(List::stream);
    }

    private static <T extends Comparable<? super T>> void requireOrdered(
            @Nullable T start, @Nullable T end, String field) {
        if (start != null && end != null && start.compareTo(end) > 0) {
            throw Refusal.invalid(field, "must not come before the start of its range");
        }
    }
}
