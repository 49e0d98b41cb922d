package io.shelfwire.command.ipm.bulk.sheet;

import io.shelfwire.core.bulk.Cell;
import io.shelfwire.core.bulk.Column;
import io.shelfwire.core.bulk.ImportKind;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a row would mean as a file's header.
 *
 * @param positions where each of our columns is
 * @param missing the columns that the import needs and the row lacks
 * @param rivals the headers that could each be the quantity, or the price
 */
record Header(long row, List<String> texts, Map<String, Integer> positions, List<String> missing, List<String> rivals) {

    private static final Pattern OPTION = Pattern.compile("(?i)option\\s*:\\s*(.{1,64})");
    private static final Pattern REMARK =
            Pattern.compile("\\s*[(\\[](?!.*(?i:cost|purchase|wholesale))[^()\\[\\]]*[)\\]]$");
    private static final Pattern CURRENCY_REMARK = Pattern.compile("[(\\[]([A-Z]{3})[)\\]]$");
    private static final Set<String> CURRENCIES = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toSet());
    private static final int MAX_SHOWN = 64;

    /** A header that the mapping names is used for nothing else. */
    static Header of(long row, List<String> texts, ImportKind kind, Map<String, String> mapping) {
        List<String> keys = texts.stream().map(Header::key).toList();
        List<String> bare = texts.stream()
                .map(text -> key(REMARK.matcher(shortened(text)).replaceFirst("")))
                .toList();
        Map<String, Integer> positions = new LinkedHashMap<>();
        List<String> missing = new ArrayList<>();
        mapping.forEach((ours, theirs) -> {
            int at = texts.contains(theirs) ? texts.indexOf(theirs) : keys.indexOf(key(theirs));
            if (!theirs.isEmpty() && at >= 0) {
                positions.put(ours, at);
            } else if (!theirs.isEmpty()) {
                missing.add("\"" + theirs + "\", which is mapped to " + ours);
            }
        });
        Set<Integer> taken = Set.copyOf(positions.values());
        List<String> rivals = new ArrayList<>();
        for (Column column : kind.columns()) {
            List<Integer> found = kind.headersOf(column).stream()
                    .flatMap(header -> Stream.of(keys, bare).flatMap(names -> IntStream.range(0, names.size())
                            .filter(at -> names.get(at).equals(header))
                            .boxed()))
                    .filter(at -> !taken.contains(at) && !mapping.containsKey(column.id()))
                    .distinct()
                    .toList();
            found.stream().findFirst().ifPresent(at -> positions.put(column.id(), at));
            if (found.size() > 1 && (column == Column.QTY || (column == Column.PRICE && !keys.contains("price")))) {
                found.forEach(at -> rivals.add("\"" + shortened(texts.get(at)) + "\""));
            }
        }
        for (int at = 0; kind.takesOptions() && at < texts.size(); at++) {
            Optional<String> option = taken.contains(at) ? Optional.empty() : optionColumn(texts.get(at));
            if (option.isPresent() && mapping.keySet().stream().noneMatch(option.get()::equalsIgnoreCase)) {
                positions.putIfAbsent(option.get(), at);
            }
        }
        kind.required().stream()
                .filter(choices -> choices.stream()
                        .noneMatch(column -> positions.containsKey(column.id())
                                || !mapping.getOrDefault(column.id(), "").isEmpty()))
                .forEach(choices -> missing.add(choices.stream().map(Column::id).collect(Collectors.joining(" or "))));
        return new Header(row, texts, positions, missing, rivals);
    }

    static Optional<String> optionColumn(String text) {
        Matcher option = OPTION.matcher(text);
        return option.matches() ? Optional.of(Column.OPTION + option.group(1).strip()) : Optional.empty();
    }

    /** Fit to quote in a message or to store. */
    static String shortened(String text) {
        return text.codePoints()
                .limit(MAX_SHOWN)
                .map(point ->
                        Character.isISOControl(point) || Character.getType(point) == Character.SURROGATE ? ' ' : point)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    /** Refuses a header that lacks a column, or has one twice. */
    Header checked() {
        if (!missing.isEmpty()) {
            throw Limits.unreadable(
                            "No column was found for " + String.join(", nor for ", missing) + ". Row " + row + " has "
                                    + texts.stream()
                                            .filter(text -> !text.isEmpty())
                                            .limit(20)
                                            .map(text -> "\"" + shortened(text) + "\"")
                                            .collect(Collectors.joining(", "))
                                    + ". Rename a header, or give a mapping.")
                    .with("headers", shown());
        }
        for (int at : positions.values()) {
            if (texts.stream().filter(texts.get(at)::equalsIgnoreCase).count() > 1) {
                throw Limits.unreadable("Row " + row + " has the header \"" + shortened(texts.get(at))
                        + "\" twice. Remove or rename one of them.");
            }
        }
        if (!rivals.isEmpty()) {
            throw Limits.unreadable("Row " + row + " has " + String.join(" and ", rivals)
                            + ", and either could be meant. Give a mapping.")
                    .with("headers", shown());
        }
        return this;
    }

    Map<String, String> columns() {
        Map<String, String> columns = new TreeMap<>();
        positions.forEach((ours, at) -> columns.put(shortened(ours), shortened(texts.get(at))));
        return columns;
    }

    List<String> ignored() {
        return IntStream.range(0, texts.size())
                .filter(at -> !positions.containsValue(at) && !texts.get(at).isEmpty())
                .limit(MAX_SHOWN)
                .mapToObj(at -> shortened(texts.get(at)))
                .toList();
    }

    /** The cells of our columns, without the blank ones. A header such as {@code Price (EUR)} gives the currency. */
    Map<String, Cell> pick(List<Cell> cells) {
        Map<String, Cell> picked = new LinkedHashMap<>();
        positions.forEach((ours, at) -> {
            if (at < cells.size() && !cells.get(at).isBlank()) {
                picked.put(ours, cells.get(at));
            }
        });
        Optional.ofNullable(positions.get("price"))
                .flatMap(at -> CURRENCY_REMARK.matcher(texts.get(at)).results().findFirst())
                .filter(code -> CURRENCIES.contains(code.group(1)))
                .ifPresent(code -> picked.putIfAbsent(Column.CURRENCY.id(), Cell.of(code.group(1))));
        return picked;
    }

    /** Whether a row is this header again, as where files have been joined. */
    boolean isRepeatedBy(List<Cell> cells) {
        return positions.values().stream()
                .allMatch(at -> at < cells.size() && cells.get(at).text().equalsIgnoreCase(texts.get(at)));
    }

    private List<String> shown() {
        return texts.stream()
                .filter(text -> !text.isEmpty())
                .limit(MAX_SHOWN)
                .map(Header::shortened)
                .toList();
    }

    private static String key(String header) {
        String key = Normalizer.normalize(shortened(header), Normalizer.Form.NFKD)
                .replaceAll("[^\\p{L}\\p{N}]", "")
                .toLowerCase(Locale.ROOT);
        return key.isEmpty() ? header : key;
    }
}
