package io.shelfwire.command.ipm.bulk.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.bulk.Column;
import io.shelfwire.core.bulk.ImportKind;
import io.shelfwire.core.bulk.ImportRow;
import io.shelfwire.core.bulk.Notation;
import io.shelfwire.core.ics.Quantity;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SheetsTest {

    private static final Currency USD = Currency.getInstance("USD");
    private static final List<List<String>> PRODUCTS = List.of(
            List.of("0017", "Crème \"brûlée\", 6; pack", "1234.5"),
            List.of("12E3", "Two\nlines", "0.85"),
            List.of("A 12", "12\" plate", "1000"));

    @TempDir
    private Path directory;

    /** Each seed saves the same products in another mix of the ways that people and spreadsheets do. */
    @ParameterizedTest
    @MethodSource("seeds")
    void anOrdinaryFileReadsAsACleanOneDoes(int seed) throws IOException {
        Random random = new Random(seed);
        String delimiter = any(random, ",", ";", "\t", "|");
        String end = any(random, "\n", "\r\n", "\r");
        String encoding = any(random, "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
        Locale numbers = any(random, Locale.US, Locale.GERMANY);
        String price = any(random, "%.2f", "%,.2f", "€%,.2f", "%,.2f €", " $ %.2f ", "USD %.2f");
        List<List<String>> rows = new ArrayList<>();
        if (random.nextBoolean()) {
            rows.addAll(List.of(List.of("Price list, spring; all stores"), List.of("")));
        }
        rows.add(any(
                random,
                List.of("sku", "name", "price", "note"),
                List.of(" Stock Code ", "DESCRIPTION", "Unit_Price (USD)", "")));
        for (List<String> product : PRODUCTS) {
            rows.add(List.of(
                    product.get(0),
                    product.get(1).replace("\n", end),
                    String.format(numbers, price, new BigDecimal(product.get(2))),
                    ""));
            rows.addAll(Collections.nCopies(random.nextInt(2), List.of("", "", "")));
        }
        String text = (encoding.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "")
                + (random.nextBoolean() ? "sep=" + delimiter + end : "")
                + rows.stream()
                        .map(row -> row.stream()
                                .map(cell -> cell.matches("[\\w .]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"')
                                .collect(Collectors.joining(delimiter)))
                        .collect(Collectors.joining(end))
                + end.repeat(random.nextInt(3));

        assertThat(read(text.getBytes(Charset.forName(encoding))).stream().map(SheetsTest::product))
                .as(text)
                .containsExactlyElementsOf(PRODUCTS);
    }

    @Test
    void rowsAreNumberedAsASpreadsheetShowsThem() throws IOException {
        assertThat(read("sep=;\nTitle\n\nsku;name\nA;\"two\nlines\"\n\nsku;name\nB;b").stream()
                        .map(ImportRow::number))
                .containsExactly(4L, 7L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                               | The file is empty.
            article,name\\nA,a               | No column was found for sku. Row 1 has "article", "name"
            sku,name,SKU\\nA,a,B             | has the header "sku" twice
            sku,name\\nA,a\\nB,"open\\nC,c   | Row 3 opens a quote that is never closed.
            [\\n{"sku": "A"},\\n]            | No line of the file is a JSON object.
            sku,name,RRP,Unit price\\nA,a,1,2 | and either could be meant
            %PDF-1.7                         | Save it as xlsx or CSV.
            """)
    void aFileThatCannotBeReadSaysWhy(String text, String message) {
        assertThatThrownBy(() -> read(text.replace("\\n", "\n"))).hasMessageContaining(message);
    }

    @Test
    void aCodePageIsNotGuessedButCanBeGiven() throws IOException {
        byte[] cyrillic = "sku,name\nA,Молоко".getBytes(Charset.forName("windows-1251"));

        assertThatThrownBy(() -> read(cyrillic)).hasMessageContaining("Line 2 is not valid UTF-8");
        assertThat(read(cyrillic, new BulkJob.Hints(null, "windows-1251", null, null))
                        .get(0)
                        .text(Column.NAME))
                .isEqualTo("Молоко");
    }

    @Test
    void oneHeaderCanFeedTwoColumnsAndAnotherCanBeLeftOut() throws IOException {
        BulkJob.Hints hints = Sheets.checked(
                new BulkJob.Hints(Map.of("SKU", "Code", "barcode", "code", "price", ""), null, null, null),
                ImportKind.CATALOG);

        assertThat(read("code,title,price,Option: Size\n07838604,Tea,9,M".getBytes(UTF_8), hints)
                        .get(0)
                        .cells())
                .containsOnlyKeys("sku", "barcode", "name", "option:Size");
    }

    @Test
    void aRowThatHasShiftedOrIsNotJsonIsRejectedAlone() throws IOException {
        assertThat(raw("sku,name,price\nA,a,1,50\nB,b,2".getBytes(UTF_8)).stream()
                        .map(row -> row.fault() != null))
                .containsExactly(true, false);
        assertThat(raw("{\"sku\": \"A\", \"name\": \"a\"}\r\n\r\n{oops\r\n".getBytes(UTF_8)).stream()
                        .map(row -> row.number() + " " + (row.fault() != null)))
                .containsExactly("1 false", "3 true");
    }

    @Test
    void aWorkbooksCellsKeepTheirDigitsAndItsDatesAreCaught() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Read me").value(0, 0, "Fill in the next sheet");
            org.dhatim.fastexcel.Worksheet sheet = book.newWorksheet("Products");
            List<String> headers = List.of("SKU", "Name", "Price", "EAN");
            IntStream.range(0, headers.size()).forEach(at -> sheet.value(2, at, headers.get(at)));
            sheet.value(3, 0, 17);
            sheet.style(3, 0).format("0000").set();
            sheet.value(3, 1, "Tea");
            sheet.value(3, 2, new BigDecimal("0.84999999999999998"));
            sheet.value(3, 3, 4.006381333931E12);
            sheet.value(5, 0, LocalDate.of(2026, 1, 2));
            sheet.style(5, 0).format("d-mmm").set();
        }

        List<ImportRow> rows = read(bytes.toByteArray());

        assertThat(product(rows.get(0))).containsExactly("0017", "Tea", "0.85");
        assertThat(rows.get(0).barcode()).isEqualTo("4006381333931");
        assertThat(rows.get(1).number()).isEqualTo(6);
        assertThatThrownBy(rows.get(1)::sku).hasMessageContaining("turned into a date");
        assertThatThrownBy(() -> read(Arrays.copyOf(bytes.toByteArray(), 900))).hasMessageContaining("damaged");
    }

    @Test
    void aHeaderIsNotTakenForWhatItIsNot() throws IOException {
        Path file = write("SKU,On hand,Sold\nA,50,2".getBytes(UTF_8));

        assertThat(Sheets.read(file, ImportKind.SALES, BulkJob.Hints.NONE, row -> {})
                        .columns())
                .containsEntry("qty", "Sold");
        assertThat(Sheets.read(file, ImportKind.STOCK, BulkJob.Hints.NONE, row -> {})
                        .columns())
                .containsEntry("qty", "On hand");
        assertThat(read("sku,name,Price (cost),Price (retail)\nA,a,1,2").get(0).price(USD))
                .isEqualTo(200);
        assertThatThrownBy(() -> read("sku,name,Price (EUR)\nA,a,1").get(0).price(USD))
                .hasMessageContaining("must be in USD");
        assertThat(read(
                                "sku;name;price\nA;a;1.234".getBytes(UTF_8),
                                new BulkJob.Hints(null, null, Notation.Mark.COMMA, null))
                        .get(0)
                        .price(USD))
                .isEqualTo(123_400);
    }

    @Test
    void rowsThatAStrayQuoteSwallowsAreNotLostInSilence() throws IOException {
        assertThat(
                        raw("sku,name,price\nA,\"Big mug,1\nB,Plate,2\nC,12\" tray,3\nD,\"Best\" tea,4".getBytes(UTF_8))
                                .stream()
                                .map(row -> row.fault() != null))
                .containsExactly(true, false);
    }

    @Test
    void aWorkbookWithTwoSuchSheetsOrOneHugeRowIsRefused() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            for (String name : List.of("Old", "New")) {
                org.dhatim.fastexcel.Worksheet sheet = book.newWorksheet(name);
                sheet.value(0, 0, "sku");
                sheet.value(0, 1, "name");
                String text = "x".repeat(32_000) + " ";
                IntStream.range(0, 16_000).forEach(at -> sheet.value(1, at, text));
            }
        }

        assertThatThrownBy(() -> read(bytes.toByteArray())).hasMessageContaining("Old and New each have the columns");
        assertThatThrownBy(() -> read(bytes.toByteArray(), new BulkJob.Hints(null, null, null, "new")))
                .hasMessageContaining("Row 2 has more than");
    }

    @Test
    void whatIsPastALimitIsRefused() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(("<sst>" + "<si><t>a long and often repeated text</t></si>".repeat(800_000) + "</sst>")
                    .getBytes(UTF_8));
        }

        assertThatThrownBy(() -> read(bytes.toByteArray())).hasMessageContaining("too large once unpacked");
        assertThatThrownBy(() -> read("sku,name\nA," + "x".repeat(Limits.CELL_CHARACTERS + 1)))
                .hasMessageContaining("Row 2 has more than");
        assertThatThrownBy(() -> Sheets.read(
                        write(("sku,name\n" + "A,a\n".repeat(Limits.ROWS + 1)).getBytes(UTF_8)),
                        ImportKind.CATALOG,
                        BulkJob.Hints.NONE,
                        row -> {}))
                .hasMessageContaining("more than 500000 rows");
    }

    @Property(seed = "1", tries = 2000)
    void aGuardedCellIsNoFormulaAndImportsAsItWas(@ForAll("cells") String text) {
        assertThat(Formulas.guard(text))
                .matches(guarded -> guarded.matches("-\\d+(\\.\\d+)?") || !guarded.matches("(?s)[=+\\-@\t\r].*"));
        assertThat(Formulas.unguard(Formulas.guard(text))).isEqualTo(text);
    }

    @Provide
    Arbitrary<String> cells() {
        return Arbitraries.strings().withChars("'=+-@\t\"a1.").ofMaxLength(5);
    }

    static IntStream seeds() {
        return IntStream.range(0, 200);
    }

    private static List<String> product(ImportRow row) {
        return List.of(
                row.sku(),
                row.text(Column.NAME),
                Quantity.plain(BigDecimal.valueOf(row.price(USD), 2)).toPlainString());
    }

    private List<ImportRow> read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private List<ImportRow> read(byte[] bytes) throws IOException {
        return read(bytes, BulkJob.Hints.NONE);
    }

    private List<ImportRow> read(byte[] bytes, BulkJob.Hints hints) throws IOException {
        List<RawRow> rows = new ArrayList<>();
        Notation notation =
                Sheets.read(write(bytes), ImportKind.CATALOG, hints, rows::add).notation();
        return rows.stream()
                .map(row -> new ImportRow(row.number(), row.cells(), notation))
                .toList();
    }

    private List<RawRow> raw(byte[] bytes) throws IOException {
        List<RawRow> rows = new ArrayList<>();
        Sheets.read(write(bytes), ImportKind.CATALOG, BulkJob.Hints.NONE, rows::add);
        return rows;
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(directory.resolve("file"), bytes);
    }

    @SafeVarargs
    private static <T> T any(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
