package io.shelfwire.command.ipm.bulk.sheet;

import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.bulk.Cell;
import io.shelfwire.core.bulk.Notation;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One way of seeing a file as rows of cells: a sheet of a workbook, or text split at one delimiter. */
interface Grid {

    /** A row, numbered as a spreadsheet shows it. */
    record Line(long number, List<Cell> cells) {}

    /** The rows in order. The stream must be closed, and throws a refusal at what cannot be read. */
    Stream<Line> lines() throws IOException;

    BulkJob.Reading describe(Header header, Notation notation);

    default boolean commaDelimited() {
        return false;
    }

    default Optional<String> sheetName() {
        return Optional.empty();
    }

    /** Why the line's cells may not be the ones that were meant. */
    default Optional<String> faultIn(Line line, Header header) {
        return Optional.empty();
    }
}
