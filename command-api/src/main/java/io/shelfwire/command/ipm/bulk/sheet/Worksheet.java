package io.shelfwire.command.ipm.bulk.sheet;

import java.util.concurrent.atomic.AtomicLong;
import java.math.BigDecimal;
import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.bulk.Cell;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import io.shelfwire.core.bulk.Notation;
import org.jspecify.annotations.Nullable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import static java.util.Objects.requireNonNullElse;

import java.math.MathContext;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** A sheet of an xlsx workbook. A formula counts as its saved result. */
record Worksheet(Sheet sheet) implements Grid {

    private static final int MAX_SHEETS = 32;

    /** A spreadsheet keeps 15 digits, and any beyond them are the noise of binary fractions. */
    private static final MathContext KEPT_DIGITS = new MathContext(15);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].");

    static List<Grid> candidates(ReadableWorkbook book) {
        return book.getSheets().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE).limit(MAX_SHEETS).<Grid>map(Worksheet::new).toList();
    }

    @Override
    public Stream<Line> lines() throws IOException {
        AtomicLong last = new AtomicLong();
        return sheet.openStream().map(row -> {
            long number = last.updateAndGet(before -> Math.max(before + 1, row.getRowNum()));
            List<Cell> cells = row.stream().map(Worksheet::cell).toList();
            if (cells.stream().skip(Limits.COLUMNS).anyMatch(cell -> !cell.isBlank())) {
                throw Limits.rowTooLarge(number);
            }
            return new Line(number, cells);
        });
    }

    @Override
    public BulkJob.Reading describe(Header header, Notation notation) {
        return new BulkJob.Reading("xlsx", null, null, Header.shortened(sheet.getName()), header.row(), header.columns(), header.ignored(), notation);
    }

    private static Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null) {
            return Cell.BLANK;
        }
        if (cell.getType() == CellType.ERROR || (cell.getType() == CellType.FORMULA && cell.getValue() == null && !"".equals(cell.getRawValue()))) {
            return new Cell("#ERROR", Cell.Type.ERROR);
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return number(number, requireNonNullElse(cell.getDataFormatId(), 0), requireNonNullElse(cell.getDataFormatString(), ""));
        }
        String text = cell.getText();
        if (text.length() > Limits.CELL_CHARACTERS) {
            throw Limits.rowTooLarge(cell.getAddress().getRow() + 1L);
        }
        return Cell.of(text.replace("_x000D_", "\r"));
    }

    /** A format of zeros is how a sheet shows a code's leading zeros. Formats 14 to 22 are the built-in dates and times. */
    private static Cell number(BigDecimal stored, int formatId, String format) {
        Cell number = Cell.of(stored.round(KEPT_DIGITS));
        if ((formatId >= 14 && formatId <= 22) || LITERALS.matcher(format).replaceAll("").matches("(?i).*(yy|mm|dd|[dm][-/.][dm]).*")) {
            return new Cell(number.text(), Cell.Type.DATE);
        }
        if (number.text().matches("\\d{16,}")) {
            return new Cell(String.format(Locale.ROOT, "%.14E", stored), Cell.Type.NUMBER);
        }
        boolean padded = format.matches("0{2,64}") && number.text().matches("\\d+");
        return padded ? new Cell("0".repeat(Math.max(0, format.length() - number.text().length())) + number.text(), Cell.Type.NUMBER) : number;
    }
}
