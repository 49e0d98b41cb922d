package io.shelfwire.query.pmc;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pmc.Facet;
import io.shelfwire.core.pmc.SearchField;
import io.shelfwire.core.store.Where;
import java.util.Arrays;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** A search of the products' read table for part of a term. {@link SearchField} says how that table's text is laid out. */
public record ProductSearch(
        @RestQuery("q") String q,
        @RestQuery("field") @Nullable SearchField field,
        @RestQuery("mode") @Nullable Mode mode,
        @RestQuery("online_state") @Nullable OnlineState onlineState,
        @RestQuery("channel_guid") @Nullable String channelGuid,
        @RestQuery("logical_guid") @Nullable String logicalGuid) {

    public enum Mode {
        PREFIX,
        CONTAINS,
        REGEX
    }

    private static final int MAX_REGEX_LENGTH = 128;

    /** Matching these can take time exponential in the length of the text. */
    private static final Pattern BACK_REFERENCE = Pattern.compile("(?<!\\\\)(\\\\\\\\)*\\\\[1-9]");

    private static final String MARKERS =
            Arrays.stream(SearchField.values()).map(SearchField::opening).collect(Collectors.joining());

    Where pattern() {
        String given = Refusal.required(q, "q");
        SearchField within = requireNonNullElse(field, SearchField.ANY);
        if (within == SearchField.BARCODE && !given.strip().matches("[0-9]{4,}")) {
            throw Refusal.invalid("q", "must be at least 4 digits to search barcodes");
        }
        return mode == Mode.REGEX ? matching(given, within) : holding(SearchField.normalise(given), within);
    }

    Where filter(UUID orgGuid) {
        return OnlineState.where(onlineState)
                .and(ProductFilter.having(Facet.CHANNEL_GUID, orgGuid, channelGuid))
                .and(ProductFilter.having(Facet.LOGICAL_GUID, orgGuid, logicalGuid));
    }

    private Where holding(String text, SearchField within) {
        int shortest = mode == Mode.PREFIX ? 2 : 3;
        if (text.codePointCount(0, text.length()) < shortest) {
            throw Refusal.invalid("q", "must hold at least " + shortest + " characters");
        }
        String term = (mode == Mode.PREFIX ? "%\n" : "%") + Where.literally(text) + "%";
        return Where.of(
                "terms like ?",
                within == SearchField.ANY ? term : "%" + within.opening() + term + within.closing() + "%");
    }

    /** The first condition, in which {@code (?n)} anchors at each line, rules most products out cheaply and can use the index. */
    private static Where matching(String regex, SearchField within) {
        if (regex.isBlank()
                || regex.length() > MAX_REGEX_LENGTH
                || BACK_REFERENCE.matcher(regex).find()) {
            throw Refusal.invalid(
                    "q",
                    "must be a regular expression of 1 to " + MAX_REGEX_LENGTH + " characters, with no back reference");
        }
        String pattern = regex.startsWith("(?i)") ? regex.substring("(?i)".length()) : regex;
        String anyTerm = "exists (select from string_to_table(%s, chr(10)) term where term <> '' and term ~* ?)";
        Where section = within == SearchField.ANY
                ? Where.of(anyTerm.formatted("translate(terms, ?, '')"), MARKERS, pattern)
                : Where.of(
                        anyTerm.formatted("split_part(split_part(terms, ?, 2), ?, 1)"),
                        within.opening(),
                        within.closing(),
                        pattern);
        return Where.of("terms ~* ?", "(?n)" + pattern).and(section);
    }
}
