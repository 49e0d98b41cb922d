package io.shelfwire.core.bulk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Unit;
import java.util.Currency;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportRowTest {

    /** The other cells are those that the same column has elsewhere in a file with semicolons. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            12           |           | 12
            1,5          |           | 1.5
            1.234,50     |           | 1234.5
            1 234        |           | 1234
            1'234.5      |           | 1234.5
            12,34,567    |           | 1234567
            0,125        |           | 0.125
            .5           |           | 0.5
            12,-         |           | 12
            -3           |           | -3
            −3           |           | -3
            (3)          |           | -3
            3-           |           | -3
            +3           |           | 3
            1,234        | 0,5       | 1.234
            1.23450E+03  |           | 1234.5
            1,23E+03     |           | has lost its last digits
            1,234        | 0.5       | 1234
            1.234        | 7         | 1234
            1,234        |           | could be 1.234 or 1234
            5,000        | 2,000     | could be 5 or 5000
            1,234        | 0,5 0.5 7 | could be 1.234 or 1234
            1,2,3        |           | is not a number
            1E3          |           | is not a number
            -            |           | is not a number
            9999999999   |           | at most 1000000000
            """)
    void aQuantityIsReadByWhatItsFileShows(String text, String others, String expected) {
        Notation notation = Notation.of(null, false);
        for (String other : others == null ? new String[0] : others.split(" ", -1)) {
            notation = notation.seeing(Cell.of(other));
        }
        ImportRow row = new ImportRow(2, Map.of("qty", Cell.of(text)), notation);

        assertOutcome(() -> row.quantity(Unit.EA).toPlainString(), expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            £1,234.50 | USD | 123450
            2,55 €    | EUR | 255
            R$ 9,90   | BRL | 990
            12,50 kr. | DKK | 1250
            ¥1,200    | JPY | 1200
            1.234     | KWD | 1234
            1.234     | USD | more than the 2 decimals
            EUR 5     | USD | must be in USD
            -$5       | USD | must not be negative
            99¢       | USD | is not a number
            """)
    void aPriceIsInItsCurrencysMinorUnit(String text, String currency, String expected) {
        assertOutcome(
                () -> row("price", text).price(Currency.getInstance(currency)).toString(), expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            4006381333931   | 4006381333931
            4 006381 333931 | 4006381333931
            4006381333931.0 | 4006381333931
            07838604        | 07838604
            7,6167E+12      | format the column as text
            5.01E+12        | has lost its digits
            12345678905     | leading zeros
            4006381333932   | wrong check digit
            """)
    void aBarcodeIsWholeOrRefused(String text, String expected) {
        assertOutcome(row("barcode", text)::barcode, expected);
    }

    private static ImportRow row(String column, String text) {
        return new ImportRow(2, Map.of(column, Cell.of(text)), Notation.of(null, true));
    }

    private static void assertOutcome(Supplier<String> read, String expected) {
        if (expected.matches("[-\\d.]+")) {
            assertThat(read.get()).isEqualTo(expected);
        } else {
            assertThatThrownBy(read::get).isInstanceOf(Refusal.class).hasMessageContaining(expected);
        }
    }
}
