package io.shelfwire.command.ipm.bulk.sheet;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.StringArrayHandler;
import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.bulk.Cell;
import io.shelfwire.core.bulk.Notation;
import io.shelfwire.core.error.Refusal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** CSV and its kin. A {@code sep=} line is not a row, as in a spreadsheet. */
final class Delimited implements Grid {

    private static final Pattern SEP_LINE =
            Pattern.compile("(?i)\"?sep=([^\"\\w\\r\\n])\"?[^\\w\\r\\n]*(?:\\r\\n|\\r|\\n)");
    private static final int SEP_LINE_LENGTH = 256;

    /** Read after the file's own text. If it does not come out as a row of its own, a quote was left open. */
    private static final String END = "\uFFFF";

    private final Path file;
    private final Charset charset;
    private final char delimiter;
    private @Nullable Boolean strayQuotes;

    private Delimited(Path file, Charset charset, char delimiter) {
        this.file = file;
        this.charset = charset;
        this.delimiter = delimiter;
    }

    /** The delimiter that the file names, or else each usual one. */
    static List<Grid> candidates(Path file, Charset charset) throws IOException {
        try (BufferedReader text = Encodings.open(file, charset)) {
            return skipSepLine(text)
                    .orElse(",;\t|")
                    .chars()
                    .<Grid>mapToObj(delimiter -> new Delimited(file, charset, (char) delimiter))
                    .toList();
        }
    }

    @Override
    public Stream<Line> lines() throws IOException {
        return lines(true);
    }

    private Stream<Line> lines(boolean lenient) throws IOException {
        BufferedReader text = Encodings.open(file, charset);
        Optional<String> unused = skipSepLine(text);
        CsvReader<String[]> csv = CsvReader.builder()
                .fieldSeparator(delimiter)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(lenient)
                .maxBufferSize(Limits.ROW_CHARACTERS)
                .build(
                        StringArrayHandler.builder()
                                .maxFields(Limits.COLUMNS)
                                .maxRecordSize(Limits.ROW_CHARACTERS)
                                .maxFieldSize(Limits.CELL_CHARACTERS)
                                .build(),
                        ended(text));
        Iterator<String[]> records = csv.iterator();
        return Stream.iterate(next(records, 1), Objects::nonNull, line -> next(records, line.number() + 1))
                .onClose(() -> {
                    try {
                        csv.close();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }

    @Override
    public BulkJob.Reading describe(Header header, Notation notation) {
        return new BulkJob.Reading(
                delimiter == '\t' ? "tsv" : "csv",
                charset.name(),
                String.valueOf(delimiter),
                null,
                header.row(),
                header.columns(),
                header.ignored(),
                notation);
    }

    @Override
    public boolean commaDelimited() {
        return delimiter == ',';
    }

    @Override
    public Optional<String> faultIn(Line line, Header header) {
        if (line.cells().stream().anyMatch(cell -> cell.text().contains("\n")) && hasStrayQuotes()) {
            return Optional.of(
                    "A cell runs over several lines, and the file has a stray quote, so it may have swallowed the rows after it. Check the quotes.");
        }
        return line.cells().stream().skip(header.texts().size()).allMatch(Cell::isBlank)
                ? Optional.empty()
                : Optional.of(
                        "The row has more cells than the header. A value that holds the delimiter must be in quotes.");
    }

    /** Whether any text follows a closing quote, as where an inch mark closes a quote that an earlier row left open. */
    private boolean hasStrayQuotes() {
        if (strayQuotes == null) {
            try (Stream<Line> strictly = lines(false)) {
                strictly.forEach(line -> {});
                strayQuotes = false;
            } catch (Refusal | IOException e) {
                strayQuotes = true;
            }
        }
        return strayQuotes;
    }

    private static @Nullable Line next(Iterator<String[]> records, long number) {
        try {
            if (!records.hasNext()) {
                throw Limits.unreadable("Row " + (number - 1) + " opens a quote that is never closed.");
            }
            String[] fields = records.next();
            return fields.length == 1 && fields[0].equals(END) && !records.hasNext()
                    ? null
                    : new Line(
                            number,
                            Arrays.stream(fields)
                                    .map(field -> Cell.of(Formulas.unguard(field)))
                                    .toList());
        } catch (CsvParseException e) {
            throw Limits.rowTooLarge(number);
        }
    }

    private static Optional<String> skipSepLine(BufferedReader text) throws IOException {
        char[] start = new char[SEP_LINE_LENGTH];
        text.mark(start.length);
        Matcher line = SEP_LINE.matcher(new String(start, 0, Math.max(0, text.read(start))));
        text.reset();
        return line.lookingAt() && text.skip(line.end()) > 0 ? Optional.of(line.group(1)) : Optional.empty();
    }

    private static Reader ended(Reader text) {
        Reader end = new StringReader("\n" + END);
        return new Reader() {
            @Override
            public int read(char[] into, int offset, int length) throws IOException {
                int read = text.read(into, offset, length);
                return read >= 0 ? read : end.read(into, offset, length);
            }

            @Override
            public void close() throws IOException {
                text.close();
            }
        };
    }
}
