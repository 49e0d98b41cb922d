package io.shelfwire.command.ipm.bulk.sheet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.bulk.Cell;
import io.shelfwire.core.bulk.ImportKind;
import io.shelfwire.core.json.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** NDJSON. Each line's names are its own header, and a line that is broken rejects only its own row. */
final class JsonLines {

    private JsonLines() {}

    static BulkJob.Reading read(Path file, Charset charset, ImportKind kind, Map<String, String> mapping, Intake intake)
            throws IOException {
        Header best = null;
        Header header = null;
        try (BufferedReader text = Encodings.open(file, charset)) {
            StringBuilder line = new StringBuilder();
            for (long number = 1; readLine(text, line, number); number++) {
                if (Cell.clean(line.toString()).isEmpty()) {
                    continue;
                }
                JsonNode object = parse(line.toString());
                if (!object.isObject()) {
                    intake.reject(number, "The line is not one JSON object, or repeats a name.");
                    continue;
                }
                List<String> names =
                        object.propertyStream().map(Map.Entry::getKey).toList();
                if (names.size() > Limits.COLUMNS
                        || object.valueStream().anyMatch(value -> value.asText().length() > Limits.CELL_CHARACTERS)) {
                    throw Limits.rowTooLarge(number);
                }
                header = header != null && header.texts().equals(names)
                        ? header
                        : Header.of(number, names, kind, mapping);
                best = best == null || header.missing().size() < best.missing().size() ? header : best;
                intake.accept(
                        number,
                        header.pick(object.valueStream().map(JsonLines::cell).toList()));
            }
        }
        if (best == null) {
            throw Limits.unreadable(
                    "No line of the file is a JSON object. NDJSON has one object on each line, with no array around them.");
        }
        return new BulkJob.Reading(
                "ndjson",
                charset.name(),
                null,
                null,
                null,
                best.checked().columns(),
                best.ignored(),
                intake.notation());
    }

    /** {@link BufferedReader#readLine} would hold a line of any length. */
    private static boolean readLine(BufferedReader text, StringBuilder line, long number) throws IOException {
        line.setLength(0);
        int next = text.read();
        for (; next >= 0 && next != '\n' && next != '\r'; next = text.read()) {
            if (line.append((char) next).length() > Limits.ROW_CHARACTERS) {
                throw Limits.rowTooLarge(number);
            }
        }
        text.mark(1);
        if (next == '\r' && text.read() != '\n') {
            text.reset();
        }
        return next >= 0 || !line.isEmpty();
    }

    private static JsonNode parse(String line) {
        try {
            return Json.PUBLIC.readTree(line);
        } catch (JsonProcessingException | NumberFormatException e) {
            return Json.PUBLIC.nullNode();
        }
    }

    private static Cell cell(JsonNode value) {
        if (value.isContainerNode()) {
            return new Cell(value.isArray() ? "[…]" : "{…}", Cell.Type.ERROR);
        }
        return value.isNumber() ? Cell.of(value.decimalValue()) : value.isNull() ? Cell.BLANK : Cell.of(value.asText());
    }
}
