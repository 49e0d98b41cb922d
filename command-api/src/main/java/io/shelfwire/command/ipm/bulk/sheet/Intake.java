package io.shelfwire.command.ipm.bulk.sheet;

import io.shelfwire.core.bulk.Cell;
import io.shelfwire.core.bulk.Column;
import io.shelfwire.core.bulk.Notation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Takes a file's rows one at a time: it holds them to the limits, learns how they write numbers, and hands them on. */
final class Intake {

    /** More than any column takes, so that what is cut is still refused for its length. */
    private static final int KEPT_CHARACTERS = 300;

    /** More than a valid row has. */
    private static final int KEPT_CELLS = 32;

    private final Consumer<RawRow> rows;
    private Notation notation;
    private long count;
    private long characters;

    Intake(Notation notation, Consumer<RawRow> rows) {
        this.notation = notation;
        this.rows = rows;
    }

    void accept(long number, Map<String, Cell> cells) {
        Map<String, Cell> kept = new LinkedHashMap<>();
        cells.entrySet().stream().limit(KEPT_CELLS).forEach(entry -> {
            Cell cell = entry.getValue();
            kept.put(
                    entry.getKey(),
                    new Cell(cell.text().substring(0, Math.min(cell.text().length(), KEPT_CHARACTERS)), cell.type()));
            characters += entry.getKey().length() + cell.text().length();
        });
        for (Column numeric : List.of(Column.QTY, Column.PRICE)) {
            notation = notation.seeing(kept.getOrDefault(numeric.id(), Cell.BLANK));
        }
        hand(new RawRow(number, kept, null));
    }

    void reject(long number, String fault) {
        hand(new RawRow(number, Map.of(), fault));
    }

    Notation notation() {
        return notation;
    }

    private void hand(RawRow row) {
        if (++count > Limits.ROWS || characters > Limits.USED_CHARACTERS) {
            throw Limits.unreadable(
                    "The file has more than %d rows, or more than %d characters in the columns that are used. Split it."
                            .formatted(Limits.ROWS, Limits.USED_CHARACTERS));
        }
        rows.accept(row);
    }
}
