package io.shelfwire.storefront.account;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.Language;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.Money;
import io.shelfwire.storefront.Words;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an agent says of a new account. What it leaves out follows from the rest, and from the languages that it asks for. */
public record Signup(
        @Size(max = 254) String email,
        @NotBlank @Size(max = 200) String displayName,
        @Pattern(regexp = "[A-Za-z0-9 _.-]{1,64}") String sourceAgent,
        @Nullable String country,
        @Nullable Language language,
        @Nullable Currency currency,
        @Size(min = 1, max = 64) @Nullable String businessType) {
    private static final String EMAIL =
            "[\\w!#$%&'*+/=?^`{|}~-]+(\\.[\\w!#$%&'*+/=?^`{|}~-]+)*@([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\\.)+[a-z][a-z0-9-]{1,62}";
    private static final Set<String> COUNTRIES = Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2);
    private static final Set<String> SPANISH = Set.of(
            "MX", "ES", "AR", "BO", "CL", "CO", "CR", "CU", "DO", "EC", "GQ", "GT", "HN", "NI", "PA", "PE", "PR", "PY",
            "SV", "UY", "VE");
    private static final Set<String> PORTUGUESE = Set.of("BR", "PT", "AO", "CV", "GW", "MZ", "ST", "TL");

    public Account.Holder holder(List<Locale> wanted) {
        String address = EmailAddress.canonical(email);
        if (!address.matches(EMAIL)) {
            throw Denial.Code.INVALID_EMAIL_SYNTAX.deny().about("email");
        }
        String land = country != null
                ? Code.canonical(country)
                : wanted.stream()
                        .map(Locale::getCountry)
                        .filter(COUNTRIES::contains)
                        .findFirst()
                        .orElse("MX");
        if (!COUNTRIES.contains(land)) {
            throw Refusal.invalid("country", "must be a two-letter ISO 3166 country code");
        }
        Language spoken = SPANISH.contains(land) ? Language.ES : PORTUGUESE.contains(land) ? Language.PT : Language.EN;
        Currency money = currency != null
                ? currency
                : Refusal.required(
                        Currency.getInstance(
                                new Locale.Builder().setRegion(land).build()),
                        "currency");
        return new Account.Holder(
                address,
                displayName,
                requireNonNullElse(language, Words.best(wanted).orElse(spoken)),
                land,
                Money.requireMoney(money, "currency"),
                requireNonNullElse(businessType, "general"),
                sourceAgent);
    }
}
