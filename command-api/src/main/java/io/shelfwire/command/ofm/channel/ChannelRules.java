package io.shelfwire.command.ofm.channel;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Patch;
import java.util.IllformedLocaleException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a sales channel must be: of a registered kind, in one market, with locales of that market. */
final class ChannelRules {

    private static final Set<String> COUNTRIES = Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2);

    private ChannelRules() {}

    static Decision<SalesChannel> draft(ChannelRoutes.CreateChannel request, List<String> registry) {
        SalesChannel channel = canonical(new SalesChannel(
                Ids.next(),
                request.logicalGuid(),
                request.channelCode(),
                request.marketCode(),
                request.localeCodes(),
                request.defaultLocaleCode(),
                requireNonNullElse(request.externalIds(), List.of()),
                request.caption(),
                SalesChannel.Status.DRAFT,
                null));
        requireValid(channel, registry);
        return Decision.created(channel);
    }

    /** Products are published to what a channel is, so once it has left draft only its caption and external ids change. */
    static Decision<SalesChannel> update(
            SalesChannel channel, ChannelRoutes.UpdateChannel request, Patch patch, List<String> registry) {
        SalesChannel.Status.MACHINE.requireOpen(channel.status(), "channel_guid");
        SalesChannel next =
                canonical(channel.withLogicalGuid(requireNonNullElse(request.logicalGuid(), channel.logicalGuid()))
                        .withChannelCode(requireNonNullElse(request.channelCode(), channel.channelCode()))
                        .withMarketCode(requireNonNullElse(request.marketCode(), channel.marketCode()))
                        .withLocaleCodes(requireNonNullElse(request.localeCodes(), channel.localeCodes()))
                        .withDefaultLocaleCode(patch.apply(
                                "default_locale_code", request.defaultLocaleCode(), channel.defaultLocaleCode()))
                        .withExternalIds(requireNonNullElse(
                                patch.apply("external_ids", request.externalIds(), channel.externalIds()), List.of()))
                        .withCaption(patch.apply("caption", request.caption(), channel.caption())));
        if (channel.status() == SalesChannel.Status.DRAFT) {
            requireValid(next, registry);
        } else {
            requireSame("logical_guid", channel.logicalGuid(), next.logicalGuid());
            requireSame("channel_code", channel.channelCode(), next.channelCode());
            requireSame("market_code", channel.marketCode(), next.marketCode());
            requireSame("locale_codes", channel.localeCodes(), next.localeCodes());
            requireSame("default_locale_code", channel.defaultLocaleCode(), next.defaultLocaleCode());
        }
        return Decision.updated(next);
    }

    /** The registry may have changed since the draft was made, so going live checks it again. */
    static Decision<SalesChannel> moveTo(SalesChannel channel, SalesChannel.Status status, List<String> registry) {
        Decision<SalesChannel> moved =
                Decision.moved(SalesChannel.Status.MACHINE, channel.status(), status, channel::withStatus);
        if (channel.status() == SalesChannel.Status.DRAFT && status == SalesChannel.Status.ACTIVE) {
            requireValid(channel, registry);
        }
        return moved;
    }

    private static void requireSame(String field, @Nullable Object before, @Nullable Object after) {
        if (!Objects.equals(before, after)) {
            throw Refusal.about(Problem.INVALID_STATE, field, "can be changed only in a draft");
        }
    }

    private static SalesChannel canonical(SalesChannel given) {
        String preferred = given.defaultLocaleCode();
        return given.withChannelCode(Code.canonical(given.channelCode()))
                .withMarketCode(Code.canonical(given.marketCode()))
                .withLocaleCodes(given.localeCodes().stream()
                        .map(code -> locale(code, "locale_codes"))
                        .distinct()
                        .toList())
                .withDefaultLocaleCode(preferred == null ? null : locale(preferred, "default_locale_code"))
                .withExternalIds(given.externalIds().stream()
                        .map(SalesChannel.ExternalId::canonical)
                        .distinct()
                        .toList());
    }

    private static void requireValid(SalesChannel channel, List<String> registry) {
        if (channel.defaultLocaleCode() != null && !channel.localeCodes().contains(channel.defaultLocaleCode())) {
            throw Refusal.invalid("default_locale_code", "must be one of locale_codes");
        }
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
}
