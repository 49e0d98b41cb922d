package io.shelfwire.command.ofm.channel;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import java.util.IllformedLocaleException;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a sales channel must be: of a registered kind, in one market, with locales of that market. */
final class ChannelRules {

    private static final Set<String> COUNTRIES = Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2);

    private ChannelRules() {}

    static Decision<SalesChannel> draft(ChannelRoutes.CreateChannel request, List<String> registry) {
        List<String> locales = request.localeCodes().stream()
                .map(code -> locale(code, "locale_codes"))
                .distinct()
                .toList();
        String given = request.defaultLocaleCode();
        String defaultLocale = given == null ? null : locale(given, "default_locale_code");
        if (defaultLocale != null && !locales.contains(defaultLocale)) {
            throw Refusal.invalid("default_locale_code", "must be one of locale_codes");
        }
        SalesChannel channel = new SalesChannel(
                Ids.next(),
                request.logicalGuid(),
                Code.canonical(request.channelCode()),
                Code.canonical(request.marketCode()),
                locales,
                defaultLocale,
                requireNonNullElse(request.externalIds(), List.<SalesChannel.ExternalId>of()).stream()
                        .map(ChannelRules::canonical)
                        .distinct()
                        .toList(),
                request.caption(),
                SalesChannel.Status.DRAFT);
        requireValid(channel, registry);
        return Decision.created(channel);
    }

    /** The registry may have changed since the draft was made, so going live checks it again. */
    static Decision<SalesChannel> moveTo(SalesChannel channel, SalesChannel.Status status, List<String> registry) {
        SalesChannel moved = channel.withStatus(SalesChannel.Status.MACHINE.move(channel.status(), status));
        if (channel.status() == SalesChannel.Status.DRAFT && status == SalesChannel.Status.ACTIVE) {
            requireValid(channel, registry);
        }
        return Decision.of(moved, new Change.StatusChanged(channel.status()));
    }

    private static void requireValid(SalesChannel channel, List<String> registry) {
        if (!registry.contains(channel.channelCode())) {
            throw Refusal.invalid("channel_code", "must be one of " + String.join(", ", registry));
        }
        if (!COUNTRIES.contains(channel.marketCode())) {
            throw Refusal.invalid("market_code", "must be a two-letter ISO 3166 country code");
        }
        for (String code : channel.localeCodes()) {
            String region = Locale.forLanguageTag(code).getCountry();
            if (!region.isEmpty() && !region.equals(channel.marketCode())) {
                throw Refusal.invalid("locale_codes", "must all be of the market " + channel.marketCode());
            }
        }
    }

    private static String locale(String code, String field) {
        try {
            Locale locale = new Locale.Builder()
                    .setLanguageTag(code.strip().replace('_', '-'))
                    .build();
            if (locale.getLanguage().length() == 2 || locale.getLanguage().length() == 3) {
                return locale.toLanguageTag();
            }
        } catch (IllformedLocaleException e) {
            // refused below
        }
        throw Refusal.invalid(field, "must be spelled as a language tag such as en-GB");
    }

    private static SalesChannel.ExternalId canonical(SalesChannel.ExternalId id) {
        String value = id.value().strip();
        return new SalesChannel.ExternalId(
                id.kind(), id.descriptor(), id.kind().equals("shop_domain") ? value.toLowerCase(Locale.ROOT) : value);
    }
}
