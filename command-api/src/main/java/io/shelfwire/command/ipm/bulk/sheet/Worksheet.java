package io.shelfwire.command.ipm.bulk.sheet;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.bulk.Cell;
import io.shelfwire.core.bulk.Notation;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** A sheet of an xlsx workbook. A formula counts as its saved result, to the decimals that are shown. */
record Worksheet(Sheet sheet) implements Grid {

    private static final int MAX_SHEETS = 32;

    /** A spreadsheet keeps 15 digits, and any beyond them are the noise of binary fractions. */
    private static final MathContext KEPT_DIGITS = new MathContext(15);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].");

    private static final Pattern DECIMALS = Pattern.compile("0\\.(0{2,15})(?![0#E%])");

    /** The sheet of this name, or with none each that is not hidden. */
    static List<Grid> candidates(ReadableWorkbook book, @Nullable String name) {
        return book.getSheets()
                .filter(sheet -> name == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : name.equalsIgnoreCase(sheet.getName()))
                .limit(MAX_SHEETS)
                .<Grid>map(Worksheet::new)
                .toList();
    }

    @Override
    public Stream<Line> lines() throws IOException {
        AtomicLong last = new AtomicLong();
        AtomicLong work = new AtomicLong();
        return sheet.openStream().map(row -> {
            long number = last.updateAndGet(before -> Math.max(before + 1, row.getRowNum()));
            // Before any text is copied, since many cells can share one long text.
            long characters = 0;
            for (int at = 0; at < row.getCellCount(); at++) {
                int length = row.getCell(at) == null
                        ? 0
                        : requireNonNullElse(row.getCell(at).getRawValue(), "").length();
                characters += length;
                if (length > (at < Limits.COLUMNS ? Limits.CELL_CHARACTERS : 0) || characters > Limits.ROW_CHARACTERS) {
                    throw Limits.rowTooLarge(number);
                }
            }
            if (work.addAndGet(row.getCellCount() + characters) > Limits.UNPACKED_BYTES) {
                throw Limits.unreadable(
                        "The sheet has more than " + Limits.UNPACKED_BYTES + " cells and characters. Save it as CSV.");
            }
            return new Line(
                    number,
                    characters == 0
                            ? List.of()
                            : row.stream()
                                    .limit(Limits.COLUMNS)
                                    .map(Worksheet::cell)
                                    .toList());
        });
    }

    @Override
    public BulkJob.Reading describe(Header header, Notation notation) {
        return new BulkJob.Reading(
                "xlsx",
                null,
                null,
                Header.shortened(sheet.getName()),
                header.row(),
                header.columns(),
                header.ignored(),
                notation);
    }

    @Override
    public Optional<String> sheetName() {
        return Optional.of(Header.shortened(sheet.getName()));
    }

    private static Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null) {
            return Cell.BLANK;
        }
        if (cell.getType() == CellType.ERROR
                || (cell.getType() == CellType.FORMULA && cell.getValue() == null && !"".equals(cell.getRawValue()))) {
            return new Cell("#ERROR", Cell.Type.ERROR);
        }
        if (cell.getValue() instanceof BigDecimal number) {
            String format = requireNonNullElse(cell.getDataFormatString(), "");
            BigDecimal shown = cell.getFormula() == null || number.scale() <= 0 || number.scale() > 64
                    ? number
                    : DECIMALS.matcher(format)
                            .results()
                            .findFirst()
                            .map(zeros -> number.setScale(zeros.group(1).length(), RoundingMode.HALF_UP))
                            .orElse(number);
            return number(shown, requireNonNullElse(cell.getDataFormatId(), 0), format);
        }
        return Cell.of(cell.getText().replace("_x000D_", "\r"));
    }

    /** A format of zeros is how a sheet shows a code's leading zeros. Formats 14 to 22 are the built-in dates and times, and 11 and 48 have exponents. */
    private static Cell number(BigDecimal stored, int formatId, String format) {
        Cell number = Cell.of(stored.round(KEPT_DIGITS));
        if ((formatId >= 14 && formatId <= 22)
                || LITERALS.matcher(format).replaceAll("").matches("(?i).*(yy|mm|dd|[dm][-/.][dm]).*")) {
            return new Cell(number.text(), Cell.Type.DATE);
        }
        if (number.text().matches("\\d{16,}")) {
            return new Cell(String.format(Locale.ROOT, "%.14E", stored), Cell.Type.NUMBER);
        }
        if (formatId == 11 || formatId == 48 || format.contains("E+0")) {
            return new Cell(number.text(), Cell.Type.SCIENTIFIC);
        }
        boolean padded = format.matches("0{2,64}") && number.text().matches("\\d+");
        return padded
                ? new Cell(
                        "0".repeat(Math.max(0, format.length() - number.text().length())) + number.text(),
                        Cell.Type.NUMBER)
                : number;
    }
}
