package io.shelfwire.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays JSON out in columns. */
public final class Table {

    private static final int MAX_COLUMNS = 8;
    private static final int MAX_WIDTH = 48;
    private static final List<String> TELLING = List.of(
            "sequence",
            "action",
            "sku",
            "code",
            "caption",
            "status",
            "timestamp",
            "movement_type",
            "qty_delta",
            "on_hand",
            "on_hand_after",
            "available");

    private Table() {}

    /** A list has a row for each item, and anything else a row for each field. With no columns named, it has the first id and the most telling. */
    public static String of(JsonNode data, List<String> named) {
        JsonNode items = listIn(data);
        if (items == null) {
            JsonNode record = data.size() == 1 && data.elements().next().isObject()
                    ? data.elements().next()
                    : data;
            Stream<String> fields = named.isEmpty() ? record.propertyStream().map(Map.Entry::getKey) : named.stream();
            return layOut(
                    fields.map(field -> List.of(field, text(at(record, field)))).toList(), Integer.MAX_VALUE);
        }
        List<String> columns = named.isEmpty() ? columnsOf(items) : named;
        Stream<List<String>> rows = items.valueStream().map(item -> columns.stream()
                .map(column -> text(item.isObject() ? at(item, column) : item))
                .toList());
        return items.isEmpty()
                ? "There are none.\n"
                : layOut(
                        Stream.concat(
                                        Stream.of(columns.stream()
                                                .map(column -> column.toUpperCase(Locale.ROOT))
                                                .toList()),
                                        rows)
                                .toList(),
                        named.isEmpty() ? MAX_WIDTH : Integer.MAX_VALUE);
    }

    /** The field at a path such as {@code items.0.sku}. */
    public static JsonNode at(JsonNode node, String path) {
        return node.at("/" + path.replace('.', '/'));
    }

    public static String layOut(List<List<String>> rows, int maxWidth) {
        StringBuilder text = new StringBuilder();
        int[] widths = IntStream.range(0, rows.isEmpty() ? 0 : rows.get(0).size())
                .map(column -> Math.min(
                        maxWidth,
                        rows.stream()
                                .mapToInt(row -> row.get(column).length())
                                .max()
                                .orElse(0)))
                .toArray();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = Terminal.safe(row.get(column));
                line.append(
                                cell.length() > widths[column]
                                        ? cell.substring(0, widths[column] - 1) + "…"
                                        : cell + " ".repeat(widths[column] - cell.length()))
                        .append("  ");
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    private static @Nullable JsonNode listIn(JsonNode data) {
        if (data.isArray() || data.path("items").isArray()) {
            return data.isArray() ? data : data.get("items");
        }
        return data.has("next_token") || data.size() == 1
                ? data.valueStream().filter(JsonNode::isArray).findFirst().orElse(null)
                : null;
    }

    private static List<String> columnsOf(JsonNode items) {
        List<String> plain = items.valueStream()
                .flatMap(JsonNode::propertyStream)
                .filter(field -> field.getValue().isValueNode())
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
        Predicate<String> isId = field -> field.matches(".*_(id|guid|key)|revision");
        Stream<String> id = plain.contains("on_hand")
                ? Stream.of("variant_id")
                : plain.stream().filter(isId).limit(1);
        return plain.isEmpty()
                ? List.of("value")
                : Stream.of(
                                id,
                                TELLING.stream().filter(plain::contains),
                                plain.stream().filter(isId.negate()))
                        .flatMap(Function.identity())
                        .distinct()
                        .limit(MAX_COLUMNS)
                        .toList();
    }

    private static String text(JsonNode value) {
        return value.isContainerNode() ? value.toString() : value.isNull() ? "" : value.asText();
    }
}
