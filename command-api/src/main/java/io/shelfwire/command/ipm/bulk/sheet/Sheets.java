package io.shelfwire.command.ipm.bulk.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.bulk.Cell;
import io.shelfwire.core.bulk.Column;
import io.shelfwire.core.bulk.ImportKind;
import io.shelfwire.core.bulk.Notation;
import io.shelfwire.core.error.Refusal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/** Reads an import's file, whatever its format, a row at a time. A refusal says why the file as a whole cannot be read. */
public final class Sheets {

    /** How far down the header may be, below a title and the like. */
    private static final int HEADER_WITHIN = 50;

    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final byte[] OLD_OFFICE = HexFormat.of().parseHex("d0cf11e0");
    private static final byte[] GZIP = HexFormat.of().parseHex("1f8b");
    private static final byte[] PDF = "%PDF".getBytes(UTF_8);

    private record Choice(Grid grid, Header header) {}

    /** A complete header before one that is not, then the one that has more of our columns. */
    private static final Comparator<Choice> BETTER = Comparator.<Choice, Boolean>comparing(
                    choice -> choice.header().missing().isEmpty())
            .thenComparing(choice -> choice.header().positions().size());

    private final ImportKind kind;
    private final BulkJob.Hints hints;
    private final Map<String, String> mapping;
    private final Consumer<RawRow> rows;

    private Sheets(ImportKind kind, BulkJob.Hints hints, Consumer<RawRow> rows) {
        this.kind = kind;
        this.hints = hints;
        this.mapping = requireNonNullElse(hints.mapping(), Map.of());
        this.rows = rows;
    }

    public static BulkJob.Reading read(Path file, ImportKind kind, BulkJob.Hints hints, Consumer<RawRow> rows)
            throws IOException {
        byte[] start;
        try (InputStream bytes = Files.newInputStream(file)) {
            start = bytes.readNBytes(256);
        }
        if (Stream.of(OLD_OFFICE, GZIP, PDF).anyMatch(magic -> Encodings.startsWith(start, magic))) {
            throw Limits.unreadable(
                    "The file is an xls or password-protected workbook, a gzip archive or a PDF. Save it as xlsx or CSV.");
        }
        Sheets sheets = new Sheets(kind, hints, rows);
        return Encodings.startsWith(start, ZIP)
                ? sheets.workbook(file)
                : sheets.text(file, Encodings.of(file, start, hints.encoding()));
    }

    /** The hints as they are stored, or a refusal that names the one at fault. */
    public static BulkJob.Hints checked(BulkJob.Hints given, ImportKind kind) {
        Map<String, String> mapping = new TreeMap<>();
        requireNonNullElse(given.mapping(), Map.<String, String>of())
                .forEach((ours, theirs) -> mapping.put(
                        kind.columns().stream()
                                .map(Column::id)
                                .filter(ours.strip()::equalsIgnoreCase)
                                .findFirst()
                                .or(() -> Header.optionColumn(ours.strip()).filter(option -> kind.takesOptions()))
                                .orElseThrow(() -> Refusal.invalid(
                                        "mapping." + ours,
                                        "is not one of "
                                                + kind.columns().stream()
                                                        .map(Column::id)
                                                        .collect(Collectors.joining(", ")))),
                        Cell.clean(theirs)));
        String encoding = given.encoding();
        if (encoding != null && !(encoding.matches("\\p{Alnum}[\\w.:+-]*") && Charset.isSupported(encoding))) {
            throw Refusal.invalid("encoding", "must name an encoding, such as windows-1250");
        }
        return new BulkJob.Hints(mapping, encoding, given.decimalMark(), given.sheet());
    }

    private BulkJob.Reading text(Path file, Charset charset) throws IOException {
        char[] start = new char[4096];
        try (BufferedReader text = Encodings.open(file, charset)) {
            if (new String(start, 0, Math.max(0, text.read(start))).matches("(?s)\\s*(\\[\\s*)?\\{.*")) {
                return JsonLines.read(
                        file, charset, kind, mapping, new Intake(Notation.of(hints.decimalMark(), false), rows));
            }
        }
        return table(Delimited.candidates(file, charset));
    }

    /** The library says in many ways that a workbook is damaged. What goes wrong in taking a row is not that. */
    private BulkJob.Reading workbook(Path file) throws IOException {
        AtomicReference<RuntimeException> notTheFile = new AtomicReference<>();
        Sheets guarded = new Sheets(kind, hints, row -> {
            try {
                rows.accept(row);
            } catch (RuntimeException e) {
                notTheFile.set(e);
                throw e;
            }
        });
        try {
            Unpacking.check(file);
            try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
                return guarded.table(Worksheet.candidates(book, hints.sheet()));
            }
        } catch (IOException | XMLStreamException | RuntimeException e) {
            RuntimeException own = e instanceof Refusal refusal ? refusal : notTheFile.get();
            throw own != null
                    ? own
                    : Limits.unreadable("The workbook is damaged. Open it and save it again, as xlsx or CSV.");
        }
    }

    private BulkJob.Reading table(List<Grid> grids) throws IOException {
        Choice choice = choose(grids);
        Grid grid = choice.grid();
        Header header = choice.header().checked();
        Intake intake = new Intake(Notation.of(hints.decimalMark(), grid.commaDelimited()), rows);
        try (Stream<Grid.Line> lines = grid.lines()) {
            lines.filter(line -> line.number() > header.row()
                            && !line.cells().stream().allMatch(Cell::isBlank)
                            && !header.isRepeatedBy(line.cells()))
                    .forEach(line -> {
                        Optional<String> fault = grid.faultIn(line, header);
                        if (fault.isPresent()) {
                            intake.reject(line.number(), fault.get());
                        } else {
                            intake.accept(line.number(), header.pick(line.cells()));
                        }
                    });
        }
        return grid.describe(header, intake.notation());
    }

    /** Text that is split at the wrong delimiter may well be unreadable, so that counts only if no header is found at all. */
    private Choice choose(List<Grid> grids) throws IOException {
        Choice best = null;
        Refusal unreadable = null;
        Set<String> sheets = new LinkedHashSet<>();
        for (Grid grid : grids) {
            try (Stream<Grid.Line> lines = grid.lines()) {
                for (Iterator<Grid.Line> each = lines.limit(HEADER_WITHIN).iterator(); each.hasNext(); ) {
                    Grid.Line line = each.next();
                    Choice choice = new Choice(
                            grid,
                            Header.of(
                                    line.number(),
                                    line.cells().stream().map(Cell::text).toList(),
                                    kind,
                                    mapping));
                    if (!line.cells().stream().allMatch(Cell::isBlank)
                            && (best == null || BETTER.compare(choice, best) > 0)) {
                        best = choice;
                    }
                    if (choice.header().missing().isEmpty()) {
                        grid.sheetName().ifPresent(sheets::add);
                        break;
                    }
                }
            } catch (Refusal refusal) {
                unreadable = refusal;
            }
        }
        if (sheets.size() > 1) {
            throw Limits.unreadable(
                    "The sheets " + String.join(" and ", sheets) + " each have the columns. Give the sheet to read.");
        }
        if (best == null) {
            throw requireNonNullElse(
                    unreadable,
                    Limits.unreadable(
                            hints.sheet() == null
                                    ? "The file is empty."
                                    : "The file has no such sheet, or it is empty."));
        }
        return best;
    }
}
