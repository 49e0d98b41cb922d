package io.shelfwire.command.ipm.bulk.sheet;

import java.util.ArrayList;
import io.shelfwire.core.bulk.Cell;
import java.util.stream.Collectors;
import io.shelfwire.core.bulk.Column;
import io.shelfwire.core.bulk.ImportKind;
import java.util.stream.IntStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.Set;
import java.util.stream.Stream;
import java.util.TreeMap;

import java.text.Normalizer;

/**
 * What a row would mean as a file's header.
 *
 * @param positions where each of our columns is
 * @param missing the columns that the import needs and the row lacks
 */
record Header(long row, List<String> texts, Map<String, Integer> positions, List<String> missing) {

    private static final Pattern OPTION = Pattern.compile("(?i)option\\s*:\\s*(.{1,64})");
    private static final Pattern REMARK = Pattern.compile("\\s*[(\\[][^()\\[\\]]*[)\\]]$");
    private static final int MAX_SHOWN = 64;

    /** A header that the mapping names is used for nothing else. */
    static Header of(long row, List<String> texts, ImportKind kind, Map<String, String> mapping) {
        List<String> keys = texts.stream().map(Header::key).toList();
        List<String> bare = texts.stream().map(text -> key(REMARK.matcher(shortened(text)).replaceFirst(""))).toList();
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
        kind.columns().stream().filter(column -> !mapping.containsKey(column.id())).forEach(column -> column.headers().stream()
                .flatMap(header -> Stream.of(keys.indexOf(header), bare.indexOf(header)))
                .filter(at -> at >= 0 && !taken.contains(at))
                .findFirst()
                .ifPresent(at -> positions.put(column.id(), at)));
        for (int at = 0; kind.takesOptions() && at < texts.size(); at++) {
            Optional<String> option = taken.contains(at) ? Optional.empty() : optionColumn(texts.get(at));
            if (option.isPresent() && mapping.keySet().stream().noneMatch(option.get()::equalsIgnoreCase)) {
                positions.putIfAbsent(option.get(), at);
            }
        }
        kind.required().stream()
                .filter(choices -> choices.stream().noneMatch(column -> positions.containsKey(column.id()) || !mapping.getOrDefault(column.id(), "").isEmpty()))
                .forEach(choices -> missing.add(choices.stream().map(Column::id).collect(Collectors.joining(" or "))));
        return new Header(row, texts, positions, missing);
    }

    static Optional<String> optionColumn(String text) {
        Matcher option = OPTION.matcher(text);
        return option.matches() ? Optional.of(Column.OPTION + option.group(1).strip()) : Optional.empty();
    }

    /** Fit to quote in a message or to store. */
    static String shortened(String text) {
        return text.codePoints().limit(MAX_SHOWN).map(point -> Character.isISOControl(point) || Character.getType(point) == Character.SURROGATE ? ' ' : point)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append).toString();
    }

    /** Refuses a header that lacks a column, or has one twice. */
    Header checked() {
        if (!missing.isEmpty()) {
            throw Limits.unreadable("No column was found for " + String.join(", nor for ", missing) + ". Row " + row + " has "
                    + texts.stream().filter(text -> !text.isEmpty()).limit(20).map(text -> "\"" + shortened(text) + "\"").collect(Collectors.joining(", "))
                    + ". Rename a header, or give a mapping.");
        }
        for (int at : positions.values()) {
            if (texts.stream().filter(texts.get(at)::equalsIgnoreCase).count() > 1) {
                throw Limits.unreadable("Row " + row + " has the header \"" + shortened(texts.get(at)) + "\" twice. Remove or rename one of them.");
            }
        }
        return this;
    }

    Map<String, String> columns() {
        Map<String, String> columns = new TreeMap<>();
        positions.forEach((ours, at) -> columns.put(shortened(ours), shortened(texts.get(at))));
        return columns;
    }

    List<String> ignored() {
        return IntStream.range(0, texts.size()).filter(at -> !positions.containsValue(at) && !texts.get(at).isEmpty()).limit(MAX_SHOWN).mapToObj(at -> shortened(texts.get(at))).toList();
    }

    /** The cells of our columns, without the blank ones. */
    Map<String, Cell> pick(List<Cell> cells) {
        Map<String, Cell> picked = new LinkedHashMap<>();
        positions.forEach((ours, at) -> {
            if (at < cells.size() && !cells.get(at).isBlank()) {
                picked.put(ours, cells.get(at));
            }
        });
        return picked;
    }

    /** Whether a row is this header again, as where files have been joined. */
    boolean isRepeatedBy(List<Cell> cells) {
        return positions.values().stream().allMatch(at -> at < cells.size() && cells.get(at).text().equalsIgnoreCase(texts.get(at)));
    }

    private static String key(String header) {
        String key = Normalizer.normalize(shortened(header), Normalizer.Form.NFKD).replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
        return key.isEmpty() ? header : key;
    }
}
