package io.shelfwire.command.ipm.bulk.sheet;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;

/** How large a file may be. Passing any of these fails the whole file. */
public final class Limits {

    public static final long FILE_BYTES = 128L << 20;
    static final int ROWS = 500_000;
    static final int COLUMNS = 1024;
    /** As much as a spreadsheet's cell holds. */
    static final int CELL_CHARACTERS = 32_767;

    static final int ROW_CHARACTERS = 256 << 10;
    /** In all the cells that are used. A workbook can repeat a long text at almost no cost in bytes. */
    static final long USED_CHARACTERS = 128L << 20;

    static final long UNPACKED_BYTES = 256L << 20;
    /** What of a workbook is outside its rows, such as its shared texts, is held in memory. */
    static final long UNPACKED_HELD_BYTES = 32L << 20;

    private Limits() {}

    static Refusal unreadable(String reason) {
        return new Refusal(Problem.VALIDATION_ERROR, reason);
    }

    static Refusal rowTooLarge(long row) {
        return unreadable(
                "Row %d has more than %d columns or %d characters, or a cell of more than %d characters. A quote that is never closed can cause that."
                        .formatted(row, COLUMNS, ROW_CHARACTERS, CELL_CHARACTERS));
    }
}
